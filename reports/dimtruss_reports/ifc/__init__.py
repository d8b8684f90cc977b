"""The job as an IFC4 model."""

from dimtruss_reports.shop.job import ShopJob


def can_write_ifc() -> bool:
    """Always, as it needs no library. Scripts may still ask."""
    return True


def ifc_bytes(job: ShopJob) -> bytes:
    from dimtruss_reports.ifc.model import Model

    return Model(job).text().encode("ascii")

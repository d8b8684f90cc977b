"""The base of every table in the project file."""

from typing import Any, Self

from pydantic import BaseModel, ConfigDict


class Table(BaseModel):
    """Immutable and hashable. Refuses unknown keys, NaN and infinity."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def but(self, **changes: Any) -> Self:
        """A validated copy with some values changed."""
        return type(self)(**{**self.__dict__, **changes})

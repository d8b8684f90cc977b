"""The same strips in cufsm-rs-py, an independent port of CUFSM."""

import cufsm_rs

from dimtruss.eurocode.material import NU, E, G


def cufsm_model(nodes, t, stresses):
    return cufsm_rs.Model(
        prop=[[1, E, E, NU, NU, G]],
        node=[
            [i + 1, y, z, 1, 1, 1, 1, stress]
            for i, ((y, z), stress) in enumerate(zip(nodes, stresses, strict=True))
        ],
        elem=[[i, i, i + 1, t, 1] for i in range(1, len(nodes))],
    )


def cufsm_factors(model, lengths):
    return cufsm_rs.signature(model, lengths).load_factors[:, 0]

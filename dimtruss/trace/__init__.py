"""The calculation trace: one formula serves both the fast check and its printed working.

A formula is a plain function that uses the operators and the functions below, and names its results
with `step`. Given floats or arrays it only computes. Given terms (from `given` or `traced`) it also
builds an expression graph, which `working` turns into lines of clause, formula, numbers and result.
"""

from dimtruss.trace.bundles import quantity, traced
from dimtruss.trace.expression import (
    COMPARISONS,
    Node,
    evaluate,
    format_number,
    format_utilisation,
    needs_brackets,
    to_text,
)
from dimtruss.trace.sparing import sparingly
from dimtruss.trace.steps import Step, Working, working
from dimtruss.trace.terms import (
    Term,
    Value,
    absolute,
    anywhere,
    cos,
    given,
    log,
    maximum,
    minimum,
    number,
    sin,
    sqrt,
    step,
    where,
)

__all__ = [
    "COMPARISONS",
    "Node",
    "Step",
    "Term",
    "Value",
    "Working",
    "absolute",
    "anywhere",
    "cos",
    "evaluate",
    "format_number",
    "format_utilisation",
    "given",
    "log",
    "maximum",
    "minimum",
    "needs_brackets",
    "number",
    "quantity",
    "sin",
    "sparingly",
    "sqrt",
    "step",
    "to_text",
    "traced",
    "where",
    "working",
]

"""Plans work on hired machines at the least cost: `shopc.load("site.shop").solve().rental_cost`."""

from . import _core
from ._answer import Alternative, Answer, Bill, Held, Hire, Metrics, Operation, Overtime, Risk, Scope, Spread
from ._cp_sat import find_cp_sat
from ._errors import Diagnostic, Error, Fix, InputError, InputWarning, NoPlanError, Place, UsageError
from ._reading import from_table, load, parse
from ._shop import Shop

__version__ = _core.version
__all__ = [
    "Alternative",
    "Answer",
    "Bill",
    "Diagnostic",
    "Error",
    "Fix",
    "Held",
    "Hire",
    "InputError",
    "InputWarning",
    "Metrics",
    "NoPlanError",
    "Operation",
    "Overtime",
    "Place",
    "Risk",
    "Scope",
    "Shop",
    "Spread",
    "UsageError",
    "from_table",
    "load",
    "parse",
]

find_cp_sat()

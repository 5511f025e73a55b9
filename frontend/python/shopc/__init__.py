"""Plans work on hired machines at the least cost: `shopc.load("site.shop").solve().rental_cost`."""

from . import _core
from ._answer import Answer
from ._cp_sat import find_cp_sat
from ._errors import Diagnostic, Error, Fix, InputError, InputWarning, NoPlanError, Place, UsageError
from ._questions import BookingChange, Cause, Changes, Float, Move, Promise, Scenario
from ._reading import from_table, load, parse
from ._rows import Alternative, Bill, Held, Hire, Metrics, Operation, Overtime, Risk, Scope, Spread
from ._shop import Shop

__version__ = _core.version
__all__ = [
    "Alternative",
    "Answer",
    "Bill",
    "BookingChange",
    "Cause",
    "Changes",
    "Diagnostic",
    "Error",
    "Fix",
    "Float",
    "Held",
    "Hire",
    "InputError",
    "InputWarning",
    "Metrics",
    "Move",
    "NoPlanError",
    "Operation",
    "Overtime",
    "Place",
    "Promise",
    "Risk",
    "Scenario",
    "Scope",
    "Shop",
    "Spread",
    "UsageError",
    "from_table",
    "load",
    "parse",
]

find_cp_sat()

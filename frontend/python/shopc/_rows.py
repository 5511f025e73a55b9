"""The figures of an answer, as named tuples."""

from __future__ import annotations

from datetime import datetime
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from ._core import ActivityRow, AlternativeRow, HeldRow

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
STATUSES: tuple[Status, ...] = ("optimal", "feasible", "infeasible", "unknown")


class Operation(NamedTuple):
    """`copy` counts from 1, and is None if the machine has no copies. The dates are None without a `start`.

    The machine is empty for a job that has `takes`.
    """

    job: str
    machine: str
    copy: int | None
    start: float
    end: float
    start_at: datetime | None
    end_at: datetime | None


class Held(NamedTuple):
    """A machine or crew that a step or a setup holds beside its own machine. A pool has no copies."""

    name: str
    amount: float
    copies: list[int]


class Hire(NamedTuple):
    """One stretch for which a machine is paid. `bill` spells out its cost."""

    machine: str
    copy: int | None
    hired: float
    returned: float
    cost: float
    hired_at: datetime | None
    returned_at: datetime | None
    bill: str


class Overtime(NamedTuple):
    """A shift that is bought. `machine` is None for the shop's."""

    machine: str | None
    start: float
    end: float
    cost: float
    start_at: datetime | None
    end_at: datetime | None


class Bill(NamedTuple):
    """The parts of the rental cost."""

    rent: float
    delivery: float
    running: float
    overtime: float
    overhead: float
    penalties: float


class Metrics(NamedTuple):
    """The plan's value by each objective, and what its units cost to run."""

    rental_cost: float
    makespan: float
    waiting: float
    flow_time: float
    tardiness: float
    late_jobs: float
    max_tardiness: float
    operating_cost: float


class Scope(NamedTuple):
    """The plans that the status and the bound are about."""

    chosen_times: bool
    overtaking: bool


class Spread(NamedTuple):
    """The mean of a figure, and the values that 50%, 90% and 99% of the runs do not exceed."""

    mean: float
    p50: float
    p90: float
    p99: float


class Risk(NamedTuple):
    """`on_time` is the share of the runs that met every due time and deadline."""

    runs: int
    rental_cost: Spread
    makespan: Spread
    on_time: float


class Alternative(NamedTuple):
    """A point of the trade-off, or a method's plan in a comparison. `value` is by the first objective."""

    method: str
    route: list[str]
    sequence: list[str]
    rental_cost: float
    makespan: float
    value: float
    finish_at: datetime | None
    is_feasible: bool


def date_of(text: str) -> datetime | None:
    return datetime.fromisoformat(text) if text else None


def operation_of(row: ActivityRow) -> Operation:
    job, machine, copy, start, end, start_at, end_at = row
    return Operation(job, machine, copy or None, start, end, date_of(start_at), date_of(end_at))


def holdings_of(rows: list[list[HeldRow]]) -> list[list[Held]]:
    return [[Held(*thing) for thing in things] for things in rows]


def alternatives_of(rows: list[AlternativeRow]) -> list[Alternative]:
    return [
        Alternative(method, route, sequence, rental_cost, makespan, value, date_of(finish_at), is_feasible)
        for method, route, sequence, rental_cost, makespan, value, finish_at, is_feasible in rows
    ]

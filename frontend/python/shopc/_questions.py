"""What a replan changes, and the answers to a planner's questions."""

from __future__ import annotations

import math
from datetime import datetime
from typing import TYPE_CHECKING, Literal, NamedTuple

from ._rows import STATUSES, Metrics, Operation, Status, date_of, operation_of

if TYPE_CHECKING:
    from ._core import ActivityRow, ChangesRow, ScenarioRow

CauseKind = Literal["work", "setup", "busy", "closed", "link", "release", "pin", "choice"]
CAUSE_KINDS: tuple[CauseKind, ...] = ("work", "setup", "busy", "closed", "link", "release", "pin", "choice")
Action = Literal["add", "extend", "shorten", "move", "cancel"]
ACTIONS: tuple[Action, ...] = ("add", "extend", "shorten", "move", "cancel")


class Scenario(NamedTuple):
    """`value` is by its own first objective. Without a plan, that and `metrics` are None.

    For advice, `statement` is what `statements` takes to get it, if anything does.
    """

    name: str
    statement: str
    status: Status
    objective: str
    value: float | None
    lower_bound: float
    metrics: Metrics | None


class Cause(NamedTuple):
    """A stretch of a job's work, or of a wait. The job and machine of `span` are those that it waits for."""

    kind: CauseKind
    span: Operation
    text: str


class Promise(NamedTuple):
    """The end is proven soonest if it equals the bound."""

    job: str
    end: float
    lower_bound: float
    end_at: datetime | None
    rests_on_replan: bool


class Float(NamedTuple):
    """The working time by which a step could slip and not move the finish; None if it has begun."""

    time: float | None
    decides_finish: bool


class BookingChange(NamedTuple):
    """For a hire, or a shift of overtime. The spans have no job, and the shop's overtime has no machine."""

    action: Action
    is_overtime: bool
    before: Operation | None
    after: Operation | None


class Move(NamedTuple):
    before: Operation
    after: Operation


class Changes(NamedTuple):
    """How a replan differs from its table. `moved` is what the objective `changes` counts."""

    bookings: list[BookingChange]
    moved: list[Move]
    newly_late: list[str]


def number_or_none(number: float) -> float | None:
    return None if math.isnan(number) else number


def span_or_none(row: ActivityRow | None) -> Operation | None:
    return None if row is None else operation_of(row)


def scenario_of(row: ScenarioRow) -> Scenario:
    name, statement, outcome, objective, value, bound, metrics = row
    figures = None if math.isnan(value) else Metrics(*metrics)
    return Scenario(name, statement, STATUSES[outcome], objective, number_or_none(value), bound, figures)


def cause_of(kind: int, span: ActivityRow, text: str) -> Cause:
    return Cause(CAUSE_KINDS[kind], operation_of(span), text)


def promise_of(job: str, end: float, lower_bound: float, end_at: str, rests_on_replan: bool) -> Promise:
    return Promise(job, end, lower_bound, date_of(end_at), rests_on_replan)


def changes_of(row: ChangesRow) -> Changes:
    bookings, moved, newly_late = row
    return Changes(
        [
            BookingChange(ACTIONS[action], is_overtime, span_or_none(before), span_or_none(after))
            for action, is_overtime, before, after in bookings
        ],
        [Move(operation_of(before), operation_of(after)) for before, after in moved],
        newly_late,
    )

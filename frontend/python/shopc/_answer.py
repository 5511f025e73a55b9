"""What a search found."""

from __future__ import annotations

import base64
import html
import math

from . import _core
from ._errors import Diagnostic, NoPlanError, diagnostics_of
from ._questions import (
    Cause,
    Changes,
    Float,
    Promise,
    Scenario,
    cause_of,
    changes_of,
    number_or_none,
    promise_of,
    scenario_of,
)
from ._rows import (
    STATUSES,
    Alternative,
    Bill,
    Held,
    Hire,
    Metrics,
    Operation,
    Overtime,
    Risk,
    Scope,
    Spread,
    Status,
    alternatives_of,
    date_of,
    holdings_of,
    operation_of,
)
from ._spelling import in_python

# A notebook keeps each output in its file.
MOST_BYTES_OF_CHART = 3_000_000


def text_of(written: bytes) -> str:
    return written.decode(errors="replace")


class Answer:
    """Without a plan, its lists are empty, and its figures and files raise NoPlanError."""

    def __init__(self, answer: _core.Answer) -> None:
        self._answer = answer

    @property
    def status(self) -> Status:
        """Only "optimal" is proven best, among the plans of `scope`. Otherwise `lower_bound` gives the gap."""
        return STATUSES[self._answer.outcome()]

    @property
    def scope(self) -> Scope:
        return Scope(*self._answer.scope())

    @property
    def grid(self) -> float | None:
        """The grid's step, if the status and the bound hold only for starts on it."""
        return self._answer.grid() or None

    @property
    def reason(self) -> str:
        """Why the status is "infeasible" or "unknown"; else empty."""
        return self._answer.reason()

    @property
    def has_plan(self) -> bool:
        """A given order or plan that misses a deadline is "infeasible", and is still priced."""
        return not math.isnan(self._answer.objective_value())

    def _planned(self) -> _core.Answer:
        if not self.has_plan:
            raise NoPlanError(f"there is no plan: {self.reason}")
        return self._answer

    @property
    def metrics(self) -> Metrics:
        return Metrics(*self._planned().metrics())

    @property
    def rental_cost(self) -> float:
        return self.metrics.rental_cost

    @property
    def makespan(self) -> float:
        return self.metrics.makespan

    @property
    def objective(self) -> str:
        """The name of the first objective."""
        return self._answer.objective()

    @property
    def value(self) -> float:
        """The plan's value by the first objective."""
        return self._planned().objective_value()

    @property
    def lower_bound(self) -> float:
        """No plan of `scope` does better by the first objective."""
        return self._answer.lower_bound()

    @property
    def route(self) -> list[str]:
        return self._answer.route()

    @property
    def sequence(self) -> list[str]:
        """The order of the jobs; with overtaking, by their first starts."""
        return self._answer.sequence()

    @property
    def operations(self) -> list[Operation]:
        return [operation_of(row) for row in self._answer.activities()]

    @property
    def setups(self) -> list[Operation]:
        return [operation_of(row) for row in self._answer.setups()]

    @property
    def held_by_operations(self) -> list[list[Held]]:
        """An entry for each of `operations`."""
        return holdings_of(self._answer.held_by_activities())

    @property
    def held_by_setups(self) -> list[list[Held]]:
        """An entry for each of `setups`."""
        return holdings_of(self._answer.held_by_setups())

    @property
    def hires(self) -> list[Hire]:
        return [
            Hire(machine, copy or None, hired, returned, cost, date_of(hired_at), date_of(returned_at), bill)
            for machine, copy, hired, returned, cost, hired_at, returned_at, bill in self._answer.hires()
        ]

    @property
    def overtime(self) -> list[Overtime]:
        return [
            Overtime(machine or None, start, end, cost, date_of(start_at), date_of(end_at))
            for machine, start, end, cost, start_at, end_at in self._answer.overtime()
        ]

    @property
    def bill(self) -> Bill:
        return Bill(*self._planned().bill())

    @property
    def risk(self) -> Risk | None:
        """From `solve(risk=True)`."""
        if (risk := self._answer.risk()) is None:
            return None
        runs, rental_cost, makespan, on_time = risk
        return Risk(runs, Spread(*rental_cost), Spread(*makespan), on_time)

    @property
    def front(self) -> list[Alternative]:
        """From `solve(pareto=True)`."""
        return alternatives_of(self._answer.front())

    @property
    def comparison(self) -> list[Alternative]:
        """From `solve(compare=True)`. A method's plan may miss a deadline, and is then not `is_feasible`."""
        return alternatives_of(self._answer.comparison())

    @property
    def floats(self) -> list[Float]:
        """An entry for each of `operations`. Empty unless jobs may overtake each other."""
        return [Float(number_or_none(time), decides_finish) for time, decides_finish in self._answer.floats()]

    @property
    def changes(self) -> Changes | None:
        """For a shop that was read with `replan`."""
        changes = self._answer.changes()
        return None if changes is None else changes_of(changes)

    @property
    def scenarios(self) -> list[Scenario]:
        """From `solve(scenarios=True)` or `solve(advise=True)`. The model itself comes first."""
        return [scenario_of(row) for row in self._answer.scenarios()]

    @property
    def why(self) -> list[Cause]:
        """From `solve(why=job)`: in order of time, without a gap up to the job's end."""
        return [cause_of(*row) for row in self._answer.why()]

    @property
    def promise(self) -> Promise | None:
        """From `solve(promise=job)`."""
        promise = self._answer.promise()
        return None if promise is None else promise_of(*promise)

    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """The shop's, and then those of this run."""
        return diagnostics_of(self._answer.notices())

    def report(self) -> str:
        """As `--report`."""
        return text_of(self._answer.report())

    def json(self) -> str:
        """As `--json`, whose figures are exact."""
        return text_of(self._answer.json())

    def html(self) -> str:
        """The page that `--html` writes."""
        return text_of(self._answer.html())

    def svg(self) -> str:
        """The Gantt chart."""
        return text_of(self._planned().svg())

    def csv(self) -> str:
        """The table of operations, which `solve(plan=...)` reads back from a file."""
        return text_of(self._planned().csv())

    def ics(self, earlier: str | bytes = "") -> str:
        """A calendar of the hires and operations, which revises any `earlier` one. The model needs a `start`."""
        return text_of(self._planned().ics(earlier))

    def xlsx(self) -> bytes:
        """A workbook of the operations, the hires and the sheets to hand out."""
        return self._planned().xlsx()

    def msproject(self) -> str:
        """The plan as MS Project XML. The model needs a `start`."""
        return text_of(self._planned().msproject())

    def without_prices(self) -> Answer:
        """The same answer, whose files are as under `--no-prices`."""
        return Answer(self._answer.without_prices())

    def __str__(self) -> str:
        # Only the advice names options. Other lines list the jobs, whatever they are called.
        lines = text_of(self._answer.summary()).rstrip().split("\n")
        return "\n".join(in_python(line) if line.startswith("Cheaper:") else line for line in lines)

    def __repr__(self) -> str:
        figure = f", {self.objective} {self.value:.15g}" if self.has_plan else ""
        return f"<shopc.Answer: {self.status}{figure}>"

    def _repr_html_(self) -> str:
        summary = f"<pre>{html.escape(str(self))}</pre>"
        if not self.has_plan:
            return summary
        chart = self._answer.svg()
        if len(chart) > MOST_BYTES_OF_CHART:
            return summary + "<p>The chart is too large to show here; save it from <code>svg()</code>.</p>"
        # As an image, its styles cannot reach the notebook's page.
        source = "data:image/svg+xml;base64," + base64.b64encode(chart).decode()
        return f'{summary}<img alt="Gantt chart" style="max-width: 100%" src="{source}">'

"""A shop that has been read, and solving it."""

from __future__ import annotations

import os
import tempfile
import warnings
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack
from pathlib import Path

from . import _core
from ._answer import Answer
from ._arguments import arguments_of
from ._errors import Diagnostic, InputWarning, diagnostics_of
from ._plans import PlanTable
from ._tables import Table

SECONDS_BETWEEN_LOOKS = 0.1


def warn_of(diagnostics: Iterable[Diagnostic], stacklevel: int) -> None:
    for diagnostic in diagnostics:
        # The command shows this note, and a program would otherwise never learn what its rents mean.
        if diagnostic.severity == "warning" or diagnostic.code == "counts-in-hours":
            warnings.warn(str(diagnostic), InputWarning, stacklevel=stacklevel + 1)


def path_text(path: str | os.PathLike[str]) -> str:
    """To the command, "-" is standard input."""
    return "./-" if os.fsdecode(path) == "-" else os.fsdecode(path)


def plan_file(plan: str | os.PathLike[str] | PlanTable | Table | None, cleanup: ExitStack) -> str | None:
    if plan is None:
        return None
    if isinstance(plan, str | os.PathLike):
        return path_text(plan)
    path = Path(cleanup.enter_context(tempfile.TemporaryDirectory()), "plan.csv")
    path.write_bytes((plan if isinstance(plan, PlanTable) else PlanTable(plan)).csv())
    return str(path)


class Shop:
    """A valid model, from load(), parse() or from_table(). Several threads may solve it at once."""

    def __init__(self, shop: _core.Shop) -> None:
        self._shop = shop
        self.best_so_far: Answer | None = None
        """What the last solve() that Ctrl-C stopped had found."""

    @property
    def jobs(self) -> list[str]:
        return self._shop.jobs()

    @property
    def machines(self) -> list[str]:
        return self._shop.machines()

    @property
    def crews(self) -> list[str]:
        return self._shop.crews()

    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """The warnings from reading it, and the notes, such as how a table's columns were taken."""
        return diagnostics_of(self._shop.notices())

    def text(self) -> str:
        """The model as one `.shop` file."""
        return self._shop.text()

    def solve(
        self,
        *,
        time_limit: float = 10,
        work_limit: int | None = None,
        threads: int | None = None,
        seed: int = 1,
        sequence: Sequence[str | int] | None = None,
        plan: str | os.PathLike[str] | Table | None = None,
        method: str | None = None,
        explain: bool = False,
        compare: bool = False,
        pareto: bool = False,
        risk: bool | int = False,
        start_from: str | os.PathLike[str] | Table | None = None,
        scenarios: bool = False,
        advise: bool = False,
        why: str | int | None = None,
        promise: str | int | None = None,
    ) -> Answer:
        """Each argument is the command's option of that name, and `start_from` is `--from`.

        The time limit is in seconds, and 0 is none. Other threads run meanwhile. Ctrl-C raises KeyboardInterrupt, and
        leaves the plan so far in `best_so_far`.
        """
        effort = {"time_limit": time_limit, "work_limit": work_limit, "threads": threads, "seed": seed}
        extras = {"explain": explain, "compare": compare, "pareto": pareto, "risk": risk}
        questions = {"scenarios": scenarios, "advise": advise, "why": why, "promise": promise}
        given = plan if plan is None or isinstance(plan, str | os.PathLike) else PlanTable(plan)
        with ExitStack() as cleanup:
            files = {"plan": plan_file(given, cleanup), "start_from": plan_file(start_from, cleanup)}
            choice = {"sequence": sequence, "method": method}
            answer = self._solve_interruptibly(arguments_of({**effort, **choice, **files, **extras, **questions}))
        warn_of(answer.diagnostics[len(self.diagnostics) :], stacklevel=2)
        if isinstance(given, PlanTable) and given.disagrees_with(answer.operations):
            text = "the plan's start_at and end_at were read, and its start and end say otherwise"
            warnings.warn(text, InputWarning, stacklevel=2)
        return answer

    def _solve_interruptibly(self, arguments: list[bytes]) -> Answer:
        # Python handles a signal only while this thread runs Python, so the search gets another.
        stop = _core.StopFlag()
        with ThreadPoolExecutor(1, "shopc") as pool:
            search = None
            try:
                search = pool.submit(self._shop.solve, arguments, stop)
                while not search.done():
                    wait([search], SECONDS_BETWEEN_LOOKS)
            except KeyboardInterrupt:
                stop.set()
                self.best_so_far = None if search is None or search.exception() else Answer(search.result())
                raise
            finally:
                stop.set()
        return Answer(search.result())

    def __repr__(self) -> str:
        return f"<shopc.Shop {self._shop.title()!r}: {len(self.jobs)} jobs, {len(self.machines)} machines>"

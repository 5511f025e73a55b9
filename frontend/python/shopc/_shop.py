"""Reading a shop, and solving it."""

from __future__ import annotations

import os
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from . import _core
from ._answer import Answer
from ._arguments import ReadingOptions, arguments_of
from ._errors import Diagnostic, Error, InputWarning, diagnostics_of
from ._frames import are_positions, has_unread_labels, numbered_headings
from ._plans import PlanTable
from ._tables import Table, jobs_csv_of

if sys.version_info >= (3, 11):
    from typing import Unpack
else:
    from typing_extensions import Unpack

SECONDS_BETWEEN_LOOKS = 0.1


def warn_of(diagnostics: Iterable[Diagnostic], stacklevel: int) -> None:
    for diagnostic in diagnostics:
        # The command shows this note, and a program would otherwise never learn what its rents mean.
        if diagnostic.severity == "warning" or diagnostic.code == "counts-in-hours":
            warnings.warn(str(diagnostic), InputWarning, stacklevel=stacklevel + 1)


def path_text(path: str | os.PathLike[str]) -> str:
    """To the command, "-" is standard input."""
    return "./-" if os.fsdecode(path) == "-" else os.fsdecode(path)


def plan_file(plan: str | os.PathLike[str] | PlanTable, cleanup: ExitStack) -> str:
    if not isinstance(plan, PlanTable):
        return path_text(plan)
    path = Path(cleanup.enter_context(tempfile.TemporaryDirectory()), "plan.csv")
    path.write_bytes(plan.csv())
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
    ) -> Answer:
        """Each argument is the command's option of that name. The time limit is in seconds, and 0 is none.

        Other threads run meanwhile. Ctrl-C raises KeyboardInterrupt, and leaves the plan so far in `best_so_far`.
        """
        effort = {"time_limit": time_limit, "work_limit": work_limit, "threads": threads, "seed": seed}
        extras = {"explain": explain, "compare": compare, "pareto": pareto, "risk": risk}
        given = plan if plan is None or isinstance(plan, str | os.PathLike) else PlanTable(plan)
        with ExitStack() as cleanup:
            path = None if given is None else plan_file(given, cleanup)
            choice = {"sequence": sequence, "plan": path, "method": method}
            answer = self._solve_interruptibly(arguments_of({**effort, **choice, **extras}))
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


def has_numbered_jobs(shop: Shop) -> bool:
    return any(note.code == "jobs-numbered" for diagnostic in shop.diagnostics for note in diagnostic.notes)


def read_by_numbered_machines(frame: Any, read_with: Callable[[Table], Shop]) -> Shop | None:
    """Only the model can tell whether a frame's numbered headings are the names of its machines."""
    headed = frame.rename(columns=str)
    with suppress(Error):
        shop = read_with(headed)
        if set(headed.columns) <= set(shop.machines):
            return shop
    return None


def read(name: str, text: bytes | None, table: Table | None, options: ReadingOptions, alone: bool = False) -> Shop:
    for unknown in options.keys() - ReadingOptions.__annotations__.keys():
        raise TypeError(f"unexpected argument '{unknown}'; the choices are {', '.join(ReadingOptions.__annotations__)}")
    if "\0" in name:
        raise ValueError("a file's name cannot hold a null character")

    def read_with(jobs: Table | None) -> Shop:
        sheet = None if jobs is None else jobs_csv_of(jobs)
        model, sheet = (sheet, None) if alone else (text, sheet)
        return Shop(_core.read(os.fsencode(name), model, sheet, arguments_of(options)))

    numbers = numbered_headings(table)
    may_name_machines = numbers and not alone and options.get("rows") != "machines"
    by_name = read_by_numbered_machines(table, read_with) if may_name_machines else None
    shop = by_name or read_with(table)
    warn_of(shop.diagnostics, stacklevel=3)
    if not by_name and not are_positions(numbers):
        advice = "the frame's columns are taken in order; if their numbers are names, add a column headed 'job'"
        warnings.warn(advice, InputWarning, stacklevel=3)
    if has_numbered_jobs(shop) and has_unread_labels(table):
        advice = "the jobs are numbered from 1; if the frame's index names them, give frame.rename_axis('job')"
        warnings.warn(advice, InputWarning, stacklevel=3)
    return shop


def load(path: str | os.PathLike[str], *, jobs: Table | None = None, **options: Unpack[ReadingOptions]) -> Shop:
    """Reads a model, a spreadsheet or a benchmark file. `jobs` takes the place of any `jobs from`."""
    return read(path_text(path), None, jobs, options)


def parse(text: str, *, name: str = "model", jobs: Table | None = None, **options: Unpack[ReadingOptions]) -> Shop:
    """As load(), from the text itself. `name` appears in messages, and `jobs from` is relative to it."""
    return read(name, text.encode(), jobs, options)


def from_table(table: Table, **options: Unpack[ReadingOptions]) -> Shop:
    """Reads rows or a DataFrame as a spreadsheet on its own, whose headings say what the machines are."""
    return read("table.csv", None, table, options, alone=True)

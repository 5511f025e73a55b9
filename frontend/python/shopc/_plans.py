"""A user's own plan, given as rows like an answer's operations."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from ._errors import UsageError
from ._rows import Operation
from ._tables import Table, cell_text, csv_of, rows_of

# The JSON rounds times to six places.
TOLERANCE = 1e-6


def as_time(cell: object) -> float:
    try:
        return float(cell_text(cell))
    except ValueError:
        return math.inf


def in_order(rows: Iterable[Sequence[object]]) -> list[float]:
    """The time that ends each row, sorted by the names before it, whose case the reader ignores."""
    keyed = (([cell_text(name).strip().casefold() for name in names], as_time(time)) for *names, time in rows)
    return [time for _, time in sorted(keyed)]


class PlanTable:
    def __init__(self, table: Table) -> None:
        rows = rows_of(table)
        if len(rows) < 2:
            raise UsageError("the plan has no rows")
        self._columns = {str(heading): cells for heading, *cells in zip_longest(*rows)}
        dates = {name: self._columns.pop(name + "_at", []) for name in ("start", "end")}
        # In a model with dates, the dates count.
        dates = {name: cells for name, cells in dates.items() if any(map(cell_text, cells))}
        self._unread = {name: self._columns[name] for name in dates if name in self._columns}
        self._columns |= dates

    def csv(self) -> bytes:
        return csv_of([list(self._columns), *zip(*self._columns.values(), strict=True)])

    def disagrees_with(self, operations: list[Operation]) -> bool:
        """Whether it has times beside its dates, and those are not the times of the plan that was read."""
        return any(self._column_disagrees(name, operations) for name in self._unread)

    def _column_disagrees(self, name: str, operations: list[Operation]) -> bool:
        # Under other headings, only the reader knows which columns hold the names.
        keys = [key for key in ("job", "machine") if key in self._columns]
        given = in_order(zip(*(self._columns[key] for key in keys), self._unread[name], strict=True))
        read = in_order([getattr(row, key) for key in (*keys, name)] for row in operations)
        return len(given) != len(read) or any(
            abs(one - other) > TOLERANCE for one, other in zip(given, read, strict=True)
        )

"""Writes rows or a DataFrame as CSV, so that they are read and checked like any spreadsheet."""

from __future__ import annotations

import dataclasses
import numbers
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, time, timedelta
from decimal import Decimal
from typing import Any

from ._errors import UsageError
from ._frames import frame_rows, is_frame

# A DataFrame, or rows: dicts, named tuples or dataclasses, or lists under a row of headings.
Table = Iterable[Any] | Mapping[Any, Iterable[Any]]
Rows = list[Sequence[object]]


def as_record(row: Any) -> Any:
    if dataclasses.is_dataclass(row):
        return {field.name: getattr(row, field.name) for field in dataclasses.fields(row)}
    return row._asdict() if hasattr(row, "_asdict") else row


def is_unnamed_field(heading: object) -> bool:
    """A named tuple, as from a frame's itertuples(), has `_3` in place of a heading such as "Due Date"."""
    return re.fullmatch(r"_\d+", str(heading)) is not None


def rows_of(table: Table) -> Rows:
    """Any headings come first."""
    if is_frame(table):
        return frame_rows(table)
    if hasattr(table, "iter_rows") and hasattr(table, "columns"):
        return [table.columns, *table.iter_rows()]
    if isinstance(table, Mapping):
        if any(isinstance(column, str | Mapping) or not isinstance(column, Iterable) for column in table.values()):
            raise TypeError("a dict must hold a list for each column; for rows, give a list of dicts")
        return [list(table), *zip(*table.values(), strict=True)]
    if isinstance(table, str | bytes) or not isinstance(table, Iterable):
        raise TypeError("expected rows or a DataFrame; shopc.load reads a file, and shopc.parse reads text")
    records = [as_record(row) for row in table]
    if not records:
        raise UsageError("the table has no rows")
    if all(isinstance(record, Mapping) for record in records):
        headings = list(dict.fromkeys(heading for record in records for heading in record))
        return [headings, *([record.get(heading) for heading in headings] for record in records)]
    if any(isinstance(record, str | bytes | Mapping) or not isinstance(record, Iterable) for record in records):
        raise TypeError("the rows must all be dicts, named tuples or dataclasses, or all be lists of cells")
    return [list(record) for record in records]


def plain_value(value: Any) -> object:
    """Python's own value for one of NumPy's. Times in nanoseconds would otherwise become mere numbers."""
    if type(value).__module__ != "numpy":
        return value
    if value.dtype.kind in "mM":
        return value.astype(f"{value.dtype.kind}8[us]").item()
    # By way of its shortest text, a float32 0.1 stays 0.1.
    return float(str(value)) if value.dtype.kind == "f" else value.item()


def is_missing(value: object) -> bool:
    if isinstance(value, float | Decimal):
        return value != value
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def number_text(value: float | Decimal) -> str:
    # Fifteen digits leave out the noise of sums such as 0.1 + 0.2.
    exact = value if isinstance(value, Decimal) else Decimal(f"{value:.15g}")
    text = f"{exact:f}"
    # The reader takes 1.234 for 1234 if some other cell has a decimal comma, but it never misreads 1.2340.
    return text + "0" if text[-4:-3] == "." else text


def duration_text(value: timedelta) -> str:
    """Hours, minutes and seconds. A sheet that is all in seconds would make the model count in them, rents and all."""
    minutes, seconds = divmod(abs(value).total_seconds(), 60)
    sign = "-" if value < timedelta() else ""
    return f"{sign}{minutes // 60:.0f} h {minutes % 60:.0f} min {number_text(round(seconds, 6))} s"


def cell_text(cell: object) -> str:
    """Whatever is no time becomes text, which the reader ignores or refuses in its place."""
    value = plain_value(cell)
    if is_missing(value):
        return ""
    if isinstance(value, tuple):
        return "(" + ", ".join(map(cell_text, value)) + ")"
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")
    if isinstance(value, timedelta):
        return duration_text(value)
    if isinstance(value, Decimal):
        return number_text(value)
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return number_text(float(value))
    return str(value)


def csv_of(rows: Rows) -> bytes:
    lines = (",".join('"' + cell_text(cell).replace('"', '""') + '"' for cell in row) for row in rows)
    return "".join(line + "\n" for line in lines).encode()


def jobs_csv_of(table_rows: Rows, is_turned: bool) -> bytes:
    """Libraries keep a day as its midnight, but a job that is due on a day has until that day's end."""
    rows = [[plain_value(cell) for cell in row] for row in table_rows]
    instants = [
        (row, column, line if is_turned else column, cell)
        for line, row in enumerate(rows)
        for column, cell in enumerate(row)
        if isinstance(cell, datetime) and not is_missing(cell)
    ]
    timed_fields = {field for _, _, field, cell in instants if cell.time() != time() or cell.tzinfo is not None}
    for row, column, field, cell in instants:
        if field not in timed_fields:
            row[column] = cell.date()
    return csv_of(list(rows))

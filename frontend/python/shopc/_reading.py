"""Reads a shop from a file, text or a table."""

from __future__ import annotations

import os
import sys
import warnings
from contextlib import ExitStack
from dataclasses import dataclass, field

from . import _core
from ._arguments import ReadingOptions, arguments_of
from ._errors import InputError, InputWarning, UsageError
from ._frames import could_be_name, has_unread_labels, numbered_headings
from ._shop import Shop, path_text, plan_file, warn_of
from ._tables import Rows, Table, cell_text, is_unnamed_field, jobs_csv_of, rows_of

if sys.version_info >= (3, 11):
    from typing import Unpack
else:
    from typing_extensions import Unpack

INDEX_UNREAD = "the jobs are numbered from 1; if the frame's index names them, give frame.rename_axis('job')"
HEADINGS_UNREAD = "the frame's numbered headings are left out; if they are names, add a column headed 'job'"
FIRST_ROW_TAKEN = "the frame's first row names the machines, so it is no job; if it is one, give the columns headings"
HEADING_LOST = (
    "column '{}' has lost its heading, as itertuples() drops any that is no Python name; "
    "give the frame itself, or frame.to_dict('records')"
)


def has_numbered_jobs(shop: Shop) -> bool:
    return any(note.code == "jobs-numbered" for diagnostic in shop.diagnostics for note in diagnostic.notes)


def counts_from(first: int, headings: list[int]) -> bool:
    return headings == list(range(first, first + len(headings)))


@dataclass
class Reader:
    name: str
    text: bytes | None
    options: ReadingOptions
    # Whether the table is the whole shop, and not a model's jobs.
    is_alone: bool
    advice: list[str] = field(default_factory=list)

    def read_sheet(self, sheet: bytes | None) -> Shop:
        text, jobs = (sheet, None) if self.is_alone else (self.text, sheet)
        return Shop(_core.read(os.fsencode(self.name), text, jobs, arguments_of(self.options)))

    def read_rows(self, rows: Rows) -> Shop:
        return self.read_sheet(jobs_csv_of(rows, is_turned=self.options.get("rows") == "machines"))

    def read_with_headings(self, rows: Rows) -> Shop:
        """No column that itertuples() made up becomes a machine, unless `columns` names it."""
        shop = self.read_rows(rows)
        headings = [str(heading) for heading in rows[0]] if rows else []
        unasked = set(shop.machines).difference(self.options.get("columns") or ()) if self.is_alone else set()
        for heading in headings:
            if heading in unasked and is_unnamed_field(heading):
                raise UsageError(HEADING_LOST.format(heading))
        if headings[:1] == ["Index"] and "Index" in unasked:
            return self.read_rows([row[1:] for row in rows])
        return shop

    def read_by_headings(self, headings: list[int], rows: Rows) -> Shop | None:
        """None unless the numbered headings name all the model's machines."""
        if self.is_alone or self.options.get("rows") == "machines" or counts_from(0, headings):
            return None
        # Columns that are picked by their place, as "#2", are not meant by their headings.
        if "#" in str(self.options.get("columns")):
            return None
        # A row that holds a name is the real header, or a job with a name of its own.
        if rows and any(map(could_be_name, rows[0])):
            return None
        try:
            shop = self.read_rows([["job", *headings], *([job, *row] for job, row in enumerate(rows, 1))])
        except InputError as error:
            if any(diagnostic.code == "missing-column" for diagnostic in error.diagnostics):
                return None
            raise
        return shop if set(shop.machines) <= set(map(str, headings)) else None

    def read_without_headings(self, headings: list[int], rows: Rows) -> Shop:
        shop = self.read_rows(rows)
        machines = set(shop.machines)
        # pandas numbers columns from 0, and the first is often cut off.
        is_cut = counts_from(1, headings) and machines.isdisjoint(map(str, headings))
        if not counts_from(0, headings) and not is_cut:
            self.advice.append(HEADINGS_UNREAD)
        first_numbers = {cell_text(cell) for cell in rows[0] if not isinstance(cell, str)}
        if len(shop.jobs) < len(rows) and machines <= first_numbers:
            self.advice.append(FIRST_ROW_TAKEN)
        return shop

    def read_table(self, table: Table) -> Shop:
        rows, headings = rows_of(table), numbered_headings(table)
        by_headings = None
        if headings:
            by_headings = self.read_by_headings(headings, rows)
            shop = by_headings or self.read_without_headings(headings, rows)
        else:
            shop = self.read_with_headings(rows)
        if (by_headings or has_numbered_jobs(shop)) and has_unread_labels(table):
            self.advice.append(INDEX_UNREAD)
        return shop


def read(name: str, text: bytes | None, table: Table | None, options: ReadingOptions, alone: bool = False) -> Shop:
    for unknown in options.keys() - ReadingOptions.__annotations__.keys():
        raise TypeError(f"unexpected argument '{unknown}'; the choices are {', '.join(ReadingOptions.__annotations__)}")
    if "\0" in name:
        raise ValueError("a file's name cannot hold a null character")
    with ExitStack() as cleanup:
        if (replan := plan_file(options.get("replan"), cleanup)) is not None:
            options = {**options, "replan": replan}
        reader = Reader(name, text, options, alone)
        shop = reader.read_sheet(None) if table is None else reader.read_table(table)
    warn_of(shop.diagnostics, stacklevel=3)
    for advice in reader.advice:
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

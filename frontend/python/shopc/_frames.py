"""Takes the rows out of a pandas DataFrame, whose index and labels may or may not be data."""

from __future__ import annotations

import numbers
from collections.abc import Sequence
from typing import Any

from ._errors import UsageError


def is_frame(table: object) -> bool:
    return hasattr(table, "itertuples")


def is_number(label: object) -> bool:
    return isinstance(label, numbers.Integral)


def could_be_name(cell: object) -> bool:
    """Text such as "-", "3" or "2 h" names a job no more than a number does."""
    return isinstance(cell, str) and cell.strip()[:1].isalpha()


def index_columns(frame: Any) -> list[tuple[object, Any]]:
    """The levels of the index that have a name, or else an index of text as the jobs' names."""
    index = frame.index
    named = [(name, level) for level, name in enumerate(index.names) if name is not None]
    if named:
        return [
            ("job" if is_number(name) else name, index.get_level_values(level))
            for name, level in named
            if name not in frame.columns
        ]
    has_job_column = any(str(heading).casefold() == "job" for heading in frame.columns)
    if has_job_column or not any(isinstance(label, str) for label in index):
        return []
    if any(could_be_name(cell) for _, column in frame.items() for cell in column):
        raise UsageError(
            "the frame's index or one of its columns could name the jobs; "
            "give frame.rename_axis('job') for the index, or else frame.reset_index(drop=True)"
        )
    return [("job", index)]


def has_unread_labels(table: Any) -> bool:
    """Whether it is a frame whose index is left out, and holds more than the numbers of its rows."""
    return is_frame(table) and not index_columns(table) and list(table.index) != list(range(len(table)))


def numbered_headings(table: Any) -> list[int]:
    """A frame's headings if they are all numbers, which pandas may have given it or which may be names."""
    if not is_frame(table):
        return []
    headings: list[Any] = [heading for heading, _ in index_columns(table)] + list(table.columns)
    return headings if all(map(is_number, headings)) else []


def frame_rows(frame: Any) -> list[Sequence[object]]:
    columns = [*index_columns(frame), *frame.items()]
    headings = [heading for heading, _ in columns]
    rows: list[Sequence[object]] = list(zip(*(column.array for _, column in columns), strict=True))
    # Numbers in place of headings would be read as times.
    return rows if all(map(is_number, headings)) else [headings, *rows]

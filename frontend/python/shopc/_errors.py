"""Errors and warnings, and the diagnostics that they carry."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, NamedTuple

from ._spelling import in_python

if TYPE_CHECKING:
    from ._core import NoticeRow

Severity = Literal["note", "warning", "error"]
SEVERITIES: tuple[Severity, ...] = ("note", "warning", "error")


class Place(NamedTuple):
    """Lines and columns count from 1. The end is just past the last character."""

    file: str
    line: int
    column: int
    end_line: int
    end_column: int


class Fix(NamedTuple):
    """Write `replacement` over the text at `place`."""

    place: Place
    replacement: str


class Diagnostic(NamedTuple):
    """One error, warning or note."""

    severity: Severity
    code: str
    text: str
    place: Place | None
    fix: Fix | None
    notes: tuple[Diagnostic, ...]

    def __str__(self) -> str:
        where = f"{self.place.file}:{self.place.line}:{self.place.column}: " if self.place else ""
        return in_python(where) + "; ".join([self.text, *(note.text for note in self.notes)])


def diagnostics_of(rows: Iterable[NoticeRow]) -> tuple[Diagnostic, ...]:
    return tuple(
        Diagnostic(
            SEVERITIES[level],
            code,
            in_python(text),
            Place(*place) if place else None,
            Fix(Place(*fix[0]), fix[1]) if fix else None,
            diagnostics_of(notes),
        )
        for level, code, text, place, fix, notes in rows
    )


class Error(Exception):
    """The base of shopc's own errors."""


class InputError(Error, ValueError):
    """The model or table is wrong. It prints with its places, and `diagnostics` has the same as data."""

    def __init__(self, text: str, diagnostics: tuple[Diagnostic, ...] = ()) -> None:
        super().__init__(text)
        self.diagnostics = diagnostics


class UsageError(Error, ValueError):
    """An option is wrong, or does not fit the model."""


class NoPlanError(Error):
    """A figure was asked of an answer that has no plan."""


class InputWarning(UserWarning):
    """Something was ignored or guessed, or was left undone."""

"""Spells keyword arguments as the options of the command line, which checks them."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from typing import Literal, TypedDict

from ._tables import Table


class ReadingOptions(TypedDict, total=False):
    """Each is the option of that name, and `statements` is `--with`."""

    statements: str | Sequence[str]
    rent: float | Sequence[float]
    rental: str
    minimize: str | Sequence[str]
    route: Sequence[str]
    rows: Literal["jobs", "machines"]
    columns: Mapping[str, str]
    sheet: str
    instance: str | int
    format: str
    replan: str | os.PathLike[str] | Table
    now: float | str | date
    freeze: float | str | date
    unlimited: bool


def quoted(name: object) -> str:
    return '"' + str(name).replace("\\", "\\\\").replace('"', '\\"') + '"'


def value_text(name: str, value: object) -> str:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, datetime):
        # A model's times are those of the clock on its wall.
        return value.strftime("%Y-%m-%d %H:%M:%S")
    if name == "columns" and isinstance(value, Mapping):
        return ",".join(f"{heading}={role}" for heading, role in value.items())
    # The labels of a Series of rents would be lost, and a set has no order.
    if isinstance(value, Mapping | set | frozenset) or (name == "rent" and hasattr(value, "keys")):
        raise TypeError(f"{name} takes a list in order, not a {type(value).__name__}")
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(quoted, value))
    return str(value)


def arguments_of(options: Mapping[str, object]) -> list[bytes]:
    arguments = []
    for name, value in options.items():
        option = "--from" if name == "start_from" else "--" + name.replace("_", "-")
        if value is None or value is False:
            continue
        if name == "statements" and isinstance(value, Iterable):
            arguments += [f"--with={statement}" for statement in ([value] if isinstance(value, str) else value)]
        else:
            arguments.append(option if value is True else f"{option}={value_text(name, value)}")
    return [argument.encode(errors="surrogateescape") for argument in arguments]

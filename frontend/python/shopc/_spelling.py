"""Rewrites the options that a message names as the keyword arguments that a Python caller gives."""

from __future__ import annotations

import json
import re
import shlex

WRITERS = ("report", "json", "html", "svg", "csv", "ics", "xlsx")
FLAGS = ("explain", "compare", "pareto", "scenarios", "advise", "unlimited")
LISTS = ("sequence", "route", "minimize")
NUMBERS = ("rent", "time-limit", "work-limit", "threads", "seed", "risk")
TEXTS = ("with", "columns", "sheet", "instance", "plan", "replan", "now", "freeze", "from", "why", "promise")
KEYWORDS = {"with": "statements", "from": "start_from"}
# Only these words are values, where any other goes on with the sentence.
CHOICES = {
    "rows": "jobs|machines",
    "format": "job-shop|flexible|open-shop|hybrid|changeovers|due-dates|psplib",
    "rental": "cheapest|on_demand|latest|from_start|together",
    "method": "auto|johnson|palmer|cds|neh|structured|no-idle|unavailability|equipotential|fifo|spt|edd",
}

QUOTED = r"""(?<!\w)'[^\n]*?'(?!\w)|"[^"\n]*\""""
OPTION = "|".join([*WRITERS, *FLAGS, *LISTS, *NUMBERS, *TEXTS, *CHOICES])
# A line of the user's file, and a name in quotes, stay as they are.
MENTION = re.compile(rf"^ *\d* \|.*$|{QUOTED}|(?<![^\s(])--(?P<option>{OPTION})(?![\w-]|\.\w)", re.MULTILINE)
VALUES = {
    **dict.fromkeys(LISTS, r"(?:'[^'\n]*'|\\')+(?= --|$)|[\w.,-]+(?= --|$)|[\w.-]+(?:,[\w.-]+)+|ORDER"),
    **dict.fromkeys(NUMBERS, r"\d+(?:[.,]\d+)*"),
    **dict.fromkeys(TEXTS, QUOTED),
    **{option: rf"(?:{words})\b" for option, words in CHOICES.items()},
}


def literal(value: object) -> str:
    if isinstance(value, str) and '"' in value:
        return repr(value)
    return json.dumps(value, ensure_ascii=False)


def names_in(word: str) -> list[str]:
    """Of a list that is quoted for the shell, and whose names may have quotes of their own."""
    names = re.findall(r'"((?:\\.|[^"\\])*)"|([^,]+)', shlex.split(word)[0])
    return [plain or re.sub(r'\\(["\\])', r"\1", quoted) for quoted, plain in names]


def value_in_python(option: str, value: str) -> str:
    if option in NUMBERS:
        return f"[{value.replace(',', ', ')}]" if "," in value else value
    if option in LISTS:
        return value if value == "ORDER" else literal(names_in(value))
    if option == "columns":
        return literal({key.strip(): role for key, role in re.findall(r"([^=]*)=([^,]*),?", value[1:-1])})
    return literal(value if option in CHOICES else value[1:-1])


def take_argument(option: str, rest: str) -> tuple[str, int]:
    """The argument, and how much of the text after the option was its value."""
    if option in WRITERS:
        return f"{option}()", 0
    if option in FLAGS:
        return f"{option}=True", 0
    keyword = KEYWORDS.get(option, option.replace("-", "_"))
    if value := re.match(f" ({VALUES[option]})", rest, re.MULTILINE):
        return f"{keyword}={value_in_python(option, value[1])}", value.end()
    return f"{keyword}=", 0


def in_python(message: str) -> str:
    """With `--rows jobs` as `rows="jobs"`, an option with no value as `rows=`, and `--csv` as `csv()`."""
    parts, done = [], 0
    while mention := MENTION.search(message, done):
        if mention["option"] is None:
            parts.append(message[done : mention.end()])
            done = mention.end()
            continue
        argument, taken = take_argument(mention["option"], message[mention.end() :])
        parts += [message[done : mention.start()], argument]
        done = mention.end() + taken
        if message.startswith(" --", done):
            parts.append(",")
    return re.sub("^<--with>:", "<statements>:", "".join(parts) + message[done:], flags=re.MULTILINE)

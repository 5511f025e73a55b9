"""Lists the C++ files that a change can affect: those that differ from a commit, and all that include one of them."""

import argparse
import json
import re
import subprocess
from collections.abc import Callable
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ("grammar", "solver", "frontend", "frontend/api/include", "tests")
# These decide how every file is compiled or checked.
SETTINGS = re.compile(r"(^|/)(CMakeLists\.txt|\.clang-tidy|dev|affected\.py|standalone\.py)$|\.(cmake|in)$")


@cache
def includes_of(path: Path) -> list[str]:
    return re.findall(r'^# *include ["<](.*)[">]', path.read_text(encoding="utf-8"), re.MULTILINE)


def candidates(name: str, includer: Path, root: Path) -> list[Path]:
    """Every place where the compiler may look, since adding or deleting a file there can change what it finds."""
    return [folder / name for folder in (includer.parent, *(root / each for each in FOLDERS))]


def changed_since(base: str, root: Path) -> set[Path] | None:
    """None if anything may have changed."""
    names: list[str] = []
    for command in (
        ["diff", "--name-only", "--no-renames", base, "--"],
        ["ls-files", "--others", "--exclude-standard"],
    ):
        run = subprocess.run(["git", "-C", root, "-c", "core.quotePath=off", *command], capture_output=True, text=True)
        if run.returncode != 0:
            return None
        names += run.stdout.splitlines()
    return None if any(map(SETTINGS.search, names)) else {root / name for name in names}


def affected_since(base: str | None, root: Path = ROOT) -> Callable[[Path], bool]:
    """Without a base, or with one that git does not know, every file is affected."""
    changed = changed_since(base, root) if base else None

    def is_affected(path: Path) -> bool:
        seen, waiting = {path}, [path]
        while waiting:
            includer = waiting.pop()
            found = {each for name in includes_of(includer) for each in candidates(name, includer, root)} - seen
            seen |= found
            waiting += filter(Path.is_file, found)
        return changed is None or not changed.isdisjoint(seen)

    return is_affected


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="the folder whose compile commands list the files")
    parser.add_argument("--since", help="a commit")
    options = parser.parse_args()
    units = [
        Path(entry["file"]).resolve() for entry in json.loads((options.build / "compile_commands.json").read_text())
    ]
    for unit in filter(affected_since(options.since), units):
        print(unit)


if __name__ == "__main__":
    main()

"""Checks that each source and header compiles on its own, which a unity build does not show."""

import argparse
import json
import os
import shlex
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from affected import ROOT, affected_since, includes_of

FOLDERS = ("grammar", "solver", "frontend", "tests")
# Reading this header is about half of the work for most files. It is precompiled for each set of flags that many use.
COMMON_HEADER = ROOT / "solver/problem/model.hpp"
FEWEST_TO_PRECOMPILE_FOR = 10


@dataclass
class Source:
    path: Path
    compiler: list[str]
    includes: list[str]


def own_headers(names: list[str]) -> list[Path]:
    return [path for name in names for folder in FOLDERS if (path := ROOT / folder / name).is_file()]


@cache
def leads_to_common_header(header: Path) -> bool:
    return header == COMMON_HEADER or any(map(leads_to_common_header, own_headers(includes_of(header))))


def begins_with_common_header(path: Path) -> bool:
    """If so, putting that header before the file brings in nothing that the file, or a header that it proves, lacks."""
    first = own_headers(includes_of(path)[:1]) if path.suffix == ".cpp" else [path]
    return any(map(leads_to_common_header, first))


def read_source(entry: dict[str, str]) -> Source:
    words = shlex.split(entry["command"])
    # Only clang knows the fuzzers' flag.
    compiler = [word for word in words[: words.index("-o")] if not word.startswith("-fsanitize=")]
    path = Path(entry["file"]).resolve()
    return Source(path, compiler, includes_of(path))


def is_among(header: Path, includes: list[str]) -> bool:
    return any(header.as_posix().endswith("/" + name) for name in includes)


def header_compiler(header: Path, sources: list[Source]) -> list[str]:
    """A header takes the flags of the nearest source, and among equals of one that includes it."""

    def nearness(source: Source) -> tuple[int, bool]:
        return len(os.path.commonpath([header, source.path])), is_among(header, source.includes)

    return max(sources, key=nearness).compiler


def compilers(build: Path) -> dict[Path, list[str]]:
    sources = [read_source(entry) for entry in json.loads((build / "compile_commands.json").read_text())]
    found = {source.path: source.compiler for source in sources}
    # A source proves the header that it includes first, which saves a third of the time.
    proven = [name for source in sources for name in source.includes[:1]]
    headers = [header for folder in FOLDERS for header in sorted((ROOT / folder).rglob("*.hpp"))]
    return found | {header: header_compiler(header, sources) for header in headers if not is_among(header, proven)}


def precompile(compiler: tuple[str, ...], wrapper: Path) -> None:
    """If this fails, the compiler reads the header's text, and reports the fault then."""
    wrapper.write_text(f'#include "{COMMON_HEADER}"\n')
    precompiled = wrapper.with_suffix(".hpp.gch")
    precompiled.unlink(missing_ok=True)
    subprocess.run([*compiler, "-x", "c++-header", wrapper, "-o", precompiled], capture_output=True)


def use_precompiled_header(chosen: dict[Path, list[str]], build: Path, pool: ThreadPoolExecutor) -> None:
    users = {path: tuple(compiler) for path, compiler in chosen.items() if begins_with_common_header(path)}
    common = [compiler for compiler, count in Counter(users.values()).items() if count >= FEWEST_TO_PRECOMPILE_FOR]
    wrappers = {compiler: build.resolve() / f"common-{number}.hpp" for number, compiler in enumerate(common)}
    list(pool.map(precompile, wrappers.keys(), wrappers.values()))
    for path, compiler in users.items():
        if compiler in wrappers:
            chosen[path] = [*compiler, "-include", str(wrappers[compiler])]


def compiles(path: Path, compiler: list[str]) -> bool:
    subject = [str(path)] if path.suffix == ".cpp" else ["-include", str(path), "-x", "c++", os.devnull]
    command = [*compiler, *subject, "-fsyntax-only"]
    run = subprocess.run(command, stderr=subprocess.PIPE, encoding="utf-8", errors="replace")
    if run.returncode != 0:
        sys.stderr.write(f"{path.relative_to(ROOT)} does not compile on its own:\n{run.stderr}")
    return run.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="a folder configured with SHOPC_UNITY=OFF")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--since", help="check only what the changes since this commit can affect")
    parser.add_argument("paths", type=Path, nargs="*", default=[ROOT], help="the files or folders to check")
    options = parser.parse_args()
    wanted = {
        path: compiler
        for path, compiler in compilers(options.build).items()
        if any(path.is_relative_to(folder.resolve()) for folder in options.paths)
    }
    is_affected = affected_since(options.since)
    chosen = {path: compiler for path, compiler in wanted.items() if is_affected(path)}
    with ThreadPoolExecutor(options.jobs) as pool:
        use_precompiled_header(chosen, options.build, pool)
        passed = sum(pool.map(compiles, chosen.keys(), chosen.values()))
    print(f"{passed} of {len(chosen)} files compile on their own")
    return 0 if wanted and passed == len(chosen) else 1


if __name__ == "__main__":
    sys.exit(main())

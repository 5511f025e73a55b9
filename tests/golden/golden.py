"""Runs the golden tests with lit, or with --update rewrites their expected output."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
MARKER = "//--- expected\n"


def llvm_folder() -> Path:
    """The distributions keep FileCheck and lit off the path. SHOPC_LLVM names another installation."""
    folders = (
        [Path(os.environ["SHOPC_LLVM"])] if "SHOPC_LLVM" in os.environ else sorted(Path("/usr/lib").glob("llvm-*"))
    )
    for folder in reversed(folders):
        if (folder / "bin/FileCheck").exists():
            return folder
    sys.exit("FileCheck was not found: install LLVM's tools, or set SHOPC_LLVM")


def directive(line: str, is_first: bool) -> str:
    if not line:
        return "OUT-EMPTY:\n"
    literal = "{LITERAL}" if "{{" in line or "[[" in line else ""
    return f"{'OUT' if is_first else 'OUT-NEXT'}{literal}:{line}\n"


def update(test: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        output = subprocess.check_output([HERE / "transcript", test, Path(folder, "run")], encoding="utf-8")
    expected = "".join(directive(line, at == 0) for at, line in enumerate(output.split("\n")[:-1]))
    test.write_text(test.read_text(encoding="utf-8").split(MARKER)[0] + MARKER + expected, encoding="utf-8")


def catalogue() -> list[tuple[str, str, str]]:
    """Each message's severity, code and format."""
    lists = sorted((HERE / "../../frontend/diagnostics").glob("*messages.hpp"))
    text = "".join(path.read_text(encoding="utf-8") for path in lists)
    return re.findall(r'\b(error|warning|note)\("([^"]*)", "(.*)"\)+;', text)


def bad_codes() -> list[str]:
    codes = [code for _, code, _ in catalogue()]
    return [code for code in codes if codes.count(code) > 1 or not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", code)]


def uncovered(tests: list[Path]) -> list[str]:
    """The messages and examples that no golden file shows."""
    shown = "".join(test.read_text(encoding="utf-8").partition(MARKER)[2] for test in tests)
    # The golden tests run without MPI, and with the real CP-SAT.
    elsewhere = "".join((HERE / f"../system/test_{name}.py").read_text(encoding="utf-8") for name in ("mpi", "chosen"))
    missing = []
    for severity, code, words in catalogue():
        parts = [
            re.escape(part.replace("{{", "{").replace("}}", "}")) for part in words.replace('\\"', '"').split("{}")
        ]
        if not re.search(f"{severity}: " + ".+".join(parts), shown) and f'"{code}"' not in elsewhere:
            missing.append(code)
    examples = (HERE / "../../examples").glob("*.shop")
    return missing + [path.name for path in examples if f"shopc examples/{path.name} --report" not in shown]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--update", action="store_true")
    options = parser.parse_args()
    llvm, build = llvm_folder(), options.build.resolve()
    os.environ["PATH"] = f"{build}:{llvm / 'bin'}:{os.environ['PATH']}"
    tests = sorted(HERE.rglob("*.test"))
    if options.update:
        for test in tests:
            update(test)
    if codes := bad_codes():
        print("These codes are used twice, or are not in kebab-case:", ", ".join(codes))
        return 1
    if missing := uncovered(tests):
        print("No golden file shows:", ", ".join(missing))
        return 1
    script = llvm / "build/utils/lit/lit.py"
    lit = [sys.executable, "-B", str(script)] if script.exists() else ["lit"]
    return subprocess.call([*lit, "--succinct", "--verbose", f"--param=build={build}", str(HERE)])


if __name__ == "__main__":
    sys.exit(main())

"""golden.py starts lit with the build folder as a parameter, and LLVM's tools on the path."""

import os
from pathlib import Path

import lit.formats

config = globals()["config"]
build = Path(globals()["lit_config"].params["build"])
here = Path(__file__).resolve().parent

config.name = "shopc"
config.suffixes = [".test"]
config.test_format = lit.formats.ShTest(execute_external=True)
config.test_exec_root = str(build / "golden")
config.environment["PATH"] = f"{build}:{os.environ['PATH']}"
config.substitutions += [
    ("%transcript", f"'{here / 'transcript'}'"),
    ("%match", "FileCheck --check-prefix=OUT --match-full-lines --strict-whitespace"),
]

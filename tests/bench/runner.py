"""Runs shopc as a whole process, and prints tables."""

import json
import os
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SHOPC_BUILD", ROOT / "build"))
MPI_ENVIRONMENT = os.environ | {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}


@dataclass
class Run:
    seconds: float
    megabytes: float
    result: dict[str, Any]

    @property
    def value(self) -> float:
        return float(self.result["objective"]["value"])

    @property
    def bound(self) -> float:
        return float(self.result["objective"]["lower_bound"])

    @property
    def makespan(self) -> float:
        return float(self.result["metrics"]["makespan"])

    @property
    def proven(self) -> bool:
        return self.result["status"] in ("optimal", "infeasible")


def mpirun(ranks: int) -> list[str]:
    """Shared memory and the loopback interface only."""
    local = ["--mca", "pml", "ob1", "--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo"]
    return ["mpirun", "--oversubscribe", "--bind-to", "none", *local, "-n", str(ranks), str(BUILD / "shopc-mpi")]


def shopc(
    model: str,
    *options: object,
    threads: int = 1,
    ranks: int = 0,
    name: str = "model.shop",
    with_operations: bool = False,
) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        source, output, messages = (Path(folder, file) for file in (name, "result.json", "messages.txt"))
        source.write_text(model, encoding="utf-8")
        program = mpirun(ranks) if ranks else [str(BUILD / "shopc")]
        command = [*program, str(source), "--json", "--quiet", "--stats", "--threads", str(threads), *map(str, options)]
        with open(output, "wb") as out, open(messages, "wb") as err:
            began = time.perf_counter()
            status = subprocess.call(command, stdout=out, stderr=err, env=MPI_ENVIRONMENT)
            seconds = time.perf_counter() - began
        words = messages.read_text(encoding="utf-8").split()
        if status not in (0, 3, 4):
            raise RuntimeError(" ".join(words))
        megabytes = float(words[words.index("MB") - 1]) if "MB" in words else 0
        result = json.loads(output.read_text(encoding="utf-8"))
        keys = ["status", "objective", "metrics"] + ["operations"] * with_operations
        return Run(seconds, megabytes, {key: result.get(key) for key in keys})


@cache
def tick() -> float:
    """The seconds that the yardstick takes here: the middle of three runs."""
    seconds = sorted(float(subprocess.check_output([BUILD / "yardstick"]).split()[0]) for _ in range(3))[1]
    print(f"\nOne tick is {seconds:.3f} s.", flush=True)
    return seconds


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)

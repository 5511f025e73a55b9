"""How soon the board has a new plan after a step is moved."""

import csv
import json
import random
import statistics
import subprocess
import time
import urllib.request
from collections.abc import Callable
from typing import Any

from runner import BUILD, ROOT, print_table

MOVES = 10


class Board:
    def __init__(self, address: str) -> None:
        self.address = address
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def fetch(self, path: str, **details: object) -> str:
        with self.opener.open(self.address + path, json.dumps(details).encode() if details else None) as reply:
            return str(reply.read().decode("utf-8-sig"))

    def wait_for(self, holds: Callable[[dict[str, Any]], bool]) -> dict[str, Any]:
        while not holds(state := dict(json.loads(self.fetch("state")))):
            time.sleep(0.01)
        return state

    def move(self, draws: random.Random) -> float | None:
        """The seconds until the page can be had, or None if the move is refused."""
        plan = self.wait_for(lambda state: not state["searching"])["plan"]
        job = draws.choice(list(csv.DictReader(self.fetch("download/plan.csv").splitlines())))["job"]
        began = time.perf_counter()
        self.fetch("pin", plan=plan, job=job, step=1, share=draws.uniform(0.1, 0.6))
        if self.wait_for(lambda state: state["plan"] > plan or not state["searching"])["refusal"]:
            return None
        self.fetch("plan")
        return time.perf_counter() - began


def board() -> None:
    model = ROOT / "tests/bench/realistic/factory.shop"
    command = [str(BUILD / "shopc"), str(model), "--serve", "--no-browser", "--time-limit", "2", "--threads", "2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            served, draws = Board(process.stdout.readline().strip()), random.Random(1)
            seconds = [taken for _ in range(MOVES) if (taken := served.move(draws)) is not None]
        finally:
            process.terminate()
    row = [model.name, f"{len(seconds)} of {MOVES}", f"{statistics.median(seconds):.2f}", f"{max(seconds):.2f}"]
    print_table("From a move on the board to the new page", ["Model", "Moves allowed", "Median s", "Longest s"], [row])

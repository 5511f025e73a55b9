"""Runs the named benchmarks, or all of them, and prints their tables. Use an otherwise idle machine.

A folder in place of a name runs lines, free-shops, job shops with due dates and projects on the public files in it.
"""

import sys
from collections.abc import Callable
from pathlib import Path

import board
import chosen
import experiments
import free_shops
import lines
import mixed
import peers
import projects
import replans
import sites
import speed

BENCHMARKS: dict[str, Callable[[], None]] = {
    "kernels": speed.kernels,
    "examples": speed.examples,
    "small": speed.small,
    "workshop": speed.workshop,
    "reading": speed.reading,
    "two-machines": speed.two_machines,
    "proofs": speed.proofs,
    "rental": speed.rental,
    "line-proofs": lines.line_proofs,
    "lines": lines.lines,
    "cheapest": chosen.cheapest,
    "sites": sites.sites,
    "free-shops": free_shops.makespans,
    "factories": free_shops.factories,
    "mixed": mixed.mixed,
    "saturdays": mixed.saturdays,
    "programmes": projects.programmes,
    "replans": replans.replans,
    "board": board.board,
    "risk": speed.risk,
    "large": speed.large,
    "taillard": speed.all_taillard,
    "parallel": speed.parallel,
    "peers": peers.peers,
    "no-idle": experiments.no_idle,
    "structured": experiments.structured,
}

if __name__ == "__main__":
    if not all(name in BENCHMARKS or Path(name).is_dir() for name in sys.argv[1:]):
        sys.exit(f"{__doc__}\nThe names are: {' '.join(BENCHMARKS)}")
    for name in sys.argv[1:] or BENCHMARKS:
        if name in BENCHMARKS:
            BENCHMARKS[name]()
        else:
            lines.lines(Path(name))
            free_shops.makespans(Path(name))
            mixed.due_dates(Path(name))
            projects.projects(Path(name))

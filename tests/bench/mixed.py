"""How good, and how steady from seed to seed, the plans for mixed models are."""

import csv
import statistics
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from free_shops import seeded_factory
from mixed_models import estate, housing, machine_shop, with_oven_loads, with_saturdays, works
from runner import Run, print_table, shopc, tick

TICKS, THREADS, SEEDS = 4, 2, range(1, 6)
REALISTIC = Path(__file__).with_name("realistic")
WITH_RENT = "rental_cost + 10 * tardiness"


def realistic(name: str) -> str:
    text = (REALISTIC / f"{name}.shop").read_text(encoding="utf-8")
    return text.replace('jobs from "', f'jobs from "{REALISTIC}/')


@dataclass
class Case:
    name: str
    kind: str
    # The others are for reporting only: tune on none of them.
    is_for_tuning: bool
    # The least that any run has reached.
    best_known: float
    text: Callable[[], str]


SUITE = [
    Case("factory.shop", "lateness", True, 302, lambda: realistic("factory")),
    Case("eighty-orders.shop", "lateness", True, 448, lambda: realistic("eighty-orders")),
    Case("orders-150", "lateness", True, 0, lambda: seeded_factory(6, 150, "tardiness")),
    Case("paint-90", "lateness", True, 967, lambda: works(1, 90, has_paint=True)),
    Case("orders-60", "lateness", False, 182, lambda: seeded_factory(7, 60, "tardiness")),
    Case("works-70", "lateness", False, 742, lambda: works(2, 70)),
    Case("works-140", "lateness", False, 5749.02, lambda: works(3, 140)),
    Case("paint-50", "lateness", False, 514, lambda: works(4, 50, has_paint=True)),
    Case("tender.shop", "money", True, 217_475, lambda: realistic("tender")),
    Case("two-diggers.shop", "money", True, 13_420, lambda: realistic("two-diggers")),
    Case("estate-24", "money", True, 93_162, lambda: estate(1, 24, 2.2)),
    Case("hire-80", "money", True, 19_470, lambda: seeded_factory(2, 80, WITH_RENT)),
    Case("estate-12", "money", False, 58_770, lambda: estate(2, 12, 2.5)),
    Case("estate-18", "money", False, 77_733, lambda: estate(3, 18, 2.0)),
    Case("estate-36", "money", False, 122_680, lambda: estate(4, 36, 2.4)),
    Case("hire-50", "money", False, 11_020, lambda: seeded_factory(5, 50, WITH_RENT)),
    Case("machine-shop.shop", "lateness, with crews", True, 203, lambda: realistic("machine-shop")),
    Case("operators-40", "lateness, with crews", True, 579, lambda: machine_shop(1, 40, 6)),
    Case("operators-60", "lateness, with crews", False, 944, lambda: machine_shop(2, 60, 7)),
    Case("operators-120", "lateness, with crews", False, 16_012, lambda: machine_shop(3, 120, 6)),
    Case("estate.shop", "money, with crews", True, 72_584, lambda: realistic("estate")),
    Case("housing-18", "money, with crews", True, 49_692, lambda: housing(1, 18, 2.6)),
    Case("housing-12", "money, with crews", False, 38_420, lambda: housing(2, 12, 2.2)),
    Case("housing-36", "money, with crews", False, 104_554, lambda: housing(3, 36, 2.8)),
    Case("saturdays-18", "money, with overtime", True, 46_672, lambda: with_saturdays(housing(1, 18, 2.6), 200)),
    Case("saturdays-12", "money, with overtime", False, 54_458, lambda: with_saturdays(estate(2, 12, 2.5), 400)),
    Case("oven-60", "lateness, with loads", True, 320, lambda: with_oven_loads(works(5, 60))),
    Case("oven-90", "lateness, with loads", False, 589, lambda: with_oven_loads(works(6, 90))),
]


def runs_of(text: str, seeds: range = SEEDS) -> list[Run]:
    return [shopc(text, "--time-limit", TICKS * tick(), "--seed", seed, threads=THREADS) for seed in seeds]


def mixed() -> None:
    gaps: dict[tuple[str, bool], list[float]] = {}

    def row(case: Case) -> list[object]:
        runs = runs_of(case.text())
        values = [run.value for run in runs]
        best = min(case.best_known, *values)
        cells: list[object] = [case.name, f"{best:.0f}", ", ".join(f"{value:.0f}" for value in values)]
        least_bound = f"{min(run.bound for run in runs):.0f}"
        # No value is a share of 0, so such a model is left out of the means.
        if best == 0:
            return [*cells, "-", "-", least_bound]
        above = [value / best - 1 for value in values]
        gaps.setdefault((case.kind, case.is_for_tuning), []).extend(above)
        return [*cells, f"{statistics.mean(above):.2%}", f"{max(above):.2%}", least_bound]

    tick()
    header = ["Model", "Best known", "By seed", "Mean above", "Worst seed", "Bound"]
    print_table(f"Mixed models, after {TICKS} ticks on {THREADS} threads", header, map(row, SUITE))
    rows = [
        [kind, "yes" if is_tuned else "no", f"{statistics.mean(above):.2%}", f"{max(above):.2%}"]
        for (kind, is_tuned), above in gaps.items()
    ]
    print_table("In all", ["Objective", "Tuned on", "Mean above", "Worst seed"], rows)


def saturdays() -> None:
    """A year's programme, with and without a shift on offer on each of its Saturdays."""
    site = housing(4, 48, 7)
    texts = {"none": site} | {f"at {price}": with_saturdays(site, price) for price in (100, 600, 5000)}

    def row(name: str) -> list[object]:
        values = [run.value for run in runs_of(texts[name])]
        return [name, f"{statistics.mean(values):.0f}", f"{min(values):.0f}", f"{max(values):.0f}"]

    tick()
    print_table(f"48 plots in a year, after {TICKS} ticks", ["Saturdays", "Mean", "Least", "Most"], map(row, texts))


def job_shop_with_due_dates(path: Path) -> str:
    """The numbers of jobs and machines, each job's pairs of machine and time, and each job's due time and weight."""
    (jobs, machines), *rows = [list(map(int, line.split())) for line in path.read_text(encoding="utf-8").splitlines()]
    lines = [f"machine M{machine}" for machine in range(machines)] + ["minimize tardiness"]
    for number, (pairs, (due, weight)) in enumerate(zip(rows[:jobs], rows[jobs:], strict=True)):
        steps = " -> ".join(f"M{machine} {time}" for machine, time in zip(pairs[::2], pairs[1::2], strict=True))
        lines.append(f"job J{number} {{ steps {steps}, due {due}, weight {weight} }}")
    return "\n".join(lines) + "\n"


def due_dates(folder: Path) -> None:
    """weighted-tardiness.csv in the folder has the columns file and upper."""
    listing = folder / "weighted-tardiness.csv"
    if not listing.exists():
        return
    gaps: list[float] = []

    def row(entry: dict[str, str]) -> list[object]:
        value = runs_of(job_shop_with_due_dates(folder / entry["file"]), range(1, 2))[0].value
        gaps.append(value / float(entry["upper"]) - 1)
        return [Path(entry["file"]).stem, entry["upper"], f"{value:.0f}", f"{gaps[-1]:.2%}"]

    tick()
    entries = csv.DictReader(listing.read_text(encoding="utf-8").splitlines())
    title = f"Job shops with due dates, after {TICKS} ticks on {THREADS} threads"
    print_table(title, ["Instance", "Best known", "shopc", "Above"], map(row, entries))
    print(f"\nThe mean is {statistics.mean(gaps):.2%}.")

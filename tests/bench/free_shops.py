"""The benchmarks of free shops: makespans beside PyJobShop, and factories with dates."""

import datetime
import itertools
import random
import statistics
import time
from collections.abc import Iterable
from pathlib import Path

from free_instances import KINDS, Instance, listed, seeded
from peers import Outcome
from runner import print_table, shopc, tick
from shops import table

TICKS, THREADS = 2, 2


def by_shopc(instance: Instance) -> Outcome:
    run = shopc(instance.text(), "--time-limit", TICKS * tick(), threads=THREADS, with_operations=True)
    assert instance.makespan_of(run.result["operations"]) == run.value, instance.name
    return Outcome(run.value, run.proven, run.seconds)


def by_py_job_shop(instance: Instance) -> Outcome:
    """Copies are one renewable resource, which spares it the choice among them."""
    import pyjobshop

    model = pyjobshop.Model()
    machines = [model.add_machine() if count == 1 else model.add_renewable(count) for count in instance.copies]
    for steps in instance.jobs:
        job = model.add_job()
        itself = [model.add_machine()] if instance.is_open else []
        tasks = [model.add_task(job=job) for _ in steps]
        for task, step in zip(tasks, steps, strict=True):
            for machine, duration in step.items():
                demands = [int(instance.copies[machine] > 1)] + [0] * len(itself)
                model.add_mode(task, [machines[machine], *itself], duration, demands)
        for earlier, later in () if instance.is_open else itertools.pairwise(tasks):
            model.add_end_before_start(earlier, later)
    began = time.perf_counter()
    result = model.solve(time_limit=TICKS * tick(), num_workers=THREADS, display=False)
    return Outcome(result.objective, result.status == pyjobshop.SolveStatus.OPTIMAL, time.perf_counter() - began)


def compare(kind: str, instances: Iterable[Instance]) -> list[object]:
    results: list[tuple[Outcome, Outcome, float]] = []

    def row(instance: Instance) -> list[object]:
        ours, theirs = by_shopc(instance), by_py_job_shop(instance)
        if (ours.proven and theirs.value < ours.value) or (theirs.proven and ours.value < theirs.value):
            raise AssertionError(f"{instance.name}: {ours} and PyJobShop's {theirs} contradict each other")
        results.append((ours, theirs, instance.best_known or min(ours.value, theirs.value)))
        return [instance.name, instance.best_known or "-", ours, theirs]

    print_table(f"{kind}; bold is proven", ["Instance", "Best known", "shopc", "PyJobShop"], map(row, instances))
    planned = [theirs.value / best - 1 for _, theirs, best in results if theirs.value < float("inf")]
    their_proofs = [(ours, theirs) for ours, theirs, _ in results if theirs.proven]
    return [
        kind,
        len(results),
        f"{statistics.mean(ours.value / best - 1 for ours, _, best in results):.2%}",
        f"{statistics.mean(planned):.2%} on {len(planned)}",
        sum(ours.value > theirs.value for ours, theirs, _ in results),
        sum(ours.proven for ours, _, _ in results),
        len(their_proofs),
        sum(ours.proven and ours.seconds <= 2 * theirs.seconds for ours, theirs in their_proofs),
    ]


def makespans(folder: Path | None = None) -> None:
    tick()
    kinds = [kind for kind in KINDS if folder is None or (folder / f"{kind}.csv").exists()]
    rows = [compare(kind, listed(kind, folder) if folder else seeded(kind)) for kind in kinds]
    header = ["Kind", "Instances", "shopc", "PyJobShop", "Worse", "Proven", "By PyJobShop", "Matched in twice its time"]
    print_table(f"Mean distance above the best known, after {TICKS} ticks on {THREADS} threads", header, rows)


def seeded_factory(seed: int, orders: int, objectives: str) -> str:
    """Weekday hours, one CNC of its own and two to hire, and more orders than can all be on time."""
    draw, start = random.Random(seed), datetime.date(2027, 3, 1)
    columns: dict[str, list[object]] = {"job": [], "steps": [], "due": [], "weight": []}
    for number in range(1, orders + 1):
        cut = draw.randint(3, 14)
        steps = [f"saw {draw.randint(1, 3)}", f"cnc {cut}" + (f" or mill {cut + 4}" if draw.random() < 0.3 else "")]
        extras = [f"drill {draw.randint(1, 5)}", f"weld {draw.randint(2, 8)}", f"cnc {draw.randint(1, 4)}"]
        steps += [*draw.sample(extras, draw.randint(1, 2)), f"paint {draw.randint(1, 4)}"]
        due = start + datetime.timedelta(days=draw.randint(3, orders // 2))
        for column, cell in zip(columns.values(), (number, " -> ".join(steps), due, draw.randint(1, 3)), strict=True):
            column.append(cell)
    lines = [f"start {start}", "hours mon..fri 08:00..17:00", f"minimize {objectives}"]
    lines += [f"machine {name}" for name in ("saw", "drill", "weld", "paint")]
    lines += ["machine cnc { count 3, owned 1, rent 400 per day, 1200 per week, delivery 150 }"]
    return "\n".join([*lines, "machine mill { rent 150 per day }", table("jobs", columns)])


def factories() -> None:
    def large(name: str, model: str) -> list[object]:
        run = shopc(model, threads=THREADS)
        return [name, f"{run.value:.0f}", run.result["objective"]["lower_bound"], f"{run.seconds:.1f}", run.megabytes]

    draw = random.Random(1)
    ways = [[{machine: draw.randint(1, 99)} for machine in draw.sample(range(100), 100)] for _ in range(1000)]
    models = {
        "job shop, 1000 x 100": Instance("", ways, [1] * 100).text(),
        "factory, 22,500 orders": seeded_factory(1, 22_500, "rental_cost + 10 * tardiness"),
    }
    header = ["Shop", "Value", "Bound", "Seconds", "MB"]
    print_table("100,000 operations, with the default limit", header, itertools.starmap(large, models.items()))

"""How good a short replan is after a breakdown and a rush order, and how much of the plan it keeps."""

import statistics
import tempfile
from pathlib import Path

from free_shops import seeded_factory
from mixed import realistic
from mixed_models import works
from runner import print_table, shopc, tick

ORDERS, THREADS, SEEDS = 120, 2, range(1, 6)
NOW = "2027-03-08 07:00"
# A moved step counts as so many hours by which an order of weight 1 is late.
WEIGHTS = (5, 10)
# For each factory: its model, the machine of which one copy breaks down, and the rush order's steps.
FACTORIES = {
    "factory.shop": (realistic("factory"), "MILL", "SAW 2 -> LATHE 8 -> MILL 6 -> INSPECT 1"),
    "works-120a": (works(7, ORDERS), "lathe", "saw 2 -> lathe 8 -> mill 6 -> paint 1"),
    "works-120b": (works(8, ORDERS), "mill", "saw 2 -> mill 8 -> grind 6 -> paint 1"),
    "orders-120": (seeded_factory(9, ORDERS, "tardiness"), "cnc", "saw 2 -> cnc 8 -> weld 6 -> paint 1"),
}


def search(text: str, ticks: int, seed: int, *options: object) -> dict[str, float]:
    run = shopc(text, "--time-limit", ticks * tick(), "--seed", seed, *options, threads=THREADS)
    return dict(run.result["metrics"])


def trial(name: str, seed: int, folder: Path) -> list[tuple[float, float]]:
    """The lateness, and the share of the planned steps that moved: of a fresh search, and then of each replan."""
    text, broken, steps = FACTORIES[name]
    plan, facts = folder / "plan.csv", folder / "facts.csv"
    search(text, 4, seed, "--csv", plan)
    header, *rows = plan.read_text(encoding="utf-8-sig").splitlines()
    begun = [row for row in rows if row.split(",")[2] < NOW]
    facts.write_text("\n".join([header, *begun]), encoding="utf-8")
    text += f"\nnow {NOW}\nunavailable {broken} 2027-03-08 copy 1"
    text += f"\njob rush {{ steps {steps}, due 2027-03-12, weight 5 }}\n"
    aims = ["tardiness", *(f"tardiness + {weight} * changes" for weight in WEIGHTS)]
    results = [search(text, 4, seed, "--replan", facts, "--minimize", "tardiness")]
    results += [search(text, 1, seed, "--replan", plan, "--minimize", aim) for aim in aims]
    return [(result["tardiness"], result["changes"] / (len(rows) - len(begun))) for result in results]


def replans() -> None:
    def row(name: str) -> list[object]:
        with tempfile.TemporaryDirectory() as folder:
            trials = [trial(name, seed, Path(folder)) for seed in SEEDS]
        fresh, *others = [tuple(map(statistics.mean, zip(*runs, strict=True))) for runs in zip(*trials, strict=True)]
        return [name, f"{fresh[0]:.0f}", *(f"{lateness:.0f}, {moved:.0%}" for lateness, moved in others)]

    tick()
    header = ["Factory", "Fresh, 4 ticks", "Replan, 1 tick", *(f"With {weight} * changes" for weight in WEIGHTS)]
    print_table("Lateness, and steps moved, after a breakdown and a rush order", header, map(row, FACTORIES))

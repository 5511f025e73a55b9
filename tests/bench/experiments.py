"""The papers' methods against the optimum, on seeded random shops."""

import random
import statistics

from runner import BUILD, print_table, shopc
from shops import RandomShop, table

SIZES = (5, 10, 20, 30, 50, 55, 70)
WORK = ("--work-limit", 1_000_000, "--time-limit", 0)


def plot_waiting(means: dict[str, list[float]]) -> None:
    from matplotlib import pyplot, rcParams

    rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "shopc"})
    figure, axes = pyplot.subplots(figsize=(6, 3.6), layout="constrained")
    for (name, values), colour, marker in zip(means.items(), ("#0072b2", "#d55e00", "#009e73"), "os^", strict=True):
        axes.plot(SIZES, values, label=name, color=colour, marker=marker)
    axes.set(xlabel="Jobs", ylabel="Mean total waiting", yscale="log")
    axes.legend()
    figure.savefig(BUILD / "waiting.svg", metadata={"Date": None, "Creator": None})
    print(f"\nThe plot is {BUILD / 'waiting.svg'}")


def no_idle() -> None:
    """The design of the no-idle paper's experiment, which gives no data: here times are 1 to 20 and setups 0 to 6."""
    ways = {"johnson": ("--method", "johnson"), "palmer": ("--method", "palmer"), "minimize waiting": WORK}
    means: dict[str, list[float]] = {name: [] for name in ways}
    rows = []
    for jobs in SIZES:
        shops = (RandomShop(100 * jobs + seed, jobs, 2, {"setups", "no_idle", "block"}) for seed in range(10))
        models = [shop.text("waiting").replace("setups before", "setups after") for shop in shops]
        runs = {name: [shopc(model, *options) for model in models] for name, options in ways.items()}
        best = runs["minimize waiting"]
        for name in ways:
            means[name].append(statistics.mean(run.value for run in runs[name]))
        errors = (
            statistics.mean(
                run.value / ours.value - 1 for run, ours in zip(runs[name], best, strict=True) if ours.value
            )
            for name in ("johnson", "palmer")
        )
        rows.append(
            [
                jobs,
                *(f"{means[name][-1]:.1f}" for name in ways),
                *(f"{error:.0%}" for error in errors),
                sum(run.proven for run in best),
            ]
        )
    print_table("Total waiting", ["Jobs", *ways, "Johnson's error", "Palmer's error", "Proven of 10"], rows)
    plot_waiting(means)


def structured_shop(seed: int, jobs: int) -> str:
    """One machine outweighs the other by more than setups and transport can undo, so the structure test holds."""
    draw = random.Random(seed)
    ranges = draw.sample([(5, 20), (32, 50)], 2)
    limits = {"M1": ranges[0], "M2": ranges[1], "M1.setup": (0, 5), "M2.setup": (0, 5), "transport": (0, 5)}
    columns: dict[str, list[object]] = {"job": list(range(1, jobs + 1))}
    columns |= {name: [draw.randint(*limit) for _ in range(jobs)] for name, limit in limits.items()}
    machines = "".join(f"machine {name} {{ rent {draw.randint(1, 10)} }}\n" for name in ("M1", "M2"))
    return machines + "setups after\n" + table("jobs", columns)


def structured() -> None:
    def row(jobs: int) -> list[object]:
        models = [structured_shop(1000 * jobs + seed, jobs) for seed in range(100)]
        excesses = [shopc(model, "--method", "structured").value / shopc(model).value - 1 for model in models]
        misses = [excess for excess in excesses if excess > 0]
        return [jobs, len(misses), f"{statistics.mean(misses or [0]):.2%}", f"{max(excesses):.2%}"]

    print_table(
        "The first-and-last rule",
        ["Jobs", "Misses of 100", "Mean excess of a miss", "Largest"],
        map(row, (5, 10, 20, 50)),
    )

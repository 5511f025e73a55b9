"""Projects under renewable resources: the least makespan and the cheapest fleet, beside PyJobShop, and sheer size."""

import csv
import itertools
import json
import random
import re
import statistics
import time
from dataclasses import dataclass, field
from pathlib import Path

from mixed_models import housing
from peers import Outcome
from runner import print_table, shopc, tick

TICKS, THREADS = 4, 2


@dataclass
class Project:
    """Each list is by task, but for the capacities and the costs. With costs, the fleet is to be chosen."""

    durations: list[int]
    amounts: list[list[int]]
    successors: list[list[int]]
    capacities: list[int]
    costs: list[int] = field(default_factory=list)
    deadline: int = 0

    def text(self) -> str:
        """The tasks are shuffled, since the files list them in an order that keeps every link."""
        lines = [f"crew R{index} {{ count {count} }}" for index, count in enumerate(self.capacities)]
        if self.costs:
            lines = [f"crew R{index} {{ count unlimited, delivery {cost} }}" for index, cost in enumerate(self.costs)]
            lines += [f"deadline {self.deadline}", "minimize rental_cost"]
        fields = [[f"takes {duration}"] for duration in self.durations]
        for task, amounts in enumerate(self.amounts):
            if self.durations[task] and any(amounts):
                fields[task].append("needs " + " + ".join(f"{n} R{index}" for index, n in enumerate(amounts) if n))
            for later in self.successors[task]:
                fields[later].append(f"after T{task}")
        jobs = [f"job T{task} {{ {', '.join(own)} }}" for task, own in enumerate(fields)]
        random.Random(1).shuffle(jobs)
        return "\n".join(lines + jobs) + "\n"

    def value_of(self, starts: list[int]) -> int:
        """Fails unless the starts are valid."""
        ends = [start + duration for start, duration in zip(starts, self.durations, strict=True)]
        assert all(starts[later] >= ends[task] for task, row in enumerate(self.successors) for later in row)
        tasks = list(zip(starts, ends, self.amounts, strict=True))
        peaks = [
            max(sum(amounts[index] for start, end, amounts in tasks if start <= moment < end) for moment in set(starts))
            for index in range(len(self.capacities))
        ]
        assert all(peak <= capacity for peak, capacity in zip(peaks, self.capacities, strict=True))
        assert not self.costs or max(ends) <= self.deadline
        return sum(cost * peak for cost, peak in zip(self.costs, peaks, strict=True)) if self.costs else max(ends)


def read_sm(text: str) -> Project:
    def rows(title: str) -> list[list[int]]:
        lines = text.split(title)[1].split("*")[0].splitlines()
        return [list(map(int, line.split())) for line in lines if line.strip()[:1].isdigit()]

    work, links = rows("REQUESTS/DURATIONS"), rows("PRECEDENCE RELATIONS")
    successors = [[later - 1 for later in row[3:]] for row in links]
    return Project([row[2] for row in work], [row[3:] for row in work], successors, rows("RESOURCEAVAILABILITIES")[0])


def read_rcp(text: str) -> Project:
    numbers = map(int, text.split())
    tasks, resources = next(numbers), next(numbers)
    project = Project([], [], [], list(itertools.islice(numbers, resources)))
    for _ in range(tasks):
        project.durations.append(next(numbers))
        project.amounts.append(list(itertools.islice(numbers, resources)))
        project.successors.append([later - 1 for later in itertools.islice(numbers, next(numbers))])
    return project


def read_dzn(text: str) -> Project:
    values = dict(re.findall(r"(\w+) = ([^;]*);", text))
    rows = [json.loads(f"[{row}]") for row in values["rr"].split("|")[1:-1]]
    successors = [[later - 1 for later in json.loads(f"[{row}]")] for row in re.findall(r"{(.*?)}", values["succ"])]
    amounts = [list(column) for column in zip(*rows, strict=True)]
    durations, costs = json.loads(values["dur"]), json.loads(values["cost"])
    return Project(durations, amounts, successors, list(map(sum, rows)), costs, int(values["t_max"]))


READERS = {".sm": read_sm, ".rcp": read_rcp, ".dzn": read_dzn}


def by_shopc(project: Project) -> Outcome:
    run = shopc(project.text(), "--time-limit", TICKS * tick(), threads=THREADS, with_operations=True)
    starts = {operation["job"]: operation["start"] for operation in run.result["operations"]}
    assert project.value_of([starts[f"T{task}"] for task in range(len(starts))]) == run.value
    return Outcome(run.value, run.proven, run.seconds)


def by_py_job_shop(project: Project) -> Outcome:
    import pyjobshop

    model = pyjobshop.Model()
    resources = [model.add_renewable(capacity) for capacity in project.capacities]
    tasks = [model.add_task() for _ in project.durations]
    for task, duration, amounts, later in zip(
        tasks, project.durations, project.amounts, project.successors, strict=True
    ):
        model.add_mode(task, resources, duration, amounts)
        for successor in later:
            model.add_end_before_start(task, tasks[successor])
    began = time.perf_counter()
    result = model.solve(time_limit=TICKS * tick(), num_workers=THREADS, display=False)
    return Outcome(result.objective, result.status == pyjobshop.SolveStatus.OPTIMAL, time.perf_counter() - began)


def summary(outcomes: list[Outcome], bests: list[int]) -> str:
    if not outcomes:
        return "cannot be written"
    gap = statistics.mean(outcome.value / best - 1 for outcome, best in zip(outcomes, bests, strict=True))
    return f"{gap:.2%}, {sum(outcome.proven for outcome in outcomes)} proven"


def compare(name: str, files: dict[Path, int]) -> list[object]:
    ours: list[Outcome] = []
    theirs: list[Outcome] = []

    def row(path: Path) -> list[object]:
        project = READERS[path.suffix](path.read_text(encoding="utf-8"))
        ours.append(by_shopc(project))
        assert not ours[-1].proven or ours[-1].value <= files[path], path
        theirs.extend([] if project.costs else [by_py_job_shop(project)])
        return [path.stem, files[path], ours[-1], theirs[-1] if theirs else "-"]

    print_table(f"{name}; bold is proven", ["Instance", "Best known", "shopc", "PyJobShop"], map(row, files))
    return [name, len(files), summary(ours, list(files.values())), summary(theirs, list(files.values()))]


def projects(folder: Path) -> None:
    """projects.csv and fleet-size.csv in the folder have the columns file and upper, and perhaps set."""
    sets: dict[str, dict[Path, int]] = {}
    for listing in filter(Path.exists, (folder / "projects.csv", folder / "fleet-size.csv")):
        for entry in csv.DictReader(listing.read_text(encoding="utf-8").splitlines()):
            sets.setdefault(entry.get("set", listing.stem), {})[folder / entry["file"]] = int(entry["upper"])
    if sets:
        tick()
        rows = list(itertools.starmap(compare, sets.items()))
        title = f"Mean distance above the best known, after {TICKS} ticks on {THREADS} threads"
        print_table(title, ["Set", "Instances", "shopc", "PyJobShop"], rows)


def programmes() -> None:
    def row(plots: int) -> list[object]:
        run = shopc(housing(1, plots, days_for_a_plot=2.6), threads=THREADS)
        return [
            8 * plots,
            run.result["status"],
            f"{run.value:.0f}",
            f"{run.bound:.0f}",
            f"{run.seconds:.1f}",
            run.megabytes,
        ]

    header = ["Tasks", "Status", "Rent", "Bound", "Seconds", "MB"]
    print_table("A housing estate, with the default limit", header, map(row, (125, 1250, 12_500)))

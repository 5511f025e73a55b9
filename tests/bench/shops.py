"""Seeded models for the benchmarks and the system tests."""

import csv
import random
from dataclasses import dataclass
from pathlib import Path

RENTS = "7,3,9,4,6,8,2,5,10,3"
CORE_FEATURES = ("setups", "transport", "probabilities", "block", "group", "windows", "no_idle", "route any", "units")
WORKSHOP_FEATURES = ("shifts", "forbid", "periods", "latest", "releases", "deadline", "changeovers", "skips")


@dataclass(frozen=True)
class Taillard:
    name: str
    jobs: int
    machines: int
    seed: int
    best_known: int

    def times(self) -> list[list[int]]:
        """By machine, then job, from Taillard's generator."""
        state = self.seed
        rows: list[list[int]] = []
        for _ in range(self.machines):
            rows.append([])
            for _ in range(self.jobs):
                state = state * 16807 % 2147483647
                rows[-1].append(1 + int(state / 2147483647 * 99))
        return rows

    def text(self) -> str:
        return plain_shop(self.times())


def taillard() -> dict[str, Taillard]:
    with open(Path(__file__).with_name("taillard.csv"), encoding="utf-8") as file:
        rows = list(csv.reader(line for line in file if not line.startswith("#")))[1:]
    return {row[0]: Taillard(row[0], *map(int, row[1:])) for row in rows}


def table(head: str, columns: dict[str, list[object]]) -> str:
    rows = [list(columns), *zip(*columns.values(), strict=True)]
    return head + " {\n" + "".join(" | ".join(map(str, row)) + "\n" for row in rows) + "}\n"


def plain_shop(times: list[list[int]]) -> str:
    columns: dict[str, list[object]] = {"job": list(range(1, len(times[0]) + 1))}
    columns |= {f"M{number}": list(row) for number, row in enumerate(times, 1)}
    return "".join(f"machine {name}\n" for name in list(columns)[1:]) + table("jobs", columns)


class RandomShop:
    """Times are 1 to `longest`, and every other figure is in proportion to that."""

    def __init__(self, seed: int, jobs: int, machines: int, features: set[str], longest: int = 20) -> None:
        self.random = random.Random(seed)
        self.jobs, self.machines, self.features, self.longest = jobs, machines, features, longest
        self.horizon = (jobs + machines) * longest // 2
        self.columns: dict[str, list[object]] = {"job": list(range(1, jobs + 1))}
        self.lines: list[str] = []

    def add_column(self, name: str, least: int, most: int) -> None:
        self.columns[name] = [self.random.randint(least, most) for _ in range(self.jobs)]

    def add_machine(self, index: int, chosen: dict[str, int]) -> None:
        name, longest, has = f"M{index + 1}", self.longest, self.features
        rent = self.random.randint(1, 10)
        items = [f"rent {rent * 3 * longest} per {3 * longest}" if "periods" in has else f"rent {rent}"]
        self.add_column(name, 1, longest)
        if "probabilities" in has:
            self.columns[name] = [f"{time} @ {self.random.randint(5, 10) / 10}" for time in self.columns[name]]
        if "skips" in has and index > 0:
            self.columns[name] = ["-" if self.random.random() < 0.2 else time for time in self.columns[name]]
        if "setups" in has:
            self.add_column(name + ".setup", 0, longest // 3)
        for _ in range(self.random.randint(1, 2) if "windows" in has else 0):
            start = self.random.randint(0, self.horizon)
            items.append(f"unavailable {start}..{start + self.random.randint(1, 2 * longest)}")
        if "shifts" in has:
            items.append(f"unavailable {2 * longest}..{3 * longest} every {3 * longest}")
        if "no_idle" in has and "forbid" not in has and index == chosen["no_idle"]:
            items.append("no_idle")
        if "units" in has and index == chosen["units"]:
            items += [f"unit {name}a {{ available {self.horizon // 2} }}", f"unit {name}b"]
            self.add_column(name + "a.cost", 1, 30)
            self.add_column(name + "b.cost", 1, 30)
        self.lines.append(f"machine {name} {{ {', '.join(items)} }}")
        if "changeovers" in has:
            families = range(min(8, self.jobs // 3))
            cells: dict[str, list[object]] = {"from": [f"f{family}" for family in families]}
            for to in families:
                cells[f"f{to}"] = [0 if to == row else self.random.randint(1, longest // 2) for row in families]
            self.lines.append(table("changeover " + name, cells))
            self.columns["family"] = [f"f{self.random.choice(families)}" for _ in range(self.jobs)]

    def text(self, objectives: str = "rental_cost, makespan") -> str:
        has, pick = self.features, self.random.choice
        chosen = {"no_idle": self.random.randrange(1, self.machines), "units": self.random.randrange(self.machines)}
        for index in range(self.machines):
            self.add_machine(index, chosen)
        if "transport" in has:
            self.add_column("transport", 0, self.longest // 3)
        if "releases" in has:
            self.add_column("release", 0, self.horizon // 2)
        if "tardiness" in objectives:
            self.add_column("due", self.horizon // 4, self.horizon)
        if "tardiness" in objectives or "flow_time" in objectives:
            self.add_column("weight", 1, 4)
        settings = {
            "setups": "setups " + pick(["before", "after"]),
            "transport": "transports " + pick(["between_machines", "between_machines", "on_machines"]),
            "block": "block 4, 2",
            "group": "group 1, 3, 5",
            "route any": "route any",
            "forbid": "interruptions forbid",
            "deadline": f"deadline {int(self.horizon * (2.2 if 'shifts' in has else 1.4))}",
        }
        self.lines += [line for feature, line in settings.items() if feature in has]
        policy = "latest" if "latest" in has else pick(["on_demand", "on_demand", "from_start", "together"])
        return "\n".join([*self.lines, f"rental {policy}", f"minimize {objectives}", table("jobs", self.columns)])


def mixed_shop(seed: int, jobs: int, workshop: bool) -> str:
    """Three machines. Each feature comes in 30% of the models, and half of them minimise rent."""
    chooser = random.Random(-seed)
    pool = CORE_FEATURES + WORKSHOP_FEATURES if workshop else CORE_FEATURES
    features = {feature for feature in pool if chooser.random() < 0.3}
    others = ["makespan", "waiting", "flow_time", "tardiness"] if workshop else ["makespan", "waiting"]
    objectives = chooser.choice(["rental_cost, makespan", chooser.choice(others)])
    return f"# {', '.join(sorted(features))}; {objectives}\n" + RandomShop(seed, jobs, 3, features).text(objectives)

"""Seeded tiny models for the metamorphic test, kept as lists of clauses so that a relation can edit any of them.

In a clause, `@4` is a time, `$4` a sum of money and `~4` money for each time unit, so that a model can be rescaled.
"""

import random
import re
from dataclasses import dataclass, field
from decimal import Decimal

OBJECTIVES = ["rental_cost", "makespan", "waiting", "flow_time", "tardiness", "late_jobs", "max_tardiness"]
WEEKS = [
    ["hours mon..fri 08:00..16:00"],
    ["hours daily 07:00..12:00", "hours daily 13:00..18:00"],
    ["hours mon..thu 07:30..17:00", "hours fri 07:30..13:00"],
    ["hours mon..fri 21:00..05:00"],
]


def keyword(clause):
    return clause.split()[0].rpartition(".")[2]


@dataclass
class Shop:
    """Each of the three holds clauses: the statements, each machine's properties, and each job's fields."""

    statements: list = field(default_factory=list)
    machines: dict = field(default_factory=dict)
    jobs: dict = field(default_factory=dict)
    # A sum is a list of (factor, objective).
    goals: list = field(default_factory=list)

    def lists(self):
        return [self.statements, *self.machines.values(), *self.jobs.values()]

    def has(self, *beginnings):
        return any(
            clause.startswith(beginnings) or keyword(clause) in beginnings for own in self.lists() for clause in own
        )

    def text(self, time=1, money=1):
        factors = {"@": Decimal(time), "$": Decimal(money), "~": Decimal(money) / Decimal(time)}
        lines = [*self.statements]
        lines += [f"machine {name} {{ {', '.join(own)} }}" for name, own in self.machines.items()]
        lines += [f"job {name} {{ {', '.join(own)} }}" for name, own in self.jobs.items()]
        sums = [" + ".join(name if by == 1 else f"{by} * {name}" for by, name in goal) for goal in self.goals]
        lines.append("minimize " + ", ".join(sums))
        return (
            re.sub(r"([@$~])(\d+(?:\.\d+)?)", lambda m: f"{factors[m[1]] * Decimal(m[2]):f}", "\n".join(lines)) + "\n"
        )


def draw_goals(rng):
    names = rng.sample(OBJECTIVES, 2)
    if "rental_cost" not in names and rng.random() < 0.6:
        names[rng.randrange(2)] = "rental_cost"
    if rng.random() < 0.2:
        return [[(rng.randint(1, 9), name) for name in names]]
    return [[(1, name)] for name in names[: rng.choice([1, 2, 2])]]


class Drawing:
    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.richness = rng.choice([0.12, 0.25, 0.4])
        self.kind = rng.choice(["ruled", "chosen", "chosen", "one order", "overtaking", "overtaking"])
        self.dated = rng.random() < 0.4
        # Whole numbers make ties, fine ones make times that are no whole seconds, and large ones strain the solvers.
        self.places = rng.choice([0, 0, 0, 1, 4, 6])
        self.size = 1000 if self.places > 1 and not self.dated and rng.random() < 0.6 else 1
        self.shop = Shop(goals=draw_goals(rng))
        self.names = [f"m{index}" for index in range(rng.choice([1, 2, 2, 2, 3, 3]))]
        self.policy = "cheapest"
        if self.kind == "ruled":
            self.policy = rng.choice(["together", "from_start", "on_demand", "on_demand", "latest"])
        elif self.kind == "overtaking" and self.may():
            self.policy = rng.choice(["together", "from_start"])

    @property
    def is_free(self):
        return self.kind in ("one order", "overtaking")

    def may(self, weight=1.0):
        return self.rng.random() < self.richness * weight

    def number(self, least, most, size=1):
        parts = 10**self.places
        return Decimal(self.rng.randint(least * size * parts, most * size * parts)) / parts

    def time(self, least, most):
        return f"@{self.number(least, most, self.size):f}"

    def instant(self, least, most):
        """A plan with opening hours lasts much longer by the clock."""
        return self.time(*(limit * (5 if self.dated else 1) for limit in (least, most)))

    def money(self, least, most):
        return f"{self.number(least, most):f}"

    def rate_card(self):
        cards = [[f"rent ~{self.money(1, 12)}"], [f"rent ${self.money(5, 30)} per @{4 * self.size}"]]
        cards.append([*cards[1], f"rent ${self.money(20, 60)} per @{12 * self.size}"])
        if self.dated:
            cards += [[f"rent ${self.money(50, 200)} per day"], ["rent $100 per day", "rent $280 per week"]]
        return self.rng.choice(cards)

    def machine(self, name):
        rng, own = self.rng, []
        if rng.random() < 0.85:
            own += self.rate_card()
            terms = [f"delivery ${self.money(1, 25)}", f"minimum {self.time(2, 10)}", "charged when_open"]
            own += [term for term in terms + ["rehire"] * (self.policy == "cheapest") if self.may(0.8)]
        if self.may(1.3):
            begin = rng.randint(0, 10) * self.size
            every = rng.choice(["", "", f" every @{12 * self.size}", f" every @{24 * self.size}"])
            own.append(f"unavailable @{begin}..@{begin + rng.randint(1, 5) * self.size}{every}")
        if self.dated and self.may(0.6):
            own += rng.choice(WEEKS)
        if self.may():
            own.append(rng.choice(["no_idle", "interruptions forbid"]))
        if self.is_free and self.may(0.7):
            own.append("blocking")
        if self.kind == "overtaking" and self.may(1.3):
            own += [f"count {rng.randint(2, 3)}"] + ["owned 1"] * rng.randrange(2)
        if not self.is_free and self.may(0.3):
            own += [f"unit {name}a", f"unit {name}b"]
        if self.may(0.8):
            rows = [f"{family} | {self.time(0, 1)} | {self.time(0, 5)}" for family in ("red", "blue")]
            self.shop.statements.append("\n".join([f"changeover {name} {{", "from | red | blue", *rows, "}"]))
        return own

    def work(self):
        return "@0" if self.may(0.15) else self.time(1, 7)

    def way(self):
        """Returns the job's clauses for it, and the machines that it may visit."""
        rng = self.rng
        if self.kind != "overtaking" or rng.random() < 0.4:
            visited = [name for name in self.names if not self.may(0.4)] or self.names[-1:]
            return [f"{name} {self.work() if name in visited else '-'}" for name in self.names], visited
        steps = [rng.sample(self.names, min(len(self.names), 1 + self.may())) for _ in range(rng.randint(1, 3))]
        written = " -> ".join(" or ".join(f"{name} {self.work()}" for name in step) for step in steps)
        return [f"steps {written}"], sorted({name for step in steps for name in step})

    def job(self):
        rng = self.rng
        own, visited = self.way()
        own.append("family " + rng.choice(["red", "blue"]))
        for name in visited:
            own += [f"{name}.setup {self.time(1, 3)}"] * self.may()
            own += [f"{name}.transport {self.time(0, 4)}"] * self.may(0.4)
            if f"unit {name}a" in self.shop.machines[name]:
                # No two splits cost the same, so no reordering can choose another.
                own += [f"{name}a.cost {rng.choice([1, 3])}", f"{name}b.cost {rng.choice([2, 4])}"]
        own += [f"transport {self.time(1, 3)}"] * self.may(0.7)
        own += [f"release {self.instant(1, 9)}"] * self.may()
        own += [f"due {self.instant(2, 18)}"] * (rng.random() < 0.7)
        own += [f"weight {self.money(0, 4)}"] * self.may()
        own += [f"deadline {self.instant(9, 35)}"] * (self.is_free and self.may(0.6))
        own += [f"max_wait {self.time(0, 2)}"] * (self.is_free and self.may(0.8))
        return own

    def statements(self):
        rng, own, jobs = self.rng, [f"rental {self.policy}"], list(self.shop.jobs)
        if self.dated:
            own += [f"start 2027-03-0{rng.choice([1, 1, 3, 5, 6])}", *rng.choice([*WEEKS, []])]
            own += [f"closed 2027-03-0{rng.randint(1, 9)}"] * self.may()
        own += [words for words in ("setups after", "transports on_machines") if self.may(0.6)]
        own += [f"deadline {self.instant(12, 40)}"] * self.may()
        own += ["no_wait"] * (self.is_free and self.may(0.4))
        own += ["overtaking allow"] * (self.kind == "overtaking")
        free_route = "route open" if self.kind == "overtaking" else "route any"
        own.append(free_route if self.may(0.6) else "route " + " -> ".join(self.names))
        if len(jobs) > 1 and self.is_free and self.may():
            own.append("precedence " + " -> ".join(rng.sample(jobs, 2)))
        if len(jobs) > 1 and self.kind != "overtaking" and self.may():
            own.append(f"{rng.choice(['block', 'group'])} " + ", ".join(rng.sample(jobs, 2)))
        return own


def draw_shop(seed):
    drawing = Drawing(seed)
    shop = drawing.shop
    shop.machines = {name: drawing.machine(name) for name in drawing.names}
    shop.jobs = {f"j{index}": drawing.job() for index in range(drawing.rng.choice([1, 2, 3, 3, 4, 4, 5]))}
    shop.statements += drawing.statements()
    return shop

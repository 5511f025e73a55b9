"""What a user might pick instead: OR-Tools CP-SAT and PyJobShop, with the same time and threads."""

import itertools
import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from runner import print_table, shopc
from shops import RENTS, taillard

SECONDS, THREADS = 5, 2
Times = list[list[int]]


@dataclass
class Outcome:
    value: float
    proven: bool
    seconds: float

    def __str__(self) -> str:
        if self.value == math.inf:
            return "no plan"
        return f"**{self.value:.0f}** in {self.seconds:.2f} s" if self.proven else f"{self.value:.0f}"


def by_intervals(model: Any, times: Times, horizon: int) -> tuple[list[Any], list[Any]]:
    """Disjoint intervals, and one variable for the order of each pair of jobs. Returns hires and returns."""
    starts = [[model.new_int_var(0, horizon, "") for _ in row] for row in times]
    jobs = range(len(times[0]))
    hires, returns = ([model.new_int_var(0, horizon, "") for _ in times] for _ in range(2))
    for machine, row in enumerate(times):
        model.add_no_overlap(model.new_fixed_size_interval_var(starts[machine][job], row[job], "") for job in jobs)
        for job in jobs if machine else ():
            model.add(starts[machine][job] >= starts[machine - 1][job] + times[machine - 1][job])
        model.add_max_equality(returns[machine], [starts[machine][job] + row[job] for job in jobs])
    is_first = [model.new_bool_var("") for _ in jobs]
    model.add_exactly_one(is_first)
    for one, other in itertools.combinations(jobs, 2):
        before = model.new_bool_var("")
        model.add_implication(is_first[one], before)
        model.add_implication(is_first[other], ~before)
        for row, start in zip(times, starts, strict=True):
            model.add(start[one] + row[one] <= start[other]).only_enforce_if(before)
            model.add(start[other] + row[other] <= start[one]).only_enforce_if(~before)
    for machine, row in enumerate(times):
        model.add(
            hires[machine] == sum(is_first[job] * sum(earlier[job] for earlier in times[:machine]) for job in jobs)
        )
        model.add(returns[machine] >= hires[machine] + sum(row))
    return hires, returns


def by_positions(model: Any, times: Times, horizon: int) -> tuple[list[Any], list[Any]]:
    """Wilson's assignment of jobs to places, whose linear relaxation is strong when machines are few."""
    places = range(len(times[0]))
    stands = [[model.new_bool_var("") for _ in places] for _ in places]
    for index in places:
        model.add_exactly_one(stands[index])
        model.add_exactly_one(row[index] for row in stands)
    work = [
        [sum(time * stand for time, stand in zip(row, stands[place], strict=True)) for place in places] for row in times
    ]
    ends = [[model.new_int_var(0, horizon, "") for _ in places] for _ in times]
    for machine, place in itertools.product(range(len(times)), places):
        model.add(ends[machine][place] >= (ends[machine][place - 1] if place else 0) + work[machine][place])
        model.add(ends[machine][place] >= (ends[machine - 1][place] if machine else 0) + work[machine][place])
    return [sum(row[0] for row in work[:machine]) for machine in range(len(times))], [row[-1] for row in ends]


def cp_sat(build: Callable[[Any, Times, int], tuple[list[Any], list[Any]]], times: Times, rents: list[int]) -> Outcome:
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    hires, returns = build(model, times, sum(map(sum, times)))
    spans = (rent * (returns[machine] - hires[machine]) for machine, rent in enumerate(rents))
    model.minimize(sum(spans) if rents else returns[-1])
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = SECONDS, THREADS
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return Outcome(solver.objective_value if found else math.inf, status == cp_model.OPTIMAL, solver.wall_time)


def py_job_shop(times: Times) -> Outcome:
    import pyjobshop

    model = pyjobshop.Model()
    machines = [model.add_machine() for _ in times]
    jobs = [model.add_job() for _ in times[0]]
    tasks = [[model.add_task(job=job) for job in jobs] for _ in times]
    for index, (machine, row) in enumerate(zip(machines, times, strict=True)):
        for job, duration in enumerate(row):
            model.add_mode(tasks[index][job], machine, duration)
            if index:
                model.add_end_before_start(tasks[index - 1][job], tasks[index][job])
        if index:
            model.add_same_sequence(machines[index - 1], machine, tasks[index - 1], tasks[index])
    began = time.perf_counter()
    result = model.solve(time_limit=SECONDS, num_workers=THREADS, display=False)
    return Outcome(result.objective, result.status == pyjobshop.SolveStatus.OPTIMAL, time.perf_counter() - began)


def peers() -> None:
    def row(name: str, rented: bool) -> list[object]:
        instance = taillard()[name]
        rents = [int(rent) for rent in RENTS.split(",")[: instance.machines]] if rented else []
        options = ["--rent", ",".join(map(str, rents)), "--minimize", "rental_cost"] if rented else []
        run = shopc(instance.text(), "--time-limit", SECONDS, *options, threads=THREADS)
        theirs = [cp_sat(build, instance.times(), rents) for build in (by_intervals, by_positions)]
        theirs += [] if rented else [py_job_shop(instance.times())]
        for outcome in theirs:
            if run.proven and (outcome.value < run.value or (outcome.proven and outcome.value != run.value)):
                raise AssertionError(f"{name}: a peer's {outcome.value} contradicts the optimum {run.value}")
        label = f"{name} ({instance.jobs} x {instance.machines})"
        return [
            label,
            "rent" if rented else "makespan",
            Outcome(run.value, run.proven, run.seconds),
            *theirs,
            *["-"] * rented,
        ]

    cases = [(name, False) for name in ("ta001", "ta002", "ta011", "ta031", "ta041", "ta051")]
    cases += [(name, True) for name in ("ta001", "ta002", "ta011", "ta041")]
    header = ["Instance", "Objective", "shopc", "CP-SAT, intervals", "CP-SAT, positions", "PyJobShop"]
    print_table(f"Peers, {SECONDS} s on {THREADS} threads; bold is proven", header, (row(*case) for case in cases))

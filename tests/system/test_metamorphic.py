"""Relations that must hold between the answers for related models. They need no oracle, so they reach models that
brute force cannot. SHOPC_SEEDS=FIRST..LAST draws other models than the few that every run tries.
"""

import collections
import copy
import json
import os
import random
import re
import subprocess
import sys
from dataclasses import dataclass
from fractions import Fraction

from common import SHOPC, ProgramTest
from drawn_shops import Shop, draw_goals, draw_shop, keyword

# Limited by work, so that a failure repeats.
LIMITS = {"--threads": 1, "--time-limit": 0, "--work-limit": 1_500_000}
# The JSON has six places.
ROUNDING = Fraction(2, 10**5)
# Without any of these, each plan stays valid and costs no more, if the times are chosen.
DEMANDS = {
    "deadline",
    "precedence",
    "block",
    "group",
    "no_wait",
    "max_wait",
    "no_idle",
    "release",
    "minimum",
    "delivery",
}


@dataclass
class Answer:
    shop: Shop
    shown: str
    result: dict
    # What one of its times and sums of money is in the model that it is compared with.
    time: Fraction = Fraction(1)
    money: Fraction = Fraction(1)

    @property
    def status(self):
        return self.result["status"]

    @property
    def has_plan(self):
        return self.status in ("optimal", "feasible")

    @property
    def is_for_grid_only(self):
        return "grid" in self.result["scope"]

    @property
    def chooses_times(self):
        return self.result["scope"]["times"] == "chosen"

    def unscaled(self, name, value):
        return value / {"rental_cost": self.money, "late_jobs": 1}.get(name, self.time)

    def score(self, goals):
        return [sum(by * self.unscaled(name, self.result["metrics"][name]) for by, name in goal) for goal in goals]


def is_less(score, other):
    return next((a < b for a, b in zip(score, other, strict=True) if abs(a - b) > ROUNDING * 10), False)


class Metamorphic(ProgramTest):
    def output(self, text, *options, env=None):
        limits = [word for pair in LIMITS.items() if pair[0] not in options for word in pair]
        command = [SHOPC, "-", "--quiet", *map(str, [*options, *limits])]
        run = subprocess.run(command, input=text, cwd=self.folder, capture_output=True, text=True, timeout=600, env=env)
        shown = f"\n$ shopc - {' '.join(map(str, options))}\n{text}{run.stderr}"
        self.assertIn(run.returncode, (0, 3, 4), shown)
        return run.stdout, shown

    def ask(self, shop, *options, text=None, env=None):
        printed, shown = self.output(text or shop.text(), *options, "--json", env=env)
        result = json.loads(printed, parse_float=Fraction)
        self.assertNotIn("proof-dropped", [message["code"] for message in result["messages"]], shown)
        figures = {name: float(value) for name, value in result.get("metrics", {}).items()}
        return Answer(shop, f"{shown}{result['status']} {figures}\n", result)

    def assert_unbeaten(self, claim, rival):
        """The rival's plan is valid in the model of the claim."""
        if not rival.has_plan:
            return
        shown, goals = claim.shown + rival.shown, claim.shop.goals
        self.assertNotEqual(claim.status, "infeasible", shown)
        bound = claim.unscaled(goals[0][0][1], claim.result["objective"]["lower_bound"])
        proven = claim.score(goals) if claim.status == "optimal" else [bound]
        self.assertFalse(is_less(rival.score(goals)[: len(proven)], proven), shown)

    def assert_alike(self, one, other):
        self.assert_unbeaten(one, other)
        self.assert_unbeaten(other, one)

    def assert_close(self, value, other, shown):
        self.assertLessEqual(abs(value - other), ROUNDING, shown)

    # Each relation is given a random source and a proven answer. It returns True if it had anything to compare.

    def relation_names_and_order_do_not_count(self, rng, base):
        shop = copy.deepcopy(base.shop)
        for own in shop.lists():
            rng.shuffle(own)
        shop.jobs = dict(rng.sample(list(shop.jobs.items()), len(shop.jobs)))
        shop.machines = dict(rng.sample(list(shop.machines.items()), len(shop.machines)))
        names = rng.sample(['"Süd 2"', '"job"', "7", "x-1", '"day"'], 5)
        self.assert_alike(base, self.ask(shop, text=re.sub(r"\bj(\d)\b", lambda m: names[int(m[1])], shop.text())))
        return True

    def relation_scale_does_not_count(self, rng, base):
        if len(base.shop.goals[0]) > 1:
            return False
        time = 1 if base.shop.has("start") or base.is_for_grid_only else rng.choice([3, 7, 1000])
        money = time * rng.choice([1, 11, 1000])
        scaled = self.ask(base.shop, text=base.shop.text(time, money))
        scaled.time, scaled.money = Fraction(time), Fraction(money)
        self.assert_alike(base, scaled)
        return True

    def relation_a_finer_grid_gains_only_where_the_status_says_so(self, rng, base):
        if not base.chooses_times:
            return False
        finer = self.ask(base.shop, "--with", "grid " + rng.choice(["0.5", "0.25", "0.01"]))
        self.assert_unbeaten(finer, base)
        if not base.is_for_grid_only:
            self.assert_unbeaten(base, finer)
        return True

    def relation_weeks_are_alike(self, rng, base):
        if not base.shop.has("start"):
            return False
        later = re.sub(r"2027-03-(\d\d)", lambda m: f"2027-03-{int(m[1]) + 14}", base.shop.text())
        self.assert_alike(base, self.ask(base.shop, text=later))
        return True

    def relation_a_demand_that_is_met_changes_nothing(self, rng, base):
        if not base.has_plan or base.is_for_grid_only:
            return False
        shop = copy.deepcopy(base.shop)
        own, end = shop.statements, base.result["metrics"]["makespan"]
        if base.chooses_times:
            # A job's deadline also takes a line to the searches for free shops.
            job = rng.choice(list(shop.jobs))
            own, end = shop.jobs[job], max(step["end"] for step in base.result["operations"] if step["job"] == job)
        own[:] = [clause for clause in own if keyword(clause) != "deadline"] + [f"deadline {float(end):.6f}"]
        tighter = self.ask(shop)
        self.assert_unbeaten(tighter, base)
        return True

    def relation_fewer_demands_cost_no_more(self, rng, base):
        shop = copy.deepcopy(base.shop)
        demands = [(own, clause) for own in shop.lists() for clause in own if keyword(clause) in DEMANDS]
        # A flow time counts from the release.
        demands = [pair for pair in demands if keyword(pair[1]) != "release" or "flow_time" not in str(shop.goals)]
        if not base.chooses_times or not demands:
            return False
        own, clause = rng.choice(demands)
        own.remove(clause)
        self.assert_unbeaten(self.ask(shop, *self.same_grid(base)), base)
        return True

    def relation_more_freedom_costs_no_more(self, rng, base):
        shop, overtakes = copy.deepcopy(base.shop), base.result["scope"]["overtaking"]
        machine = rng.choice(list(shop.machines.values()))
        freedoms = [(shop.statements, "rental cheapest"), (shop.statements, "route open" if overtakes else "route any")]
        if overtakes:
            freedoms.append((machine, "count 4"))
        elif base.chooses_times and not shop.has("block", "group", "unit", "route any"):
            freedoms.append((shop.statements, "overtaking allow"))
        if shop.has("rental cheapest"):
            freedoms.append((machine, "rehire"))
        own, freedom = rng.choice(freedoms)
        own[:] = [clause for clause in own if keyword(clause) != keyword(freedom)] + [freedom]
        self.assert_unbeaten(self.ask(shop, *self.same_grid(base)), base)
        return True

    def same_grid(self, base):
        return ["--with", f"grid {float(base.result['scope']['grid']):.6f}"] if base.is_for_grid_only else []

    def relation_plans_for_other_objectives_are_no_better(self, rng, base):
        shop = copy.deepcopy(base.shop)
        shop.goals = draw_goals(rng)
        self.assert_alike(base, self.ask(shop))
        return True

    def relation_other_searches_agree(self, rng, base):
        self.assert_alike(base, self.ask(base.shop, "--threads", 2, "--seed", rng.randint(2, 999)))
        without_cp_sat = os.environ | {"SHOPC_CP_SAT": "none"}
        self.assert_alike(base, self.ask(base.shop, "--work-limit", rng.choice([1, 50, 200_000]), env=without_cp_sat))
        return True

    def relation_a_resumed_search_agrees(self, rng, base):
        (self.folder / "saved").unlink(missing_ok=True)
        self.ask(base.shop, "--work-limit", rng.choice([1, 200, 50_000]), "--checkpoint", "saved")
        self.assert_alike(base, self.ask(base.shop, "--resume", "saved"))
        return True

    def relation_no_order_beats_the_best(self, rng, base):
        if base.result["scope"]["overtaking"] or not base.has_plan:
            return False
        order = base.result["sequence"]
        again = self.ask(base.shop, "--sequence", ",".join(order))
        self.assert_alike(base, again)
        if not base.shop.has("block", "group"):
            self.assert_unbeaten(base, self.ask(base.shop, "--sequence", ",".join(rng.sample(order, len(order)))))
        return True

    def relation_its_own_plan_reads_back_at_the_same_price(self, rng, base):
        if not base.has_plan:
            return False
        form = rng.choice(["csv", "xlsx"])
        written = self.ask(base.shop, f"--{form}", f"plan.{form}")
        read = self.ask(base.shop, "--plan", f"plan.{form}")
        shown, goals = written.shown + read.shown, base.shop.goals
        self.assertTrue(read.has_plan, shown)
        # A plan that is read takes the cheapest hires for its work, which under `latest` may begin later.
        if not base.shop.has("rental latest"):
            for value, other in zip(written.score(goals), read.score(goals), strict=True):
                self.assert_close(value, other, shown)
        return True

    def relation_emitted_models_mean_the_same(self, rng, base):
        form = rng.choice(["shop", "formatted"])
        run = subprocess.run([SHOPC, "-", "--emit", form], input=base.shop.text(), capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, base.shown + run.stderr)
        self.assert_alike(base, self.ask(base.shop, text=run.stdout))
        return True

    def relation_a_front_ends_at_the_two_optima(self, rng, base):
        if not base.has_plan or base.is_for_grid_only or rng.random() < 0.6:
            return False
        front = self.ask(base.shop, "--pareto", "--work-limit", 500_000)
        if front.status != "optimal":
            return False
        for end, names in ((0, ["makespan", "rental_cost"]), (-1, ["rental_cost", "makespan"])):
            best = self.ask(base.shop, "--minimize", ",".join(names))
            for name in names if best.status == "optimal" else []:
                self.assert_close(
                    front.result["front"][end][name], best.result["metrics"][name], front.shown + best.shown
                )
        return True

    def test_relations_hold(self):
        first, last = map(int, os.environ.get("SHOPC_SEEDS", "1..30").split(".."))
        relations = [
            name for name in dir(self) if re.match("relation_.*" + os.environ.get("SHOPC_RELATIONS", ""), name)
        ]
        statuses, compared = collections.Counter(), collections.Counter()
        for seed in range(first, last + 1):
            with self.subTest(seed=seed):
                base = self.ask(draw_shop(seed))
                statuses[base.status] += 1
                for name in relations if base.status in ("optimal", "infeasible") else []:
                    with self.subTest(name):
                        compared[name] += getattr(self, name)(random.Random(f"{seed} {name}"), base)
        print(f"models: {dict(statuses)}\ncompared: {dict(compared)}", file=sys.stderr)
        if last - first >= 20:
            self.assertEqual([name for name in relations if not compared[name]], [], "these compared nothing")

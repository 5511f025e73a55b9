"""shopc-mpi on this machine alone."""

import itertools
import json
import os
import random
import signal
from pathlib import Path

from common import EXAMPLE, ProgramTest, runner, shops, taillard

ONE_THREAD = ("--threads", "1", "--time-limit", "0")


def least_rent(times, rents):
    """Brute force under `rental from_start`."""
    best = None
    for order in itertools.permutations(zip(*times, strict=True)):
        ends = [0] * len(rents)
        for job in order:
            for machine, time in enumerate(job):
                ends[machine] = max(ends[machine], ends[machine - 1] if machine else 0) + time
        cost = sum(end * rent for end, rent in zip(ends, rents, strict=True))
        best = cost if best is None else min(best, cost)
    return best


class Ranks(ProgramTest):
    def test_equal_brute_force(self):
        for seed in range(3):
            draw = random.Random(seed)
            times = [[draw.randint(1, 99) for _ in range(8)] for _ in range(6)]
            model, best = self.write("model.shop", shops.plain_shop(times)), least_rent(times, [7, 3, 9, 4, 6, 8])
            for ranks in (1, 2, 4):
                options = ("--rent", "7,3,9,4,6,8", "--rental", "from_start", *ONE_THREAD)
                result = self.result(model, *options, program=runner.mpirun(ranks))
                self.assertEqual((result["status"], result["objective"]["value"]), ("optimal", best))

    def test_leave_a_replan_to_the_first(self):
        model = self.write("model.shop", "machine saw\njob a { saw 3 }\njob b { saw 4 }\nnow 2\n")
        result = self.result(model, *ONE_THREAD, program=runner.mpirun(2))
        self.assertEqual(result["metrics"]["makespan"], 9)
        self.assertEqual([message["code"] for message in result["messages"]], ["replan-on-one-rank"])

    def test_print_what_one_process_prints(self):
        for seed in range(1, 4):
            model = self.write(
                "model.shop", shops.RandomShop(seed, 9, 3, {"route any", "shifts", "changeovers"}).text()
            )
            options = (model, "--report", "--pareto", *ONE_THREAD)
            self.assertEqual(self.shopc(*options, program=runner.mpirun(3)).stdout, self.shopc(*options).stdout)

    def test_prove_chosen_times_as_one_process_does(self):
        for objectives in ("rental_cost, makespan", "makespan, waiting"):
            model = self.write("model.shop", shops.RandomShop(3, 6, 3, {"shifts", "no_idle"}).text(objectives))
            options = (model, "--rental", "cheapest", *ONE_THREAD)
            self.assertEqual(self.result(*options, program=runner.mpirun(3)), self.result(*options))

    def test_report_bad_input_once(self):
        run = self.shopc(EXAMPLE, "--rent", "x", status=2, program=runner.mpirun(2))
        self.assertEqual(run.stderr.count("shopc: error"), 1)

    def test_run_one_thread_each_if_mpi_allows_no_more(self):
        *launcher, program = runner.mpirun(2)
        preloaded = (*launcher, "-x", f"LD_PRELOAD={runner.BUILD}/tests/libmpi-without-threads.so", program)
        run = self.shopc(EXAMPLE, "--threads", "3", "--stats", "--json", program=preloaded)
        self.assertEqual([message["code"] for message in json.loads(run.stdout)["messages"]], ["no-threads-under-mpi"])
        self.assertIn("2 threads", run.stderr)

    def test_agree_on_the_limit_and_the_bound(self):
        model = self.write("model.shop", taillard("ta051"))
        result = self.result(model, "--time-limit", "0.5", "--checkpoint", "saved", program=runner.mpirun(2))
        self.assertEqual(result["status"], "feasible")
        self.assertTrue(3000 < result["objective"]["lower_bound"] <= 3846)
        self.assertEqual(self.result(model, "--resume", "saved", "--work-limit", "1")["status"], "feasible")

    def test_killed_ranks_resume_to_the_optimum(self):
        saving = (self.write("model.shop", taillard("ta028")), "--checkpoint", "saved", "--checkpoint-interval", "0.03")
        self.shopc(*saving, "--work-limit", "100")
        for ranks, victim in ((2, 1), (4, 0), (3, 2)):
            launcher = self.start(*saving, "--resume", "saved", *ONE_THREAD, program=runner.mpirun(ranks))
            self.await_saves(launcher, "saved", 3)
            tasks = Path(f"/proc/{launcher.pid}/task").glob("*/children")
            children = sorted(int(pid) for task in tasks for pid in task.read_text().split())
            if len(children) == ranks:
                os.kill(children[victim], signal.SIGKILL)
            printed = launcher.communicate()[0]
            self.assertTrue(b"optimal" not in printed or b"2200" in printed)
        result = self.result(*saving, "--resume", "saved", *ONE_THREAD, program=runner.mpirun(2))
        self.assertEqual((result["status"], result["objective"]["value"]), ("optimal", 2200))

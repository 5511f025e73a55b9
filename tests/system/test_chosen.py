"""Chosen times: the advice on ruled plans, and CP-SAT as a library that may be absent."""

import ast
import os
import random
import re
import signal
from pathlib import Path

from common import EXAMPLE, ROOT, ProgramTest, runner, shops

NEEDS_CP_SAT = shops.RandomShop(3, 5, 3, {"shifts", "no_idle"}).text("makespan, waiting")
TOO_HARD = shops.RandomShop(2, 16, 3, {"shifts", "no_idle"}).text("waiting, flow_time")
# With its default settings, CP-SAT 9.15 calls a tardiness of 13387.366241 optimal here.
LARGE_NUMBERS = """
machine m0 { rent 146 per 8000, 827 per 40000, delivery 49, unavailable 9000..24000 every 24000, count 2 }
machine m1 { rent 118 per 8000, delivery 65 }
job j0 { steps m1 5809.239332 -> m0 5113.979321 or m1 2251.470306, due 15686.121427, release 6369.302557 }
job j1 { steps m1 4965.276787 -> m0 8188.451966 or m1 3242.055048, due 20765.066859, release 3471.775075 }
job j2 { steps m1 8990.784977 -> m0 6721.357881 or m1 8255.000756, due 34918.998036 }
job j3 { steps m1 7528.233462 -> m0 4476.508845, due 39047.523447, release 15080.081433 }
minimize tardiness, rental_cost
"""
CHEAPEST = ("--rental", "cheapest")


class Advice(ProgramTest):
    def test_its_options_get_its_plan(self):
        models = [shops.RandomShop(seed, jobs, 3, {"windows"}).text() for seed, jobs in ((1, 5), (2, 11))]
        models.append("machine A { rent 1 }\nmachine B { rent 9 }\njob x { A 1, B 1, due 2 }\njob y { A 5, B 1 }\n")
        models[-1] += "block x, y\n"
        for model in models:
            advice = self.result(self.write("model.shop", model), "--rental", "from_start")["cheaper"]
            chosen = self.result("model.shop", *advice["options"])
            self.assertEqual(chosen["scope"], {"times": "chosen", "overtaking": False})
            self.assertEqual(chosen["metrics"]["rental_cost"], advice["rental_cost"])

    def test_comes_even_if_the_search_uses_all_its_limit(self):
        model = self.write("model.shop", shops.RandomShop(1, 60, 8, {"windows"}).text())
        self.assertGreater(self.result(model, "--rental", "from_start", "--work-limit", "1000")["cheaper"]["saving"], 0)


class CpSat(ProgramTest):
    def is_loaded_for(self, *arguments):
        return "libortools" in self.shopc(*arguments, env=os.environ | {"LD_DEBUG": "files"}).stderr

    def test_is_loaded_only_when_needed(self):
        self.assertFalse(self.is_loaded_for(EXAMPLE))
        self.assertFalse(self.is_loaded_for(EXAMPLE, *CHEAPEST))
        self.assertTrue(self.is_loaded_for(self.write("model.shop", NEEDS_CP_SAT), *CHEAPEST, "--time-limit", "0"))

    def test_absence_leaves_a_plan_and_a_true_bound(self):
        model = self.write("model.shop", NEEDS_CP_SAT)
        best = self.result(model, *CHEAPEST, "--time-limit", "0")
        alone = self.result(model, *CHEAPEST, "--work-limit", "200000", env=os.environ | {"SHOPC_CP_SAT": "none"})
        self.assertEqual((best["status"], alone["status"]), ("optimal", "feasible"))
        self.assertLessEqual(alone["objective"]["lower_bound"], best["objective"]["value"])
        self.assertIn("not installed", alone["notes"][0])

    def test_failure_to_load_gives_its_reason(self):
        model, library = self.write("model.shop", NEEDS_CP_SAT), self.folder / self.write("broken.so", "no library" * 9)
        result = self.result(model, *CHEAPEST, "--work-limit", "200000", env=os.environ | {"SHOPC_CP_SAT": library})
        self.assertIn("could not be loaded (broken.so: invalid ELF header)", result["notes"][0])

    def test_large_numbers_get_the_true_optimum(self):
        result = self.result(self.write("model.shop", LARGE_NUMBERS), "--threads", "1", "--time-limit", "0")
        self.assertEqual((result["status"], result["objective"]["value"]), ("optimal", 10406.47778))

    def test_a_proof_that_a_plan_beats_is_dropped(self):
        rng = random.Random(1)
        text = "".join(f"machine m{machine}\n" for machine in range(8)) + "minimize flow_time, makespan\n"
        for job in range(15):
            steps = " -> ".join(f"m{machine} {rng.randint(1, 99)}" for machine in rng.sample(range(8), 8))
            text += f"job j{job} {{ steps {steps} }}\n"
        limits = ("--threads", "1", "--time-limit", "0", "--work-limit", "3000000")
        liar = os.environ | {"SHOPC_CP_SAT": runner.BUILD / "tests/libfalse-prover.so"}
        result = self.result(self.write("model.shop", text), *limits, env=liar)
        self.assertEqual([message["code"] for message in result["messages"]], ["proof-dropped"])
        self.assertEqual(result["status"], "feasible")
        self.assertEqual(result["objective"]["lower_bound"], 0)

        # So is one that a checkpoint holds.
        self.result("model.shop", *limits[:-1], "150000", "--checkpoint", "saved", env=liar)
        resumed = self.result("model.shop", *limits, "--resume", "saved", env=os.environ | {"SHOPC_CP_SAT": "none"})
        self.assertEqual((resumed["status"], resumed["objective"]["lower_bound"]), ("feasible", 0))

    def test_a_common_factor_does_not_count_against_the_numbers(self):
        jobs = "job x { A 9e10, B 3e10 }\njob y { A 1e10, B 9e10 }\njob z { A 1e10, B 5e10, due 0.000001 }\n"
        model = self.write("model.shop", f"machine A\nmachine B\n{jobs}minimize makespan, waiting\n")
        result = self.result(model, *CHEAPEST, "--time-limit", "0")
        self.assertEqual((result["status"], result["metrics"]["waiting"]), ("optimal", 0))

    def test_numbers_that_do_not_fit_give_no_proof(self):
        jobs = "job x { A 90000000000.000001, B 3 }\njob y { A 1, B 90000000000 }\njob z { A 1, B 5 }\n"
        model = self.write("model.shop", f"machine A\nmachine B\n{jobs}minimize makespan, waiting\n")
        result = self.result(model, *CHEAPEST, "--work-limit", "200000")
        self.assertEqual(result["status"], "feasible")
        self.assertIn("too many digits", result["notes"][0])

    def test_work_limit_repeats(self):
        options = (self.write("model.shop", TOO_HARD), *CHEAPEST, "--threads", "1", "--time-limit", "0")
        first, second = (self.result(*options, "--work-limit", "2000000") for _ in range(2))
        self.assertEqual(first, second)

    def test_interrupt_ends_it_and_saves(self):
        model = self.write("model.shop", TOO_HARD)
        options = (model, *CHEAPEST, "--threads", "1", "--time-limit", "0", "--checkpoint", "saved")
        process = self.start(*options, "--checkpoint-interval", "0.1")
        while "libortools" not in Path(f"/proc/{process.pid}/maps").read_text():
            self.await_saves(process, "saved", 1)
        process.send_signal(signal.SIGINT)
        self.assertIn(b"interrupted", process.communicate()[0])
        self.assertEqual(self.result(model, *CHEAPEST, "--resume", "saved", "--work-limit", "1")["messages"], [])


def proto_fields(message):
    """The number and value of each varint or length-delimited field."""
    data = iter(message)

    def varint(first):
        return first if first < 128 else first - 128 + 128 * varint(next(data))

    for first in data:
        number, kind = divmod(varint(first), 8)
        value = varint(next(data))
        yield number, bytes(next(data) for _ in range(value)) if kind == 2 else value


class Fields(ProgramTest):
    def test_numbers_are_those_of_the_pinned_release(self):
        theirs = {}
        for path in (runner.BUILD / "cp-sat").resolve().parent.glob("cp-sat-protos/*_pb2.py"):
            descriptor = ast.literal_eval(re.search(r"AddSerializedFile\((b'.*')\)", path.read_text()).group(1))
            for message in (list(proto_fields(body)) for number, body in proto_fields(descriptor) if number == 4):
                for field in (dict(proto_fields(body)) for number, body in message if number == 2):
                    theirs[dict(message)[1].decode(), field[1].decode().replace("_", "")] = field[3]
        header = (ROOT / "solver/cp_sat/fields.hpp").read_text()
        ours = {
            (message, name.lower()): int(number)
            for message, body in re.findall(r"namespace (\w+) \{ enum \{(.*?)\}", header)
            for name, number in re.findall(r"k(\w+) = (\d+)", body)
        }
        self.assertGreater(len(ours), 30)
        self.assertEqual(ours, {key: theirs.get(key) for key in ours})

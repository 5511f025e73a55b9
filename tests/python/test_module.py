import base64
import doctest
import importlib.util
import inspect
import json
import os
import pickle
import random
import re
import signal
import tempfile
import threading
import unittest
import warnings
from collections import namedtuple
from dataclasses import dataclass
from datetime import date, datetime, timedelta, timezone
from pathlib import Path

import shopc
from shopc._arguments import ReadingOptions
from shopc._spelling import CHOICES, in_python

ROOT = Path(__file__).resolve().parents[2]
MACHINES = "machine A { rent 2 }\nmachine B { rent 1 }\n"
SHOP = MACHINES + "job x { A 3, B 1 }\njob y { A 1, B 2.5 }\n"
DATED = "start 2027-03-01\nmachine A\nminimize tardiness\n"
needs_pandas = unittest.skipUnless(importlib.util.find_spec("pandas"), "needs pandas")


def endless_shop():
    draw = random.Random(1)
    rows = [{"job": f"J{job}"} | {f"M{machine}": draw.randint(1, 99) for machine in range(20)} for job in range(60)]
    return shopc.from_table(rows)


def public_names():
    """A named tuple's fields have their places, and a function's arguments their names."""
    for name in shopc.__all__:
        thing = getattr(shopc, name)
        members = {f"{name}.{key}": member for key, member in vars(thing).items() if not key.startswith("_")}
        yield from (f"{name}[{place}] {field}" for place, field in enumerate(getattr(thing, "_fields", ())))
        for path, member in {name: thing, **members}.items():
            yield path
            if inspect.isfunction(member):
                yield from (f"{path}({argument})" for argument in inspect.signature(member).parameters)
    yield from (f"load({option})" for option in ReadingOptions.__annotations__)


class Released(unittest.TestCase):
    def test_the_module_keeps_its_names(self):
        for path in sorted(ROOT.glob("tests/released/*/python-api.txt")):
            self.assertEqual(set(path.read_text().splitlines()) - set(public_names()), set(), path)


class Answers(unittest.TestCase):
    def test_the_first_example(self):
        self.assertEqual(shopc.load(ROOT / "examples/setup-transport.shop").solve().rental_cost, 403)

    def test_grid_is_given_where_the_status_holds_only_on_it(self):
        shop = "machine A { unavailable 1..9 }\nmachine B\njob x { A 1, B 1, B.setup 2 }\n"
        self.assertEqual([shopc.parse(shop + more).solve().grid for more in ("", "no_wait\ngrid 0.5")], [None, 0.5])

    def test_rows_agree_with_the_json(self):
        answer = shopc.load(ROOT / "examples/site.shop").solve()
        result = json.loads(answer.json())
        self.assertEqual((answer.status, answer.scope), ("optimal", (True, False)))
        self.assertEqual(answer.metrics._asdict(), result["metrics"])
        self.assertEqual((answer.objective, answer.value, answer.lower_bound), tuple(result["objective"].values()))
        self.assertEqual(answer.sequence, result["sequence"])
        self.assertEqual(
            [(hire.machine, hire.hired, hire.returned_at.isoformat(), hire.cost) for hire in answer.hires],
            [(hire["name"], hire["hired"], hire["returned_at"], hire["cost"]) for hire in result["machines"]],
        )
        self.assertEqual(
            [(row.job, row.machine, row.start_at.isoformat(), row.end) for row in answer.operations],
            [(row["job"], row["machine"], row["start_at"], row["end"]) for row in result["operations"]],
        )
        self.assertIn("BEGIN:VCALENDAR", answer.ics())
        self.assertEqual(answer.xlsx()[:2], b"PK")

    def test_a_calendar_revises_an_earlier_one(self):
        earlier, answer = (shopc.parse(f"{DATED}job x {{ A {time}, due 9 }}").solve() for time in (1, 2))
        self.assertNotIn("SEQUENCE", answer.ics())
        self.assertIn("SEQUENCE:1", answer.ics(earlier.ics().replace("\r", "")))
        self.assertEqual(answer.ics(answer.ics().encode()), answer.ics())

    def test_options_are_those_of_the_command(self):
        self.assertEqual(shopc.parse(SHOP, rent=[4, 2]).solve().rental_cost, 23)
        self.assertEqual(shopc.parse(SHOP, minimize=["makespan"], route=["B", "A"]).solve().route, ["B", "A"])
        shop = shopc.parse(SHOP)
        self.assertEqual(shop.solve(sequence=["y", "x"]).rental_cost, 12)
        self.assertEqual([point.makespan for point in shop.solve(pareto=True).front], [5, 6.5])
        self.assertIn("johnson", [row.method for row in shop.solve(compare=True).comparison])
        self.assertIn("steps", json.loads(shop.solve(method="johnson", explain=True).json()))
        risk = shopc.parse("machine A\njob x { A (1, 2, 6) }").solve(risk=500).risk
        self.assertEqual(risk.runs, 500)
        self.assertTrue(2 < risk.makespan.p50 < risk.makespan.p90 < 6)

    def test_a_plan_is_read_back(self):
        shop = shopc.parse(SHOP)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "plan.csv")
            path.write_text(shop.solve(sequence=["y", "x"]).csv(), encoding="utf-8")
            self.assertEqual(shop.solve(plan=path).rental_cost, 12)
        self.assertEqual(shop.solve(plan=shop.solve(sequence=["y", "x"]).operations).rental_cost, 12)

    def test_times_beside_a_plans_dates_must_agree_with_them(self):
        shop = shopc.parse("start 2027-03-01\nmachine A\njob x { A 20 min }\njob y { A 20 min }")
        first, second = json.loads(shop.solve().json())["operations"]
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            shop.solve(plan=[first, second | {"job": second["job"].upper()}])
        for name in ("start", "end"):
            first[name], second[name] = second[name], first[name]
        with self.assertWarnsRegex(shopc.InputWarning, "say otherwise"):
            shop.solve(plan=[first, second])

    def test_a_method_that_misses_the_deadline_is_marked(self):
        rows = shopc.parse(SHOP, statements="deadline 5").solve(compare=True).comparison
        self.assertEqual({(row.makespan, row.is_feasible) for row in rows}, {(5, True), (6.5, False)})

    def test_no_plan_has_no_figures(self):
        answer = shopc.parse(SHOP, statements="deadline 1").solve()
        self.assertEqual((answer.status, answer.operations), ("infeasible", []))
        with self.assertRaisesRegex(shopc.NoPlanError, re.escape(answer.reason)):
            _ = answer.rental_cost
        self.assertNotIn("<img", answer._repr_html_())

    def test_a_notebook_gets_the_chart_and_names_stay_text(self):
        page = shopc.parse(MACHINES, jobs=[{"job": "<script>", "A": 1, "B": 2}]).solve()._repr_html_()
        self.assertIn("&lt;script&gt;", page)
        chart = base64.b64decode(re.search(r'base64,([^"]+)', page).group(1)).decode()
        self.assertIn("<svg", chart)
        self.assertNotIn("<script", page + chart)


class Errors(unittest.TestCase):
    def test_they_carry_diagnostics_even_between_processes(self):
        with self.assertRaisesRegex(shopc.InputError, "^mine.shop:2:9: error") as caught:
            shopc.parse("machine saw\njob x { sae 1 }", name="mine.shop")
        (diagnostic,) = pickle.loads(pickle.dumps(caught.exception)).diagnostics
        self.assertEqual((diagnostic.severity, diagnostic.place), ("error", ("mine.shop", 2, 9, 2, 12)))
        self.assertEqual(diagnostic.fix.replacement, "saw")

    def test_a_bad_cell_is_placed_by_its_row(self):
        with self.assertRaises(shopc.InputError) as caught:
            shopc.parse(MACHINES, jobs=[["job", "A", "B"], ["x", 1, 2], ["y", 1, -2]])
        self.assertEqual(caught.exception.diagnostics[-1].place.line, 3)

    def test_wrong_arguments(self):
        self.assertRaises(shopc.InputError, shopc.load, "no such \udcff file")
        self.assertRaises(shopc.UsageError, shopc.parse, SHOP, rent=[1, 2, 3])
        self.assertRaises(shopc.UsageError, shopc.parse(SHOP).solve, time_limit=-1)
        self.assertRaises(shopc.UsageError, shopc.parse(SHOP).solve, sequence=[])
        self.assertRaises(TypeError, shopc.parse, SHOP, rnet=1)
        self.assertRaises(TypeError, shopc.parse, SHOP, rent={1, 2})
        self.assertRaises(shopc.InputError, shopc.parse, "machine A", jobs=[{"job": "x", "A": object()}])
        for table in ("orders.csv", [1, 2], {"job": "x"}):
            self.assertRaises(TypeError, shopc.from_table, table)

    def test_what_is_ignored_is_warned_of_at_the_callers_line(self):
        with self.assertWarnsRegex(shopc.InputWarning, "Customer") as caught:
            shopc.parse(MACHINES, jobs=[{"job": "x", "A": 1, "B": 2, "Customer": "north"}])
        self.assertEqual(caught.filename, __file__)


class Tables(unittest.TestCase):
    def test_every_form_of_rows_is_the_same_shop(self):
        @dataclass
        class Order:
            job: str
            A: float
            B: float

        cells = [("x", 3, 1), ("y", 1, 2.5)]
        for table in (
            [("job", "A", "B"), *cells],
            (dict(zip(("job", "A", "B"), row, strict=True)) for row in cells),
            [namedtuple("Row", "job A B")(*row) for row in cells],
            [Order(*row) for row in cells],
            {"job": ["x", "y"], "A": [3, 1], "B": [1, 2.5]},
        ):
            self.assertEqual(shopc.parse(MACHINES, jobs=table).text(), shopc.parse(SHOP).text())

    def test_names_and_numbers_arrive_whole(self):
        names = ['a, "b"', "c;d;e;f", "#7", "扉\\"]
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            shop = shopc.from_table({"job": names, "A": [0.1 + 0.2, 1.234, 1e-5, 1000]}, columns={"A": "machine"})
        self.assertEqual(shop.jobs, names)
        self.assertEqual(shop.solve(sequence=names).makespan, 1001.53401)

    def test_dates_durations_and_estimates(self):
        def tardiness(due):
            return shopc.parse(DATED, jobs=[{"job": "x", "A": timedelta(hours=30), "due": due}]).solve().value

        self.assertEqual(tardiness(date(2027, 3, 1)), 6)
        self.assertEqual(tardiness(datetime(2027, 3, 1, 12, 30)), 17.5)
        self.assertEqual(tardiness(datetime(2027, 3, 1)), 6)
        self.assertRaises(shopc.InputError, tardiness, datetime(2027, 3, 1, tzinfo=timezone.utc))
        self.assertEqual(shopc.parse("machine A", jobs=[{"job": "x", "A": (1, 2, 6)}]).solve().makespan, 3)

    def test_midnights_mean_the_same_in_a_turned_table(self):
        day = datetime(2027, 3, 1)
        upright = [("job", "A", "release", "due"), ("x", 4, day.replace(hour=9), day), ("y", 4, day, day)]
        self.assertEqual(shopc.parse(DATED, jobs=upright).solve().value, 0)
        self.assertEqual(shopc.parse(DATED, jobs=zip(*upright, strict=True), rows="machines").solve().value, 0)
        turned = [("machine", "x", "y"), ("A", "4 h", "4 h"), ("release", day.replace(hour=9), 0), ("due", day, day)]
        self.assertEqual(shopc.parse(DATED, jobs=turned, rows="machines").solve().value, 0)
        numbered = [("job", 1, "release", "due"), (1, 4, day.replace(hour=9), day)]
        self.assertEqual(shopc.parse(DATED.replace("machine A", "machine 1"), jobs=numbered).solve().value, 0)
        upright = [("job", "A", "release", "due"), ("x", "4 h", day.replace(hour=9), day), ("y", "4 h", 0, None)]
        self.assertEqual(shopc.parse(DATED, jobs=upright).solve().value, 0)

    def test_a_duration_does_not_change_the_unit_of_rents(self):
        shop = shopc.parse("machine A { rent 10 }", jobs=[{"job": "x", "A": timedelta(minutes=90)}])
        self.assertEqual(shop.solve().rental_cost, 15)
        with self.assertWarnsRegex(shopc.InputWarning, "counts in hours"):
            shopc.from_table([{"job": "x", "saw (min)": 30, "due": timedelta(hours=1)}])

    def test_a_row_replaces_the_job_of_its_name(self):
        self.assertEqual(shopc.parse("machine A\njob x { A 3 }", jobs={"job": ["x"], "A": [4]}).solve().makespan, 4)

    def test_a_decimal_comma_in_text_does_not_scale_a_float(self):
        with self.assertWarns(shopc.InputWarning):
            shop = shopc.parse(MACHINES, jobs=[{"job": "x", "A": 1.234, "B": "3,5"}])
        self.assertEqual(shop.solve().makespan, 4.734)

    def test_jobs_take_the_place_of_the_models_sheet(self):
        model = MACHINES + 'jobs from "absent.csv"\njob z { A 1, B 1 }'
        shop = shopc.parse(model, jobs=[{"job": "x", "A": 1, "B": 2, "deadline": 3}], columns={"deadline": "deadline"})
        self.assertEqual(shop.solve().sequence, ["x", "z"])

    @needs_pandas
    def test_what_pandas_numbers_by_itself_is_no_data(self):
        import pandas

        bare = pandas.DataFrame([[5, 3, 4], [3, 2, 1]])
        for frame, size in ((bare, (2, 3)), (bare.iloc[:, 1:], (2, 2)), (bare.set_index(0), (2, 2))):
            shop = shopc.from_table(frame, rows="jobs")
            self.assertEqual((len(shop.jobs), len(shop.machines)), size)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            shopc.parse(MACHINES, jobs=pandas.DataFrame({"Order": [71, 75], "A": [3, 1], "B": [1, 2]})[::-1])
        operations = pandas.DataFrame({"order": ["x", "x"], "machine": ["A", "B"], "time": [1, 2]}, index=["p", "q"])
        self.assertRaisesRegex(shopc.UsageError, "rename_axis", shopc.from_table, operations)
        with self.assertWarnsRegex(shopc.InputWarning, "rename_axis"):
            shopc.parse(MACHINES, jobs=pandas.DataFrame({"A": [3, 1], "B": [1, 2]}, index=[1001, 1007]))
        self.assertRaises(TypeError, shopc.parse, SHOP, rent=pandas.Series({"B": 1, "A": 2}))

    @needs_pandas
    def test_numbered_columns_may_name_machines(self):
        import pandas

        for cheap, dear in ((101, 102), (2, 1), (0, 1)):
            model = f"machine {cheap} {{ rent 1 }}\nmachine {dear} {{ rent 10 }}"
            frame = pandas.DataFrame({dear: [1, 2], cheap: [30, 40]})
            for options in ({}, {"rows": "jobs"}):
                self.assertEqual(shopc.parse(model, jobs=frame, **options).solve().rental_cost, 380)
        for rows in ("jobs", "machines"):
            with self.assertWarnsRegex(shopc.InputWarning, "headings are left out"):
                shopc.from_table(pandas.DataFrame({101: [1, 2], 102: [3, 4], 107: [5, 6]}), rows=rows)

    @needs_pandas
    def test_numbered_columns_are_never_misread_in_silence(self):
        import pandas

        def parse(machines, table, **options):
            return shopc.parse(
                "".join(f"machine {name}\n" for name in machines), jobs=pandas.DataFrame(table), **options
            )

        with self.assertWarnsRegex(shopc.InputWarning, "column '3'"):
            parse("21", {1: [7, 8], 2: [30, 40], 3: [4, 4]})
        with self.assertWarnsRegex(shopc.InputWarning, "headings are left out"):
            parse("2B", {1: [7, 8], 2: [30, 40]}, rows="jobs")
        with self.assertWarnsRegex(shopc.InputWarning, "first row"):
            parse("12", [[1, 2], [3, 4], [5, 6]], rows="jobs")
        self.assertRaisesRegex(shopc.InputError, "negative", parse, "21", {1: [7, 8], 2: [30, -4]})
        cut = pandas.DataFrame([[0, "Item", "B", "A"], [0, "x", 1, 2], [0, "y", 3, 4]]).iloc[:, 1:]
        self.assertEqual(parse("AB", cut).jobs, ["x", "y"])
        placed = parse("AB", {1: [7, 9], 2: [30, 40]}, rows="jobs", columns={"#1": "B", "#2": "A"})
        self.assertEqual([row.end for row in placed.solve(sequence=["1", "2"]).operations], [30, 70, 37, 79])
        first = parse("10", [[7, 8]], rows="jobs").solve().operations[0]
        self.assertEqual((first.machine, first.end), ("1", 7))

    @needs_pandas
    def test_times_as_text_leave_the_names_to_the_index(self):
        import pandas

        frame = pandas.DataFrame({"A": ["1 h 30 min", "2 h"], "B": ["0:45", "-"]}, index=["x", "y"])
        self.assertEqual(shopc.parse(MACHINES, jobs=frame).jobs, ["x", "y"])
        self.assertEqual(shopc.parse(MACHINES, jobs=frame.assign(A=1, B=["3", "-"])).jobs, ["x", "y"])

    @needs_pandas
    def test_a_frame_goes_in_and_frames_come_out(self):
        import pandas

        frame = pandas.DataFrame({"job": ["x", "y"], "A": [3, 1], "B": [1, 2.5]})
        for table in (
            frame,
            frame.set_axis([9, 4]),
            frame.set_axis(["p", "q"]),
            frame.set_index("job"),
            frame.set_index("job", drop=False),
            frame.set_index("job").rename_axis(None),
            pandas.concat([frame[:1], frame[1:]], keys=["north", "south"]),
        ):
            self.assertEqual(shopc.parse(MACHINES, jobs=table).text(), shopc.parse(SHOP).text())
        site = shopc.load(ROOT / "examples/site.shop")
        answer = site.solve()
        self.assertEqual(site.solve(plan=pandas.DataFrame(answer.operations)).rental_cost, answer.rental_cost)
        with self.assertWarnsRegex(shopc.InputWarning, "say otherwise"):
            site.solve(plan=pandas.DataFrame(answer.operations).assign(start=0))
        self.assertEqual(pandas.DataFrame(answer.hires)["cost"].sum(), answer.rental_cost)
        self.assertEqual(pandas.DataFrame(answer.operations)["start_at"].dtype.kind, "M")

    @needs_pandas
    def test_a_frames_own_types(self):
        import pandas

        columns = {
            "job": [7, 8],
            "A": pandas.to_timedelta(["30h", "90min"]),
            "due": pandas.to_datetime(["2027-03-01", None]),
            "weight": pandas.array([0.1, None], dtype="Float32"),
        }
        answer = shopc.parse(DATED, jobs=pandas.DataFrame(columns)).solve()
        self.assertEqual((answer.sequence, answer.value, answer.makespan), (["7", "8"], 0.6, 31.5))


class Itertuples(unittest.TestCase):
    def rows(self, *headings):
        row = namedtuple("Pandas", ["Index", "job", *headings], rename=True)
        return [row(0, "x", 3, 1), row(1, "y", 1, 2)]

    def test_a_lost_heading_is_no_machine(self):
        with self.assertRaisesRegex(shopc.UsageError, "'_3' has lost its heading"):
            shopc.from_table(self.rows("saw", "Due Date"))
        shop = shopc.from_table(self.rows("saw", "Due Date"), columns={"_3": "due"})
        self.assertEqual(shop.machines, ["saw"])

    def test_the_index_is_no_machine(self):
        self.assertEqual(shopc.from_table(self.rows("saw", "mill")).machines, ["saw", "mill"])


class Spelling(unittest.TestCase):
    def test_errors_name_keyword_arguments(self):
        with self.assertRaisesRegex(shopc.UsageError, "^rent= has 3 values"):
            shopc.parse(SHOP, rent=[1, 2, 3])
        with self.assertRaisesRegex(shopc.UsageError, '^method="johnson" does not apply'):
            shopc.parse("machine A\njob x { A 1 }").solve(method="johnson")
        with self.assertRaisesRegex(shopc.UsageError, r'^ics\(\) needs dates.* statements="start 2027-03-01"$'):
            shopc.parse(SHOP).solve().ics()
        with self.assertRaises(shopc.InputError) as raised:
            shopc.from_table([{"job": "x", "saw": 1, "due": date(2027, 3, 2)}])
        for text in (str(raised.exception), " ".join(map(str, raised.exception.diagnostics))):
            self.assertIn('statements="start 2027-03-01", or use columns={"due": "ignore"}', text)

    def test_the_advice_can_be_pasted(self):
        path, options = ROOT / "examples/open-route-block.shop", {"rental": "together", "rent": 1}
        self.assertRegex(str(shopc.load(path, **options).solve()), 'add rental="cheapest"$')
        advice = """add --rental cheapest --route A,B --sequence '"x, y",Tom'\\''s'"""
        self.assertEqual(in_python(advice), """add rental="cheapest", route=["A", "B"], sequence=["x, y", "Tom's"]""")

    def test_the_users_own_text_stays(self):
        with self.assertRaises(shopc.InputError) as raised:
            shopc.parse('machine A\njob x { "use --rows jobs" 1 }  # --rent 4')
        self.assertIn("""machine '"use --rows jobs"'""", str(raised.exception))
        self.assertIn("# --rent 4", str(raised.exception))

    def test_every_argument_and_choice_is_known(self):
        names = {*ReadingOptions.__annotations__, *inspect.signature(shopc.Shop.solve).parameters} - {"self"}
        self.assertEqual(in_python("use --from 'a.csv'"), 'use start_from="a.csv"')
        for name in names - {"statements", "start_from"}:
            self.assertRegex(in_python("use --" + name.replace("_", "-")), f"^use {name}=")
        for option, choices in CHOICES.items():
            with self.assertRaises(shopc.UsageError) as raised:
                shopc.parse(SHOP).solve(method="?") if option == "method" else shopc.parse(SHOP, **{option: "?"})
            listed = str(raised.exception).partition("the choices are ")[2].partition(";")[0]
            self.assertEqual(set(re.findall(r"[\w-]+", listed)) - {"and", "or"}, set(choices.split("|")))


class Replanning(unittest.TestCase):
    SITE = """
    start 2027-03-01
    machine saw { rent 10 }
    job a { steps saw 4 }
    job b { steps saw 6, due 10 }
    minimize rental_cost
    scenario Dearer { saw.rent 20 }
    """

    def rows(self, **changes_to_a):
        operations = shopc.parse(self.SITE, minimize="flow_time").solve().operations
        return [row._asdict() | (changes_to_a if row.job == "a" else dict.fromkeys(changes_to_a)) for row in operations]

    def setUp(self):
        caught = warnings.catch_warnings()
        caught.__enter__()
        self.addCleanup(caught.__exit__)
        warnings.simplefilter("ignore", shopc.InputWarning)

    def test_a_table_with_work_left_says_what_changed(self):
        answer = shopc.parse(self.SITE, replan=self.rows(left=3), now=datetime(2027, 3, 1, 2, 0, 0, 5)).solve()
        self.assertEqual(answer.rental_cost, 110)
        (booking,), (move,), late = answer.changes
        self.assertEqual((booking.action, booking.before.end, booking.after.end), ("extend", 10, 11))
        self.assertEqual((move.after.job, move.before.start, move.after.start), ("b", 4, 5))
        self.assertEqual(late, ["b"])
        self.assertEqual(answer.floats, [shopc.Float(None, False), shopc.Float(0, True)])

    def test_a_promise_spares_the_other_jobs(self):
        shop = shopc.parse(self.SITE + "job rush { steps saw 1 }", replan=self.rows(), now=2)
        self.assertEqual(shop.solve(promise="rush").promise, ("rush", 11, 11, datetime(2027, 3, 1, 11), False))

    def test_scenarios_and_causes_are_rows(self):
        answer = shopc.parse(self.SITE).solve(scenarios=True, why="a", start_from=self.rows())
        self.assertEqual([(row.status, row.value) for row in answer.scenarios], [("optimal", 100), ("optimal", 200)])
        self.assertEqual(answer.why[-1].kind, "work")
        self.assertIsNone(answer.changes)

    def test_advice_has_the_statement_that_gets_it(self):
        advice = shopc.parse(self.SITE, minimize="makespan").solve(advise=True).scenarios[1]
        self.assertEqual((advice.statement, advice.metrics.makespan), ("saw.count 2", 6))
        self.assertEqual(shopc.parse(self.SITE, minimize="makespan", unlimited=True).solve().makespan, 6)


class Running(unittest.TestCase):
    def test_other_threads_run_and_ctrl_c_stops_it(self):
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        shop = endless_shop()
        # The search would never end if it held the lock.
        threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        self.assertRaises(KeyboardInterrupt, shop.solve, time_limit=0)
        self.assertEqual(shop.best_so_far.status, "feasible")
        self.assertEqual(len(shop.best_so_far.sequence), 60)


class Manual(unittest.TestCase):
    @needs_pandas
    def test_the_examples_print_what_the_page_says(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(ROOT)
        blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.DOTALL)
        examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "python.md", None, 0)
        failed, attempted = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
        self.assertEqual(failed, 0)
        self.assertGreater(attempted, 0)

"""Whatever a model says either changes its answer or draws a message. Each word is tried where it should count, and
in each known place where it cannot.
"""

import re

from common import ROOT, ProgramTest

# Each {name} marks where that kind of word goes. The jobs' order matters, and the press has to wait for the saw.
LINE = """
machine saw {{ rent 3, {saw} }}
machine press {{ rent 5, unavailable 9..12, {press} }}
job a {{ saw 4, press 3, {a} }}
job b {{ saw 6, press 1, {b} }}
job c {{ saw 5, press 2 }}
{statement}
"""
DATED = """
start 2027-03-01
hours mon..fri 08:00..17:00
machine saw {{ {saw} }}
machine press {{ rent 100 per day, {press} }}
job a {{ saw 2 d, press 3, {a} }}
job b {{ saw 6 d, press 1, {b} }}
{statement}
"""
STEPS = """
machine saw {{ rent 3, {saw} }}
machine press {{ rent 5, {press} }}
machine oven
job a {{ steps saw 4 -> press 3, {a} }}
job b {{ steps saw 2 -> press 6, {b} }}
job c {{ steps saw 1, {c} }}
{statement}
"""
CREWS = """
start 2027-03-01
hours mon..fri 08:00..16:00
calendar night {{ hours daily 22:00..06:00 }}
machine saw {{ {saw} }}
crew gang {{ {press} }}
job a {{ takes 6, {a} }}
job b {{ steps saw 4 setup 1, {b} }}
job c {{ takes 5, needs gang }}
job d {{ takes 1, calendar night }}
{statement}
"""
UNITS = "machine saw {{ unit one {{ {one} }}, unit two }}\njob a {{ saw 4, one.cost 1, two.cost 2 }}\n{statement}"
ONE_JOB = "machine saw {{ {saw} }}\nmachine press {{ {press} }}\njob a {{ {a} }}\n{statement}"
CHANGEOVER = "changeover saw {\nfrom | a | b | c\na | 0 | 1 | 1\nb | 2 | 0 | 2\nc | 3 | 3 | 0\n}"

# The model, the place and the words, and any other words that they need around them.
COUNTS = [
    (LINE, "statement", "block c, b"),
    (LINE, "statement", "group a, b", {"b": "release 20", "statement": "minimize flow_time"}),
    (LINE, "statement", "route press -> saw"),
    (LINE, "statement", "rental together"),
    (LINE, "statement", "setups after", {"a": "saw.setup 2"}),
    (LINE, "statement", "transports on_machines", {"a": "transport 2"}),
    (LINE, "statement", "interruptions forbid", {"a": "release 4"}),
    (LINE, "statement", CHANGEOVER),
    (STEPS, "statement", "routing r { steps saw 2 each }\njob d { routing r, quantity 3 }"),
    (STEPS, "statement", 'routings from "routings.csv"\njob d { routing r }'),
    (STEPS, "statement", 'machines from "machines.csv"'),
    (LINE, "statement", "deadline 15"),
    (LINE, "statement", "minimize flow_time"),
    (LINE, "statement", 'shop "Mill"'),
    (LINE, "statement", 'currency "£"'),
    (LINE, "statement", 'time_unit "min"'),
    (LINE, "statement", "start 2027-03-01"),
    (LINE, "statement", "overtaking allow"),
    (LINE, "statement", "precedence c -> a"),
    (LINE, "statement", "no_wait"),
    (LINE, "statement", "blocking"),
    (LINE, "statement", "estimates pert", {"a": "release (1, 2, 30)"}),
    (LINE, "statement", "grid 0.5", {"a": "max_wait 0"}),
    (DATED, "statement", "hours sat 08:00..12:00"),
    (DATED, "statement", "closed 2027-03-02"),
    (DATED, "statement", "day 8 h"),
    (DATED, "saw", "rent 10 per day"),
    (DATED, "saw", "unavailable 2027-03-02"),
    (DATED, "saw", "hours daily 06:00..22:00"),
    (DATED, "saw", "day 4 h"),
    (DATED, "saw", "interruptions forbid"),
    (DATED, "press", "delivery 50"),
    (DATED, "press", "minimum 3 days"),
    (DATED, "press", "charged when_open", {"a": "deadline 2027-03-03"}),
    (DATED, "press", "rehire", {"a": "deadline 2027-03-03"}),
    (LINE, "press", "no_idle"),
    (STEPS, "saw", "count 2", {"statement": "minimize makespan"}),
    (STEPS, "saw", "owned 1", {"saw": "count 2"}),
    (STEPS, "saw", "blocking", {"statement": "minimize makespan", "c": "release 6"}),
    (UNITS, "one", "available 1"),
    (ONE_JOB, "a", "press.probability 1/2", {"a": "saw 2, press 4"}),
    (LINE, "a", "saw.setup 2"),
    (LINE, "a", "saw.setup_probability 1/2", {"a": "saw.setup 2"}),
    (LINE, "a", "saw.transport 2"),
    (LINE, "a", "saw.max_wait 0"),
    (LINE, "a", "transport 2"),
    (LINE, "a", "release 20"),
    (LINE, "b", "due 7", {"statement": "rental cheapest"}),
    (LINE, "b", "weight 9", {"statement": "minimize flow_time"}),
    (LINE, "a", "family c", {"statement": CHANGEOVER}),
    (LINE, "a", "quantity 2"),
    (LINE, "b", "deadline 7"),
    (LINE, "a", "max_wait 0"),
    (LINE, "statement", "job d { steps press 1 }"),
    (UNITS, "statement", "job b { saw 1, one.cost 3, two.cost 1 }"),
    (LINE, "statement", "jobs {\njob | saw | press\nd | 1 | 1\n}"),
    (STEPS, "statement", "machine kiln { rent 1 }\njob d { steps kiln 1 }"),
    (ONE_JOB, "saw", "unit one", {"a": "saw -, press 1"}),
    (CREWS, "statement", "crew fitter\njob e { takes 1, needs fitter }"),
    (CREWS, "statement", "calendar early { hours daily 00:00..08:00 }\njob e { takes 1, calendar early }"),
    (CREWS, "statement", "unavailable gang 2027-03-01"),
    (CREWS, "statement", "hours 2027-03-01 06:00..08:00"),
    (CREWS, "saw", "needs gang"),
    (CREWS, "saw", "setup_needs gang"),
    (CREWS, "saw", "calendar night"),
    (CREWS, "press", "closed 2027-03-01"),
    (CREWS, "press", "count unlimited", {"a": "needs gang"}),
    (CREWS, "statement", "job e { takes 30 h elapsed }"),
    (CREWS, "a", "needs gang"),
    (CREWS, "b", "after a SS + 3"),
    (CREWS, "a", "calendar night"),
    (CREWS, "a", 'part_of "Plot 3"'),
    (DATED, "statement", "overtime sat 08:00..17:00 at 1"),
    (DATED, "statement", "overhead 10 per day"),
    (DATED, "saw", "running 10 per hour"),
    (DATED, "saw", "overtime sat 08:00..17:00 at 1", {"statement": "minimize makespan"}),
    (DATED, "a", "penalty 10 per day", {"a": "due 3"}),
    (STEPS, "saw", "holds 2"),
    (STEPS, "a", "size 2", {"saw": "holds 2"}),
    (DATED, "statement", "now 2027-03-02 08:00"),
    (DATED, "statement", "on_hire press 2027-03-01", {"statement": "now 2027-03-02 08:00"}),
    (LINE, "statement", 'replan from "plan.csv"', {"statement": "now 5"}),
    (LINE, "statement", "freeze 40", {"statement": 'now 5\nreplan from "plan.csv"'}),
    (LINE, "statement", 'scenario "Two saws" { saw.count 2 }'),
]

# The same, after the code of the warning that the words must draw.
WARNS = [
    ("transport-after-last-step", LINE, "a", "press.transport 2"),
    ("transport-after-last-step", STEPS, "a", "press.transport 2"),
    ("transport-after-last-step", STEPS, "c", "transport 2"),
    ("transport-after-last-step", ONE_JOB, "a", "saw.transport 2", {"a": "saw 1, press -"}),
    ("transport-after-last-step", LINE, "statement", "route press -> saw", {"a": "saw.transport 2"}),
    ("wait-after-last-step", LINE, "a", "press.max_wait 2"),
    ("wait-after-last-step", STEPS, "c", "max_wait 2"),
    ("not-visited", STEPS, "a", "oven.setup 2"),
    ("not-visited", STEPS, "a", "oven.transport 2"),
    ("not-visited", ONE_JOB, "a", "saw.max_wait 2", {"a": "saw -, press 1"}),
    ("no-setup-to-multiply", LINE, "a", "saw.setup_probability 1"),
    ("nothing-to-block", LINE, "press", "blocking"),
    ("due-ignored", LINE, "a", "due 3"),
    ("due-ignored", DATED, "statement", "minimize rental_cost", {"a": "due 3"}),
    ("weight-ignored", LINE, "a", "weight 3"),
    ("weight-ignored", DATED, "a", "weight 3", {"a": "due 3", "statement": "minimize max_tardiness"}),
    ("family-ignored", LINE, "a", "family red"),
    ("all-owned", STEPS, "saw", "owned 1"),
    ("term-without-rent", DATED, "saw", "minimum 2 days"),
    ("term-without-rent", DATED, "saw", "charged when_open"),
    ("term-without-rent", DATED, "saw", "rehire", {"saw": "delivery 5"}),
    ("own-hours-replace", DATED, "saw", "hours sat 07:00..12:00"),
    ("own-hours-replace", DATED, "press", "hours fri 08:00..12:00"),
    ("own-hours-replace", DATED, "saw", "hours mon..fri 17:00..20:00"),
    ("long-days", DATED, "statement", "hours mon 17:00..19:00"),
    ("day-unused", LINE, "statement", "day 8 h"),
    ("grid-under-rules", LINE, "statement", "grid 0.5"),
    ("grid-not-finer", STEPS, "statement", "grid 4"),
    ("steps-keep-order", STEPS, "statement", "route open"),
    ("lone-job", LINE, "statement", "block a"),
    ("never-needed", CREWS, "statement", "crew fitter"),
    ("calendar-unused", CREWS, "statement", "calendar early { hours daily 00:00..08:00 }"),
    ("empty-step-holds", CREWS, "statement", "job e { takes 0, needs gang }"),
    ("never-chosen", CREWS, "statement", "job e { steps saw 1 or saw 2 with 2 gang }"),
    ("no-setup-to-staff", CREWS, "statement", "machine mill { setup_needs gang }"),
    ("overtime-opens-nothing", DATED, "statement", "overtime mon 09:00..10:00 at 1"),
    ("size-ignored", STEPS, "a", "size 2"),
]

# Near to those, but meant.
SILENT = [
    (LINE, "statement", "route any", {"a": "press.transport 2"}),
    (LINE, "statement", "jobs {\njob | saw | press | saw.transport | press.transport\nd | 1 | 1 | 2 | 2\n}"),
    (STEPS, "statement", "job d { steps saw 1 -> press 1 -> saw 1, saw.transport 2 }"),
    (DATED, "statement", "job d { steps press 1 -> saw 0, press.transport 7 days }"),
    (
        "machine A\nmachine B\n{statement}",
        "statement",
        "jobs {\njob | A | B | transport\nx | 1 | - | 2\ny | 1 | 1 | 2\n}",
    ),
    ("start 2027-03-01\nmachine A\njob x {{ A 5 d }}\n{statement}", "statement", "day average"),
    (DATED, "saw", "hours mon..fri 22:00..06:00"),
    (DATED, "saw", "hours mon..wed 08:00..17:00"),
    (DATED, "statement", "hours sat 08:00..12:00"),
    (DATED, "statement", "day average", {"statement": "hours mon 17:00..19:00"}),
    (LINE, "a", "due 3", {"statement": "minimize rental_cost + 2 * late_jobs"}),
]


def with_and_without(model, place, words, around=None):
    places = dict.fromkeys(re.findall(r"(?<!{){(\w+)}", model), "") | (around or {})
    joint = "\n" if place == "statement" else ", "
    return model.format(**places | {place: places[place] + joint + words}), model.format(**places)


class EveryWord(ProgramTest):
    def codes(self, text):
        return [message["code"] for message in self.result(self.write("m.shop", text), "--check")["messages"]]

    def report(self, text):
        self.write("plan.csv", "job,machine,start,end\na,saw,0,4\nb,saw,30,36\n")
        self.write("routings.csv", "routing,machine,each\nr,saw,2\n")
        self.write("machines.csv", "machine,count\nsaw,2\n")
        options = ["--report", "--threads", "1", "--time-limit", "0"] + ["--scenarios"] * ("scenario" in text)
        process = self.start(self.write("m.shop", text), *options)
        report = process.communicate()[0].decode()
        self.assertIn(process.returncode, (0, 3), text)
        # The conventions repeat the model's words, whether or not they count.
        return re.sub(r"\nConventions.*?\n\n", "", report, flags=re.DOTALL)

    def test_each_word_can_change_the_answer(self):
        for case in COUNTS:
            with self.subTest(case[2]):
                text, without = with_and_without(*case)
                self.assertNotEqual(self.report(text), self.report(without))

    def test_each_word_of_the_language_is_tried(self):
        table = (ROOT / "grammar/keywords.hpp").read_text(encoding="utf-8")
        words = re.findall(r'{Place::k(Statement|Property|JobField|MachineField), "(\w+)"', table)
        self.assertGreater(len(words), 50)
        patterns = {
            "Statement": r"(^|\n){}\b",
            "Property": r"^{}\b",
            "JobField": r"(^|{{ ){}\b",
            "MachineField": r"\.{}\b",
        }
        places = {"Statement": ["statement"], "Property": ["saw", "press"]}
        for kind, word in words:
            tried = [case[2] for case in COUNTS if case[1] in places.get(kind, ["statement", "a", "b"])]
            self.assertTrue(any(re.search(patterns[kind].format(word), each) for each in tried), f"{kind} {word}")

    def test_a_word_without_effect_draws_a_warning(self):
        for code, *case in WARNS:
            with self.subTest(case[2]):
                text, without = with_and_without(*case)
                self.assertIn(code, self.codes(text))
                self.assertNotIn(code, self.codes(without))

    def test_a_word_that_is_meant_draws_none(self):
        for case in SILENT:
            with self.subTest(case[2]):
                self.assertEqual(self.codes(with_and_without(*case)[0]), [])

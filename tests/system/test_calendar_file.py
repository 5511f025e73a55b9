"""`--ics`, held to RFC 5545."""

import json
import re

from common import HOSTILE_NAMES, ProgramTest

NAMES = [*HOSTILE_NAMES[:3], "a, b; c\\n", "門" * 60]


def events_in(data):
    bodies = re.findall(r"BEGIN:VEVENT\r\n(.*?)\r\nEND:VEVENT", data.replace(b"\r\n ", b"").decode(), re.DOTALL)
    return [dict(line.split(":", 1) for line in body.split("\r\n")) for body in bodies]


class CalendarFile(ProgramTest):
    def setUp(self):
        super().setUp()
        jobs = "".join(f"job {json.dumps(name, ensure_ascii=False)} {{ A 5, B 0 }}\n" for name in NAMES)
        model = self.write("model.shop", f"start 2027-03-01\nmachine A {{ rent 9 per day }}\nmachine B\n{jobs}")
        self.plan = self.result(model, "--ics", "plan.ics")
        self.data = (self.folder / "plan.ics").read_bytes()
        self.events = events_in(self.data)

    def test_lines_are_short_and_hold_whole_characters(self):
        for line in self.data.removesuffix(b"\r\n").split(b"\r\n"):
            self.assertLessEqual(len(line), 75)
            self.assertNotRegex(line.decode(), "[\x00-\x1f]")

    def test_has_each_hire_and_operation_once(self):
        starts = [self.plan["machines"][0]["hired_at"], *(run["start_at"] for run in self.plan["operations"])]
        self.assertEqual([event["DTSTART"] for event in self.events], [re.sub("[-:]", "", at) for at in starts])
        self.assertEqual(len({event["UID"] for event in self.events}), len(starts))
        self.assertTrue(all(event.get("DTEND", "9") > event["DTSTART"] for event in self.events))

    def test_names_stay_text(self):
        summaries = [event["SUMMARY"] for event in self.events]
        self.assertFalse([summary for summary in summaries if re.search("[,;]", re.sub(r"\\.", "", summary))])
        self.assertLessEqual({f"{name}: A" for name in NAMES}, {re.sub(r"\\(.)", r"\1", own) for own in summaries})


class Revisions(ProgramTest):
    LONG_NAME = "門" * 60

    def plan(self, *times, head="start 2027-03-01", name="plan.ics"):
        """Writes the jobs x, y and one with a long name in this order, as far as they have times."""
        jobs = dict(zip(("x", "y", self.LONG_NAME), times, strict=False))
        rows = "".join(f'job "{job}" {{ A {time} }}\n' for job, time in jobs.items())
        self.shopc(self.write("model.shop", f"{head}\nmachine A\n{rows}"), "--sequence", ",".join(jobs), "--ics", name)
        return (self.folder / name).read_bytes()

    def revisions(self, *times):
        return [(event.get("SEQUENCE", "0"), event.get("STATUS")) for event in events_in(self.plan(*times))]

    def test_only_a_changed_event_is_revised(self):
        before, after = events_in(self.plan(1, 2)), events_in(self.plan(1, 3))
        self.assertEqual(after[0], before[0])
        self.assertEqual((after[1]["UID"], after[1]["SEQUENCE"]), (before[1]["UID"], "1"))
        self.assertGreater(after[1]["DTSTAMP"], before[1]["DTSTAMP"])
        self.assertEqual(self.revisions(2, 3), [("1", None), ("2", None)])

    def test_unchanged_plan_keeps_its_bytes(self):
        for times in ((1, 2, 3), (2, 2, 3), (2, 2)):
            self.assertEqual(self.plan(*times), self.plan(*times))

    def test_dropped_event_is_cancelled_once_and_can_come_back(self):
        self.plan(1, 2, 3)
        self.assertEqual(self.revisions(1, 2), [("0", None), ("0", None), ("1", "CANCELLED")])
        self.assertEqual(self.revisions(1), [("0", None), ("1", "CANCELLED"), ("1", "CANCELLED")])
        self.assertEqual(self.revisions(1, 2, 3), [("0", None), ("2", None), ("2", None)])

    def test_any_other_file_is_simply_replaced(self):
        fresh = self.plan(1, name="fresh.ics")
        for head in ("start 2027-02-01", 'start 2027-03-01\nshop "Another"'):
            self.plan(4, 5, head=head)
            self.assertEqual(self.plan(1), fresh)
        for damaged in (b"notes", fresh[:150], fresh.replace(b"SUMMARY:", b"SUMMARY:" + b"\x80" * 200)):
            (self.folder / "plan.ics").write_bytes(damaged)
            self.assertEqual(self.plan(1), fresh)

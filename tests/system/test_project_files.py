"""MS Project XML and Primavera XER, in and out. Each expected date is worked out from the calendar of March 2027."""

import xml.etree.ElementTree as ElementTree

from common import HOSTILE_NAMES, ROOT, ProgramTest, hostile_shop
from project_files import (
    FIVE_DAYS,
    PROJECT,
    activity,
    at,
    element,
    exception,
    link,
    ms_project,
    relation,
    task,
    week,
    xer,
    xer_calendar,
)


class ProjectTest(ProgramTest):
    def plan(self, text, *options, name="p.txt", encoding="utf-8"):
        (self.folder / name).write_bytes(text.encode(encoding))
        self.last = self.result(name, "--threads", "1", *options)
        return {job["name"]: (job["start_at"][8:16], job["end_at"][8:16]) for job in self.last["jobs_planned"]}

    def warnings(self):
        return " ".join(message["text"] for message in self.last["messages"] if message["severity"] == "warning")

    def refusal(self, text):
        return self.shopc(self.write("p.xml", text), status=1).stderr


class MsProject(ProjectTest):
    def test_each_kind_of_link_and_lag(self):
        for kind, lag, form, start in [
            (1, 0, 7, "04T08:00"),
            (1, 9600, 7, "08T08:00"),
            (1, -2400, 5, "03T12:00"),
            (1, 28800, 8, "08T08:00"),
            (1, 50, 19, "05T12:00"),
            (3, 4800, 39, "02T08:00"),
            (0, 0, 7, "03T08:00"),
            (2, 9600, 7, "02T08:00"),
        ]:
            with self.subTest(kind=kind, lag=lag, form=form):
                self.assertEqual(
                    self.plan(ms_project(task(1, 24), task(2, 8, link(1, kind, lag, form))))["T2"][0], start
                )

    def test_exceptions_of_a_calendar(self):
        old_form = element(
            "WeekDays", element("WeekDay", element("TimePeriod", FromDate=at(2), ToDate=at(2)), DayType=0, DayWorking=0)
        )
        short_week = element("WorkWeek", element("TimePeriod", FromDate=at(8), ToDate=at(14)), week((2, 3), (8, 12)))
        for standard, end in [
            ("", "12T16:00"),
            (exception(2, 3), "16T16:00"),
            (exception(6, 6, (8, 12)), "12T12:00"),
            (exception(1, 31, Type=6, DaysOfWeek=32), "16T16:00"),
            (exception(1, 31, Type=6, DaysOfWeek=32, Period=2), "15T16:00"),
            (exception(1, 31, Type=5, MonthItem=4, MonthPosition=1), "15T16:00"),
            (exception(1, 31, Type=2, Month=2, MonthDay=9), "15T16:00"),
            (exception(1, 31, Type=2, Month=3, MonthDay=9), "12T16:00"),
            (element("WorkWeeks", short_week), "18T16:00"),
        ]:
            with self.subTest(standard):
                self.assertEqual(self.plan(ms_project(task(1, 80), standard=standard))["T1"][1], end)
        text = ms_project(task(1, 16)).replace("</WeekDays>", old_form.removeprefix("<WeekDays>"), 1)
        self.assertEqual(self.plan(text)["T1"][1], "03T16:00")

    def test_a_tasks_own_calendar_has_none_of_the_projects_holidays(self):
        daily = element("Calendar", week(range(1, 8), (8, 16)), UID=2, Name="Daily", IsBaseCalendar=1)
        plan = self.plan(
            ms_project(
                task(1, 56, CalendarUID=2), task(2, 48, DurationFormat=8), standard=exception(2, 3), calendars=daily
            )
        )
        self.assertEqual(plan, {"T1": ("01T08:00", "07T16:00"), "T2": ("01T08:00", "03T08:00")})

    def test_summaries_pass_on_their_links_and_constraints(self):
        tasks = [
            task(1, 0, Name="Ground", Summary=1, ConstraintType=4, ConstraintDate=at(2)),
            task(2, 8, OutlineLevel=2),
            task(3, 16, OutlineLevel=2),
            task(4, 0, link(1), Name="T2"),
        ]
        self.assertEqual(
            self.plan(ms_project(*tasks)),
            {"T2 (2)": ("02T08:00", "02T16:00"), "T3": ("02T08:00", "03T16:00"), "T2 (4)": ("03T16:00", "03T16:00")},
        )

    def test_constraints(self):
        for kind, end, warns in [
            (2, "05T16:00", True),
            (3, "04T08:00", True),
            (4, "05T16:00", False),
            (5, "02T16:00", True),
            (6, "04T08:00", False),
        ]:
            with self.subTest(kind):
                planned = self.plan(ms_project(task(1, 16, ConstraintType=kind, ConstraintDate=at(4))))["T1"][1]
                self.assertEqual(planned.replace("03T16:00", "04T08:00"), end)
                self.assertEqual("task 'T1'" in self.warnings(), warns)

    def test_a_manual_task_keeps_its_dates_over_its_link(self):
        tasks = (
            task(1, 40, Start=at(1), Finish=at(5, "16:00")),
            task(2, 8, link(1), Manual=1, Start=at(3), Finish=at(3, "16:00")),
        )
        self.assertEqual(self.plan(ms_project(*tasks))["T2"][0], "03T08:00")
        self.assertIn("break its link from 'T1'", self.warnings())

    def test_a_summary_of_inactive_tasks_is_no_job(self):
        self.assertEqual(
            list(self.plan(ms_project(task(1, 80), task(2, 80, OutlineLevel=2, Active=0), task(3, 8)))), ["T3"]
        )

    def with_gang(self, units=1):
        leave = element("Calendar", exception(2, 2), UID=2, Name="Gang", BaseCalendarUID=1)
        gang = element("Resource", UID=1, Name="Gang", Type=1, MaxUnits=1, StandardRate=10, CalendarUID=2)
        assignments = "".join(element("Assignment", TaskUID=uid, ResourceUID=1, Units=units) for uid in (1, 2))
        return ms_project(task(1, 16), task(2, 16), calendars=leave, resources=gang, assignments=assignments)

    def test_units_rates_and_leave_of_a_resource(self):
        self.plan(self.with_gang())
        self.assertEqual((self.last["finish_at"], self.last["bill"]["running"]), (at(5, "16:00"), 320))
        self.plan(self.with_gang(0.5))
        self.assertEqual((self.last["finish_at"], self.last["bill"]["running"]), (at(3, "16:00"), 160))

    def test_a_model_puts_hire_terms_on_a_resource(self):
        self.write("p.xml", self.with_gang())
        self.plan('jobs from "p.xml"\nmachine gang { rent 100 per day, delivery 30 }\n', name="m.shop")
        # It waits until after its leave, and the rent takes the place of the file's rate.
        self.assertEqual(self.last["metrics"]["rental_cost"], 4 * 100 + 30)

    def test_progress_is_fact_up_to_the_status_date(self):
        tasks = (
            task(1, 8, ActualStart=at(1), ActualFinish=at(2, "16:00")),
            task(2, 16, link(1), ActualStart=at(3), RemainingDuration="PT24H0M0S"),
            task(3, 8),
        )
        plan = self.plan(ms_project(*tasks, StatusDate=at(3, "16:00")))
        self.assertEqual(
            plan, {"T1": ("01T08:00", "02T16:00"), "T2": ("03T08:00", "08T16:00"), "T3": ("04T08:00", "04T16:00")}
        )

    def test_declared_encodings(self):
        for encoding in ("windows-1251", "utf-16"):
            text = ms_project(task(1, 8, Name="Кран & <стрела>")).replace("UTF-8", encoding)
            self.assertEqual(list(self.plan(text, encoding=encoding)), ["Кран & <стрела>"])

    def test_entities_and_deep_nesting_are_refused(self):
        self.write("secret.txt", "hidden")
        declared = '<!DOCTYPE Project [<!ENTITY e SYSTEM "secret.txt">]>\n<Project>'
        self.assertIn("DOCTYPE", self.refusal(ms_project(task(1, 8)).replace("<Project>", declared)))
        self.assertIn("depth of the XML", self.refusal(ms_project("<a>" * 200_000 + "</a>" * 200_000)))


class Primavera(ProjectTest):
    def test_links_holidays_and_the_outline(self):
        holiday = FIVE_DAYS | {"clndr_data": xer_calendar(range(2, 7), "8:00 AM", "4:00 PM", "(0||0(d|46448)())")}
        outline = [
            {"wbs_id": 1, "proj_node_flag": "Y", "wbs_name": "Site"},
            {"wbs_id": 2, "parent_wbs_id": 1, "wbs_name": 'The ""yard""'},
        ]
        text = xer(
            CALENDAR=[holiday],
            PROJWBS=outline,
            TASK=[activity(1, 16, wbs_id=2), activity(2, "7,5")],
            TASKPRED=[relation(1, 2, "SS", 8)],
        )
        self.assertEqual(self.plan(text), {"T1": ("01T08:00", "03T16:00"), "T2": ("03T08:00", "03T15:30")})
        self.assertIn(r'"The \"yard\""', self.shopc("p.txt", "--emit", "shop").stdout)

    def test_a_lag_counts_on_the_calendar_that_the_project_says(self):
        daily = {"clndr_id": 2, "clndr_name": "Daily", "clndr_data": xer_calendar(range(1, 8), "08:00", "16:00")}
        tasks = [
            activity(1, 40, clndr_id=2, early_start_date="2027-03-01 08:00", early_end_date="2027-03-05 16:00"),
            activity(2, 8),
        ]
        for rule, start in [("Predecessor", "09T08:00"), ("Successor", "11T08:00"), ("24Hour", "08T08:00")]:
            options = [{"proj_id": 1, "sched_calendar_on_relationship_lag": f"rcal_{rule}"}]
            text = xer(CALENDAR=[FIVE_DAYS, daily], SCHEDOPTIONS=options, TASK=tasks, TASKPRED=[relation(1, 2, lag=24)])
            self.assertEqual(self.plan(text)["T2"][0], start, rule)

    def test_work_goes_on_from_the_data_date(self):
        tasks = [
            activity(1, 40, act_start_date="2027-03-01 08:00", remain_drtn_hr_cnt=8),
            activity(2, 8, cstr_type="CS_MSOA", cstr_date="2027-03-10 08:00"),
        ]
        plan = self.plan(xer(PROJECT=[PROJECT | {"last_recalc_date": "2027-03-08 00:00"}], TASK=tasks))
        self.assertEqual(plan, {"T1": ("01T08:00", "08T16:00"), "T2": ("10T08:00", "10T16:00")})

    def test_the_rest_of_work_that_began_out_of_sequence_ends_as_the_file_says(self):
        tasks = [activity(1, 16), activity(2, 8, act_start_date="2027-03-01 08:00", reend_date="2027-03-04 16:00")]
        text = xer(PROJECT=[PROJECT | {"last_recalc_date": "2027-03-02 00:00"}], TASK=tasks, TASKPRED=[relation(1, 2)])
        self.assertEqual(self.plan(text)["T2"][1], "04T16:00")
        self.assertIn("task 'T2'", self.warnings())

    def test_several_projects(self):
        other = PROJECT | {"proj_id": 2, "proj_short_name": "OTHER", "plan_start_date": "2027-03-08 00:00"}
        tasks = [activity(1, 8), activity(2, 8, proj_id=2)]
        self.assertEqual(self.plan(xer(PROJECT=[PROJECT, other], TASK=tasks))["T2"][0], "08T08:00")
        text = xer(PROJECT=[PROJECT, other | {"export_flag": "N"}], TASK=tasks)
        self.assertEqual(list(self.plan(text)), ["T1"])
        self.assertIn("'OTHER' is left out", self.warnings())
        self.assertEqual(list(self.plan(text, "--instance", "other")), ["T2"])

    def test_code_pages(self):
        for name, encoding in [("Béton", "cp1252"), ("Бетонные работы", "cp1251"), ("混凝土", "utf-8")]:
            self.assertEqual(list(self.plan(xer(TASK=[activity(1, 8, task_name=name)]), encoding=encoding)), [name])


class Writing(ProjectTest):
    def test_a_plan_reads_back_with_its_dates_and_links(self):
        for example in ("bridge", "yard", "saturdays"):
            with self.subTest(example):
                plan = self.plan(
                    (ROOT / f"examples/{example}.shop").read_text(),
                    "--work-limit",
                    "20",
                    "--msproject",
                    "p.xml",
                    name="m.shop",
                )
                written = (self.folder / "p.xml").read_text()
                self.assertEqual({job: dates for job, dates in self.plan(written).items() if job in plan}, plan)
                self.assertEqual(self.warnings(), "")
        self.assertIn("<PredecessorLink>", written)

    def test_names_stay_text(self):
        model = self.write("m.shop", hostile_shop().replace("time_unit", "#") + "start 2027-03-01\n")
        root = ElementTree.fromstring(self.shopc(model, "--msproject", "-").stdout)
        self.assertLessEqual(set(HOSTILE_NAMES[:-1]), {name.text for name in root.findall(".//{*}Task/{*}Name")})

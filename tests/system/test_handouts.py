"""Workbooks whose sheets are joined, the sheets that are handed out, and copies with no prices."""

import re
import zipfile

import workbooks
from common import ProgramTest

ORDERS = [
    ["Order", "Part", "Qty", "Customer", "Due", "Charge"],
    ["O1", "Hub", 10, "=Mill Lane", "2027-03-01", 77.7],
    ["O2", "Pin", 120, "Depot", "2027-03-01", 77.7],
]
ROUTINGS = [
    ["Part", "Op", "Work centre", "Setup (min)", "Run (min/pc)"],
    ["Hub", 10, "Lathe", 30, 6],
    ["Hub", 20, "Mill", 60, 12],
    ["Pin", 10, "Lathe", 0, 5],
]
CENTRES = [["Work centre", "Machines", "Day rate"], ["Lathe", 2, 0], ["Mill", 1, 4321]]
WEEK = [
    "--with",
    "start 2027-03-01",
    "--with",
    "hours mon..fri 08:00..16:00",
    "--with",
    "currency GBP",
    "--minimize",
    "rental_cost,flow_time",
]


class Handouts(ProgramTest):
    def run_factory(self, *options):
        sheets = {"Centres": CENTRES, "Notes": [["Ring the depot"]], "Routings": ROUTINGS, "Orders": ORDERS}
        workbooks.write(self.folder / "erp.xlsx", {"sheets": sheets})
        return self.shopc("erp.xlsx", *WEEK, "--xlsx", "plan.xlsx", *options)

    def sheet(self, name):
        heading, *rows = [
            [cell[2:] for cell in row] for row in workbooks.call("read_here", str(self.folder / "plan.xlsx"))[name]
        ]
        return [dict(zip(heading, row, strict=True)) for row in rows]

    def test_sheets_are_joined_and_any_other_is_named(self):
        said = self.run_factory().stderr
        self.assertIn("'Orders' as the jobs, 'Routings' as their routings and 'Centres' as the machines", said)
        self.assertIn("nothing is read from 'Notes'", said)

    def test_dispatch_list_says_where_work_comes_from(self):
        self.run_factory()
        (row,) = (row for row in self.sheet("Dispatch") if row["Machine or crew"] == "Mill")
        self.assertRegex(row["Comes from"], "Lathe #[12]")
        wanted = {
            "Job": "O1",
            "Part": "Hub",
            "Customer": "=Mill Lane",
            "Quantity": "10",
            "Step": "2 of 2",
            "Setup (h)": "1",
            "Start": "2027-03-01 09:30:00",
            "Due": "2027-03-01 00:00:00",
        }
        self.assertEqual({key: row[key] for key in wanted}, wanted)

    def test_a_step_stands_under_each_of_its_days(self):
        self.run_factory()
        rows = [(row["Day"], row["Note"]) for row in self.sheet("Dispatch") if row["Job"] == "O2"]
        self.assertEqual(rows, [("Mon 1 Mar 2027", "None"), ("Tue 2 Mar 2027", "goes on")])

    def test_order_book_look_ahead_load_and_hires(self):
        self.run_factory()
        self.assertEqual(
            [(row["Job"], round(24 * float(row["Slack (days)"]), 1)) for row in self.sheet("Order book")],
            [("O2", -10), ("O1", 12.5)],
        )
        self.assertEqual(
            [row["To do"] for row in self.sheet("Look-ahead") if row["What"] == "Mill"], ["Order", "Send back"]
        )
        self.assertEqual(
            [(row["In use (h)"], row["Available (h)"]) for row in self.sheet("Load")], [("11.5", "20"), ("3", "10")]
        )
        self.assertEqual(
            [(row["days"], row["subtotal"], row["rates"]) for row in self.sheet("Hires")],
            [("1", "4321", "1 day at GBP 4,321.00")],
        )
        self.assertEqual([row["Decides the finish"] for row in self.sheet("Programme") if row["Job"] == "O2"], ["yes"])

    def test_no_file_has_a_price_when_asked(self):
        files = [
            "--html",
            "p.html",
            "--svg",
            "p.svg",
            "--ics",
            "p.ics",
            "--msproject",
            "p.xml",
            "--with",
            "overhead 999 per day",
            "--advise",
        ]

        def prices():
            texts = [(self.folder / name).read_text() for name in ("p.html", "p.svg", "p.ics", "p.xml")]
            with zipfile.ZipFile(self.folder / "plan.xlsx") as book:
                texts.append("".join(book.read(name).decode() for name in book.namelist() if "theme" not in name))
            return [bool(re.search(r"GBP|>(4321|77\.7|999)<", text)) for text in texts]

        self.run_factory(*files)
        self.assertEqual(prices(), [True, True, True, False, True])
        self.run_factory(*files, "--no-prices")
        self.assertEqual(prices(), [False] * 5)

    def test_an_indented_task_list_has_summaries(self):
        rows = [
            ["ID", "Task Name", "Duration", "Predecessors"],
            [1, "Ground", "3 days", None],
            [2, "   Dig", "2 days", None],
            [3, "   Pour", "1 day", 2],
            [4, "Walls", "1 wk", 1],
        ]
        workbooks.write(
            self.folder / "tasks.xlsx", {"sheets": {"Tasks": rows, "Rates": [["Name", "Cost"], ["Gang", 5]]}}
        )
        self.assertEqual(
            self.result("tasks.xlsx", *WEEK[:4], "--xlsx", "plan.xlsx")["finish_at"], "2027-03-10T16:00:00"
        )
        self.assertEqual(
            [(row["Job"], row["Part of"]) for row in self.sheet("Programme")][1:],
            [("Dig", "Ground"), ("Pour", "Ground")],
        )

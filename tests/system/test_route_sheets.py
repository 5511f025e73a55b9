"""Workbooks with the jobs' times on one sheet and their routes on another."""

from common import ProgramTest
from workbooks import write

STEPS = ["job", "Op1", "Op2"]
BY_STEP = [STEPS, ["x", 7, 3], ["y", 5, 6]]
BY_MACHINE = [["job", "M1", "M2"], ["x", 7, 3], ["y", 6, 5]]
NUMBERED = [STEPS, ["x", 1, 2], ["y", 2, 1]]


class RouteSheets(ProgramTest):
    def run_on(self, sheets, *options, status=0):
        write(self.folder / "a.xlsx", {"sheets": sheets})
        return self.shopc("a.xlsx", "--emit", "shop", *options, status=status)

    def test_times_are_joined_to_their_routes(self):
        named = [STEPS, ["y", "M2", "M1"], ["x", "M1", "M2"]]
        for sheets, steps in (
            ({"A": BY_STEP, "B": NUMBERED}, "2 5 -> 1 6"),
            ({"B": [[0, 1], [1, 0], [0, 1]], "A": [[7, 3], [5, 6], [4, 4]]}, "1 5 -> 0 6"),
            ({"Times": BY_STEP, "Routing": named}, "M2 5 -> M1 6"),
            ({"A": BY_MACHINE, "B": named}, "M2 5 -> M1 6"),
            ({"A": BY_MACHINE, "B": NUMBERED}, "M2 5 -> M1 6"),
            ({"A": BY_MACHINE, "Routes": [["job", "route"], ["x", "M1-M2"], ["y", "M2-M1"]]}, "M2 5 -> M1 6"),
        ):
            with self.subTest(sheets):
                self.assertIn(steps, self.run_on(sheets).stdout)

    def test_named_sheet_is_read_alone(self):
        sheets = {"May": BY_STEP, "June": [STEPS, ["x", 4, 4], ["y", 8, 9]], "Routes": NUMBERED}
        self.assertIn("choose one with --sheet", self.run_on(sheets, status=1).stderr)
        run = self.run_on(sheets, "--sheet", "June")
        self.assertIn("route Op1 -> Op2", run.stdout)
        self.assertIn("warning: the sheet 'Routes' may hold", run.stderr)

    def test_sheet_that_does_not_fit_is_only_named(self):
        for name, rows in (
            ("Crew", [BY_MACHINE[0], ["x", "Red", "Blue"], ["y", "Blue", "Red"]]),
            ("Van route", [["job", "van"], ["x", "East"], ["y", "West"]]),
            ("Routes", [["job", "route"], ["x", "M1-M9"], ["y", "M2-M1"]]),
        ):
            run = self.run_on({"A": BY_MACHINE, name: rows})
            self.assertIn("route M1 -> M2", run.stdout)
            self.assertIn(f"warning: nothing is read from '{name}'", run.stderr)

    def test_machines_over_both_sheets_leave_two_readings(self):
        sheets = {"A": BY_MACHINE, "B": [BY_MACHINE[0], *NUMBERED[1:]]}
        self.assertIn("can be read in two ways", self.run_on(sheets, status=1).stderr)

    def test_other_sheet_is_named(self):
        sheets = {"A": BY_MACHINE, "Clients": [["job", "client", "town"], ["x", "Shop", "Ayr"], ["y", "Farm", "Ely"]]}
        self.assertIn("warning: nothing is read from 'Clients'", self.run_on(sheets).stderr)

"""Workbooks that openpyxl writes here, those that LibreOffice wrote, and shopc's own."""

import datetime
import os
import subprocess
import unittest
import zipfile

from common import HOSTILE_NAMES, ROOT, ProgramTest, hostile_shop
from workbooks import orders, read_rows, write

SAVED = ROOT / "tests/fuzz/workbooks"
START = ("--with", "start 2027-03-01")
ORDERS = """job,lathe,mill,due
007,1:15:00,0.5 h,2027-03-02
Tür & <Tor>,26:00:00,1.234 h,2027-03-04 14:30
=A1,0:00:45,3 h,2027-03-03
"""


class Reading(ProgramTest):
    def model(self, name, *options):
        return self.shopc(name, "--emit", "shop", *options).stdout.partition("\n")[2]

    def codes(self, name, *options):
        return [message["code"] for message in self.result(name, "--check", *options)["messages"]]

    def refusal(self, name, *options):
        return self.shopc(name, *options, status=1).stderr

    def test_values_formats_titles_and_both_date_systems(self):
        meant = self.model(self.write("orders.csv", ORDERS), *START)
        write(self.folder / "1900.xlsx", orders())
        write(self.folder / "1904.xlsx", orders() | {"from_1904": True})
        for path in ("1900.xlsx", "1904.xlsx", SAVED / "orders.xlsx", SAVED / "orders.ods"):
            with self.subTest(path):
                self.assertEqual(self.model(path, *START), meant)
                self.assertEqual(self.codes(path, *START).count("hidden-read"), 1)

    def test_formula_needs_its_stored_value(self):
        write(self.folder / "a.xlsx", {"sheets": {"A": [["job", "saw", "mill"], ["x", 2, "=B2*2"], ["y", 1, "=B3*2"]]}})
        self.assertIn("a.xlsx:2:3: error: the formula '=B2*2' has no stored value", self.refusal("a.xlsx"))
        self.assertEqual(self.result("a.xlsx", "--columns", "mill=ignore")["metrics"]["makespan"], 3)

    def test_formula_with_an_error_is_refused(self):
        for name in ("error.xlsx", "error.ods"):
            self.assertIn(":3:3: error: this cell shows the error #DIV/0!", self.refusal(SAVED / name))

    def test_number_stored_as_text_is_read_as_in_a_csv(self):
        write(self.folder / "a.xlsx", {"sheets": {"A": [["job", "saw"], ["x", "1,5"], ["y", 1.234]]}})
        self.assertEqual(self.result("a.xlsx")["metrics"]["makespan"], 2.734)

    def test_merged_cell_holds_for_each_of_its_rows(self):
        rows = [["job", "saw", "family"], ["x", 1, "oak"], ["y", 2, None]]
        write(self.folder / "a.xlsx", {"sheets": {"A": rows}, "merged": ["C2:C3"]})
        self.assertEqual(self.model("a.xlsx").count("oak"), 2)

    def test_sheet_is_chosen_by_option_or_statement(self):
        sheets = {name: [["job", "saw"], ["x", time]] for name, time in (("March", 1), ("April", 2))}
        write(self.folder / "a.xlsx", {"sheets": sheets})
        self.assertIn("--sheet: 'March' or 'April'", self.refusal("a.xlsx"))
        self.assertIn("no sheet 'May'", self.refusal("a.xlsx", "--sheet", "May"))
        self.assertEqual(self.result("a.xlsx", "--sheet", "april")["metrics"]["makespan"], 2)
        model = self.write("m.shop", 'machine saw\njobs from "a.xlsx" sheet April\n')
        self.assertEqual(self.result(model)["metrics"]["makespan"], 2)
        self.assertEqual(self.result(model, "--sheet", "March")["metrics"]["makespan"], 1)

    @unittest.skipIf(os.environ.get("SHOPC_SANITIZE"), "a quarter of a gigabyte takes most of a minute there")
    def test_archive_may_not_unpack_without_limit(self):
        with zipfile.ZipFile(self.folder / "big.ods", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.writestr("content.xml", b" " * (257 << 20))
        self.assertIn("limit of 256 MiB", self.refusal("big.ods"))
        cell = f'<table-cell number-columns-repeated="9999"><p>{"x" * 999}</p></table-cell>'
        row = f'<table-row number-rows-repeated="999999">{cell}</table-row>'
        with zipfile.ZipFile(self.folder / "wide.ods", "w") as archive:
            archive.writestr("content.xml", f"<a><body><spreadsheet><table>{row}</table></spreadsheet></body></a>")
        self.assertIn("limit of 256 MiB", self.refusal("wide.ods"))

    def test_damaged_archive_is_refused(self):
        (self.folder / "cut.xlsx").write_bytes((SAVED / "orders.xlsx").read_bytes()[:900])
        self.assertIn("damaged", self.refusal("cut.xlsx"))


class Writing(ProgramTest):
    def test_has_real_dates_and_reads_back_as_a_plan(self):
        model = str(ROOT / "examples/machine-shop.shop")
        result = self.result(model, "--xlsx", "plan.xlsx")
        sheets = read_rows(self.folder / "plan.xlsx")
        for row, operation in zip(sheets["Operations"][1:], result["operations"], strict=True):
            times = [str(datetime.datetime.fromisoformat(operation[key])) for key in ("start_at", "end_at")]
            self.assertEqual(
                row[:4], [f"s:{operation['job']}", f"s:{operation['machine']}", *(f"d:{t}" for t in times)]
            )
        self.assertEqual(sum(float(row[3][2:]) for row in sheets["Hires"][1:]), result["metrics"]["rental_cost"])
        self.assertEqual(self.result(model, "--plan", "plan.xlsx")["metrics"], result["metrics"])

    def test_keeps_names_as_text(self):
        model = self.write("m.shop", hostile_shop().replace('job "-2"', 'job "007"'))
        self.shopc(model, "--xlsx", "plan.xlsx")
        names = {row[0] for row in read_rows(self.folder / "plan.xlsx")["Operations"][1:]}
        self.assertEqual(names, {f"s:{name}".replace("\x1b", "\\u{1b}") for name in {*HOSTILE_NAMES, "007"} - {"-2"}})

    def test_name_that_looks_escaped_reads_back(self):
        model = self.write("m.shop", "machine A\njob _x0041_ { A 1 }\n")
        self.shopc(model, "--xlsx", "plan.xlsx")
        self.assertEqual(self.result(model, "--plan", "plan.xlsx")["sequence"], ["_x0041_"])

    def test_repeats_exactly(self):
        command = [self.shopc("--version").args[0], ROOT / "examples/print-shop.shop", "--xlsx", "-"]
        self.assertEqual(subprocess.check_output(command), subprocess.check_output(command))

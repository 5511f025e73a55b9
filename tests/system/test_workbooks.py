"""Workbooks that openpyxl writes here, those that LibreOffice wrote, and shopc's own."""

import datetime
import os
import subprocess
import unittest
import zipfile

from common import HOSTILE_NAMES, ROOT, ProgramTest, hostile_shop
from workbooks import ods_cell, orders, read_rows, replace_in, write, write_ods

SAVED = ROOT / "tests/fuzz/workbooks"
START = ("--with", "start 2027-03-01")
ORDERS = """job,lathe,mill,due
007,1:15:00,0.5 h,2027-03-02
Tür & <Tor>,26:00:00,1.234 h,2027-03-04 14:30
=A1,0:00:45,3 h,2027-03-03
"""


class WorkbookTest(ProgramTest):
    def model(self, name, *options):
        return self.shopc(name, "--emit", "shop", *options).stdout.partition("\n")[2]

    def codes(self, name, *options):
        return [message["code"] for message in self.result(name, "--check", *options)["messages"]]

    def refusal(self, name, *options):
        return self.shopc(name, *options, status=1).stderr

    def book(self, rows, **more):
        write(self.folder / "a.xlsx", {"sheets": {"A": rows}} | more)
        return "a.xlsx"

    def ods(self, rows, **more):
        write_ods(self.folder / "a.ods", rows, **more)
        return "a.ods"

    def alter(self, old, new, part="xl/worksheets/sheet1.xml"):
        replace_in(self.folder / "a.xlsx", part, old, new)

    def assert_reads_as(self, name, csv, *options):
        self.assertEqual(self.model(name, *options), self.model(self.write("meant.csv", csv), *options))


class Reading(WorkbookTest):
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


class Formulas(WorkbookTest):
    ROWS = (("job", "saw", "mill"), ("x", 2, "=B2-1"), ("y", 1, "=B3-1"))

    def store(self, formula, value):
        self.alter(f"<f>{formula}</f><v ?/?>(</v>)?", rf"<f>{formula}</f><v>{value}</v>")

    def with_zeros(self):
        name = self.book(self.ROWS)
        self.store("B2-1", 0)
        self.store("B3-1", 0)
        return name

    def test_zero_that_a_library_left_is_no_value(self):
        self.assertIn("a.xlsx:2:3: error: the formula '=B2-1' has no stored value", self.refusal(self.with_zeros()))
        self.alter('fullCalcOnLoad="1"', 'calcMode="manual" calcOnSave="0"', "xl/workbook.xml")
        self.assertIn("the formula '=B3-1' has no stored value", self.refusal("a.xlsx"))

    def test_zero_that_a_program_calculated_is_read(self):
        name = self.with_zeros()
        self.alter('fullCalcOnLoad="1"', "", "xl/workbook.xml")
        self.assert_reads_as(name, "job,saw,mill\nx,2,0\ny,1,0\n")

    def test_zero_is_read_among_the_results_that_a_library_was_given(self):
        name = self.book(self.ROWS)
        self.store("B2-1", 1)
        self.store("B3-1", 0)
        self.assert_reads_as(name, "job,saw,mill\nx,2,1\ny,1,0\n")
        self.assertIn("zero-believed", self.codes(name))

    def test_one_result_speaks_for_the_whole_workbook(self):
        write(self.folder / "a.xlsx", {"sheets": {"A": self.ROWS, "B": [["=1+1"]]}})
        self.store("B2-1", 0)
        self.store("B3-1", 0)
        self.alter("<v ?/?>(</v>)?", "<v>2</v>", "xl/worksheets/sheet2.xml")
        self.assert_reads_as("a.xlsx", "job,saw,mill\nx,2,0\ny,1,0\n")
        self.assertEqual(self.codes("a.xlsx").count("zero-believed"), 1)

    def test_zero_in_an_ods_is_read_only_if_it_is_shown(self):
        def book(shown="", **stored):
            return self.ods([["job", "saw", "mill"], ["x", 1, ods_cell(shown, formula="of:=1-1", **stored)]])

        self.assert_reads_as(book("0", value_type="float", value=0), "job,saw,mill\nx,1,0\n")
        self.assert_reads_as(book(value_type="string", string_value=""), "job,saw,mill\nx,1,\n")
        self.assertIn("no stored value", self.refusal(book(value_type="float", value=0)))
        self.assertIn("no stored value", self.refusal(book(value_type="float")))


class Names(WorkbookTest):
    def test_formula_with_no_value_names_nothing(self):
        for place, rows in (
            ("3:1", [["job", "saw"], ["x", 1], ['=A2&"2"', 2]]),
            ("1:3", [["job", "saw", '="mi"&"ll"'], ["x", 1, 2], ["y", 3, 1]]),
            ("3:2", [["job", "machine", "time"], ["x", "saw", 1], ["x", "=B9", 2], ["y", "saw", 3]]),
        ):
            self.assertIn(f"a.xlsx:{place}: error: this name is a formula", self.refusal(self.book(rows)))


class Dates(WorkbookTest):
    NOON, MIDNIGHT = datetime.datetime(2027, 3, 2, 12), datetime.datetime(2027, 3, 3)

    def dues(self, *dates):
        return [["job", "saw", "due"], *([name, 1, date] for name, date in zip("xyz", dates, strict=False))]

    def assert_due(self, name, *dates):
        self.assert_reads_as(name, "".join(f"{a},{b},{c}\n" for a, b, c in self.dues(*dates)), *START)

    def test_midnight_among_times_is_an_instant_and_a_date_is_a_day(self):
        for iso_dates in (False, True):
            name = self.book(self.dues(self.NOON, self.MIDNIGHT, self.MIDNIGHT.date()), iso_dates=iso_dates)
            self.assert_due(name, "2027-03-02 12:00", "2027-03-03 00:00", "2027-03-03")
        cells = [
            ods_cell(shown, value_type="date", date_value=stored)
            for shown, stored in (("2.3. 12:00", "2027-03-02T12:00:00"), ("3.3. 00:00", "2027-03-03"))
        ]
        day = ods_cell("3.3.", value_type="date", date_value="2027-03-03T00:00:00")
        self.assert_due(self.ods(self.dues(*cells, day)), "2027-03-02 12:00", "2027-03-03 00:00", "2027-03-03")

    def test_column_of_midnights_is_days(self):
        name = self.book(self.dues(self.MIDNIGHT, self.MIDNIGHT))
        self.assert_due(name, "2027-03-03", "2027-03-03")
        self.assertEqual(self.codes(name, *START).count("midnight-as-day"), 1)

    def test_iso_date_is_rounded_to_the_second(self):
        for stored, meant in (
            ("2027-03-02T09:59:59.9999997", "2027-03-02 10:00"),
            ("2027-03-02T10:00:00.0000003Z", "2027-03-02 10:00"),
            ("2027-03-02T10:00+02:00", "2027-03-02 10:00"),
            ("2027-03-02T23:59:59.99999", "2027-03-03 00:00"),
        ):
            name = self.book(self.dues(self.NOON, self.NOON.replace(hour=1)), iso_dates=True)
            self.alter("2027-03-02T12:00:00", stored)
            self.assert_due(name, meant, "2027-03-02 01:00")

    def test_iso_durations(self):
        for stored, meant in (
            ("PT26H10M0.000S", "26:10:00"),
            ("P1DT2H", "26:00:00"),
            ("PT3H0-1M59.9999992S", "3:00:00"),
            ("01:14:59.99999", "1:15:00"),
            ("1899-12-31T01:15:00", "1:15:00"),
            ("1900-01-01T02:00:00", "26:00:00"),
        ):
            name = self.book([["job", "saw"], ["x", self.NOON]], iso_dates=True)
            self.alter("2027-03-02T12:00:00", stored)
            self.assert_reads_as(name, f"job,saw\nx,{meant}\n")
            name = self.ods([["job", "saw"], ["x", ods_cell(value_type="time", time_value=stored)]])
            self.assert_reads_as(name, f"job,saw\nx,{meant}\n")

    def test_bare_number_beside_an_iso_duration_is_hours_after_a_start(self):
        name = self.book([["job", "saw", "mill"], ["x", 2, self.NOON]], iso_dates=True)
        self.alter("2027-03-02T12:00:00", "PT30M")
        self.assertEqual(self.result(name, *START)["metrics"]["makespan"], 2.5)
        self.assertIn("hours-assumed", self.codes(name, *START))

    def test_ods_date_that_shows_only_its_time(self):
        from_1904 = '<calculation-settings><null-date date-value="1904-01-01"/></calculation-settings>'
        for year, month, day, settings in ((1899, 12, 30, ""), (1904, 1, 1, from_1904)):
            hours = (self.NOON - datetime.datetime(year, month, day)) // datetime.timedelta(hours=1)
            cell = ods_cell("12:00", value_type="time", time_value=f"PT{hours}H00M00S")
            self.assert_due(self.ods(self.dues(cell), settings=settings), "2027-03-02 12:00")


class Timedeltas(WorkbookTest):
    MEANT = "job,saw,mill\n7,1:30:00,24:00:00\n8,26:00:00,48:00:00\n"

    def shown_whole(self, rows):
        return self.book(rows, formats={f"{column}{row}": "0" for column in "ABC" for row in (2, 3)})

    def test_in_a_csv(self):
        text = 'job,saw,mill\n7,0 days 01:30:00,"1 day, 0:00:00"\n8,1 days 02:00:00.000000,2 days 00:00:00\n'
        self.assert_reads_as(self.write("a.csv", text), self.MEANT)
        name = self.write("a.csv", "job,saw\nx,0 days 00:00:01.500000\ny,0:00:34.5\n")
        self.assertEqual(self.result(name)["metrics"]["makespan"], 0.01)

    def test_in_a_workbook(self):
        name = self.shown_whole([["job", "saw", "mill"], [7, 1.5 / 24, 3 / 24], [8, 26 / 24, 6 / 24]])
        self.assert_reads_as(name, "job,saw,mill\n7,1:30:00,3:00:00\n8,26:00:00,6:00:00\n")
        self.assertEqual(self.codes(name).count("days-assumed"), 2)

    def test_one_odd_number_makes_no_days(self):
        for odd in (0.25, 0.125, 1 / 3, 100 / 3):
            name = self.shown_whole([["job", "saw", "mill"], [7, odd, 1], [8, 3, 2]])
            self.assert_reads_as(name, f"job,saw,mill\n7,{odd:.15g},1\n8,3,2\n")

    def test_one_column_does_not_speak_for_another(self):
        name = self.shown_whole([["scrap", "job", "saw"], [1 / 12, 1001, 30], [1 / 6, 1007, 2]])
        result = self.result(name, "--columns", "scrap=ignore")
        self.assertEqual((result["metrics"]["makespan"], sorted(result["sequence"])), (32, ["1001", "1007"]))

    def test_doubtful_column_stays_as_it_is_with_a_warning(self):
        for heading, first, second in (("saw", 0.5, 1.5), ("saw (h)", 0.0625, 0.125)):
            name = self.shown_whole([["job", heading], [7, first], [8, second]])
            self.assert_reads_as(name, f"job,{heading}\n7,{first}\n8,{second}\n")
            self.assertIn("may-be-days", self.codes(name))


class Formats(WorkbookTest):
    PLAIN = "job,saw (h)\nx,3\ny,2\n"

    def rows(self, first=30, second=45):
        return [["job", "saw (h)", "other"], ["x", 3, first], ["y", 2, second]]

    def formatted(self, code):
        return self.book(self.rows(), formats={"C2": code, "C3": code})

    def shown(self, pattern):
        return self.ods(self.rows(*(ods_cell(pattern.format(n), value_type="float", value=n) for n in (30, 45))))

    def test_money_and_measures_are_no_machine(self):
        accounts = '_-* #,##0\\ "Ft"_-;\\-* #,##0\\ "Ft"_-'
        for code in ("0\\ [$zł-415]", "[$KZT] 0", '0.00 "kr."', '0 "SEK"', "₪0", accounts, '0 "kg"', '0" pcs/h"'):
            with self.subTest(code):
                self.assert_reads_as(self.formatted(code), self.PLAIN)
        for pattern in ("{},00 zł", "PLN {}", "{} kg", "{} m²"):
            with self.subTest(pattern):
                self.assert_reads_as(self.shown(pattern), self.PLAIN)

    def test_unit_of_time(self):
        meant = "job,saw (h),other\nx,3,30 min\ny,2,45 min\n"
        for code in (
            '"min "0',
            '0" (min)"',
            '"ca. "0" Min."',
            "0.0 min",
            'General" minutes"',
            '0" min per job"',
            '0" min/job"',
            '0" min FT"',
        ):
            with self.subTest(code):
                self.assert_reads_as(self.formatted(code), meant)
        for pattern in ("min {}", "{},0 (min)"):
            self.assert_reads_as(self.shown(pattern), meant)
        styles = '<number-style name="N"><number/><text> min</text></number-style>'
        styles += '<style name="base" family="table-cell" data-style-name="N"/>'
        styles += '<style name="own" family="table-cell" parent-style-name="base"/>'
        cells = (ods_cell(value_type="float", value=value, style_name="own") for value in (30, 45))
        self.assert_reads_as(self.ods(self.rows(*cells), styles=styles), meant)

    def test_labels_and_quantities_keep_their_numbers(self):
        for label in ('"S"000', '"RM-"000', '"Order "0', "[$-409]0"):
            name = self.book([["job", "qty", "saw (min/pc)"], [7, 12, 3]], formats={"A2": label, "B2": '0 "pcs"'})
            self.assertEqual(self.result(name)["metrics"]["makespan"], 36)
            self.assertEqual(self.result(name)["sequence"], ["7"])

    def test_rents_in_any_currency(self):
        rows = [["job", "saw"], ["x", 3], ["y", 2], ["Rent per hour", 10]]
        name = self.book(rows, formats={"B4": "0 [$zł-415]"})
        self.assertEqual(self.result(name)["metrics"]["rental_cost"], 50)


class Cells(WorkbookTest):
    HEADINGS = ("Job", "Machine", "Time", "Remark")
    MEANT = "Job,Machine,Time\nx,saw,3\nx,mill,2\ny,saw,1\ny,mill,4\n"
    LAST_JOB = (("y", "saw", 1), ("y", "mill", 4))

    def test_tall_row_is_one_operation(self):
        for remark in (None, "second line"):
            rows = [self.HEADINGS, ["x", "saw", 3], [None, None, None, remark], [None, "mill", 2], []]
            name = self.book([*rows, *self.LAST_JOB], merged=["A2:A5", "B2:B3", "C2:C3", "B4:B5", "C4:C5"])
            self.assert_reads_as(name, self.MEANT)
        tall = [ods_cell(text, number_rows_spanned=2) for text in ("x", "saw", "3")]
        self.assert_reads_as(self.ods([self.HEADINGS, tall, [], ["x", "mill", 2], *self.LAST_JOB]), self.MEANT)

    def test_merged_time_holds_for_each_machine(self):
        name = self.book([self.HEADINGS, ["x", "saw", 3], [None, "mill"], *self.LAST_JOB], merged=["A2:A3", "C2:C3"])
        self.assert_reads_as(name, self.MEANT.replace("mill,2", "mill,3"))

    def test_escapes_in_every_kind_of_text(self):
        name = self.book([["job", "saw"], ["=1", 1]])
        stored = "oak_x000D_\ndoor_x005F_x0041__x00e9__xD83D__xDE00_"
        self.alter('(<c r="A2")[^>]*><f>1</f>.*?</c>', rf'\1 t="str"><f>1</f><v>{stored}</v></c>')
        self.alter('name="A"', 'name="_x0042_"', "xl/workbook.xml")
        self.assertEqual(self.result(name, "--sheet", "B")["sequence"], ["oak door_x0041_é😀"])
        self.alter('t="str">[^/]*/f>[^/]*/v>', f't="inlineStr"><is><t>{stored}</t></is>')
        self.assertEqual(self.result(name)["sequence"], ["oak door_x0041_é😀"])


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

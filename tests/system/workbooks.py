"""Writes and reads workbooks with openpyxl, which the system's Python may have where the tests' own has not.

Run as a script with `saved`, it has LibreOffice make the files in tests/fuzz/workbooks afresh.
"""

import datetime
import importlib.util
import pickle
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path


def orders(with_formulas=False):
    hours = datetime.timedelta(hours=1)
    rows = [
        ["Orders for March"],
        [],
        ["Order", "lathe", "mill (h)", "Due Date"],
        [7, datetime.time(1, 15), "=1/2" if with_formulas else 0.5, datetime.date(2027, 3, 2)],
        ["Tür & <Tor>", 26 * hours, 1.234, datetime.datetime(2027, 3, 4, 14, 30)],
        ["=A1", datetime.time(0, 0, 45), "=C4*6" if with_formulas else 3, datetime.date(2027, 3, 3)],
    ]
    sheets = {"Notes": [["Ring the depot first"]], "Orders": rows}
    return {"sheets": sheets, "merged": ["A1:D1"], "hidden": [5], "formats": {"A4": "000"}, "as_text": ["A6"]}


def write_here(path, book):
    import openpyxl

    workbook = openpyxl.Workbook(iso_dates=book.get("iso_dates", False))
    workbook.remove(workbook.active)
    if book.get("from_1904"):
        workbook.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    for name, rows in book["sheets"].items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cells in book.get("merged", ()):
        sheet.merge_cells(cells)
    for row in book.get("hidden", ()):
        sheet.row_dimensions[row].hidden = True
    for cell, code in book.get("formats", {}).items():
        sheet[cell].number_format = code
    for cell in book.get("as_text", ()):
        sheet[cell].data_type = "s"
    workbook.save(path)


def read_here(path):
    import openpyxl

    def shown(cell):
        value = cell.value
        if cell.is_date:
            value = (value + datetime.timedelta(seconds=0.5)).replace(microsecond=0)
        return f"{cell.data_type}:{value}"

    return {sheet.title: [list(map(shown, row)) for row in sheet.rows] for sheet in openpyxl.load_workbook(path)}


def call(name, *arguments):
    python = sys.executable if importlib.util.find_spec("openpyxl") else "/usr/bin/python3"
    return pickle.loads(subprocess.check_output([python, "-B", __file__, name], input=pickle.dumps(arguments)))


def write(path, book):
    call("write_here", str(path), book)


def replace_in(path, part, old, new):
    """For what other writers store, and openpyxl cannot."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    parts[part], count = re.subn(old, new, parts[part])
    assert count, f"{old} is not in {part}"
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)


def ods_cell(shown="", **attributes):
    written = "".join(f' {name.replace("_", "-")}="{value}"' for name, value in attributes.items())
    return f"<table-cell{written}>{f'<p>{shown}</p>' if shown else ''}</table-cell>"


def write_ods(path, rows, styles="", settings=""):
    """A cell is text, a number, or from ods_cell()."""

    def cell(value):
        if not isinstance(value, str):
            return ods_cell(value, value_type="float", value=value)
        return value if value.startswith("<") else ods_cell(value)

    table = "".join(f"<table-row>{''.join(map(cell, row))}</table-row>" for row in rows)
    body = f"<body><spreadsheet>{settings}<table>{table}</table></spreadsheet></body>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("content.xml", f"<document><automatic-styles>{styles}</automatic-styles>{body}</document>")


def read_rows(path):
    """By sheet. Each cell is its type, a colon and its value."""
    return call("read_here", str(path))


def save_with_libreoffice():
    error = {"sheets": {"A": [["job", "saw", "mill"], ["x", 1, 2], ["y", 3, "=1/0"]]}}
    with tempfile.TemporaryDirectory() as folder:
        for name, book in (("orders", orders(with_formulas=True)), ("error", error)):
            write(source := Path(folder, f"{name}.xlsx"), book)
            for kind in ("xlsx", "ods"):
                target = Path(__file__).parents[1] / "fuzz/workbooks"
                subprocess.check_call(["soffice", "--headless", "--convert-to", kind, "--outdir", target, source])


if __name__ == "__main__":
    if sys.argv[1] == "saved":
        save_with_libreoffice()
    else:
        sys.stdout.buffer.write(pickle.dumps(globals()[sys.argv[1]](*pickle.load(sys.stdin.buffer))))

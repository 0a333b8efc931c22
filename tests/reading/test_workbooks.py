import zipfile
from datetime import date, datetime
from functools import cache

import openpyxl
import pytest
import xlsxwriter
import xlwt
from support import office

from ror_helpers import InputError
from ror_helpers.reading.series import read_series
from ror_helpers.reading.tables import Options, read_table


def values(path, **options):
    return read_series(path, "yield", Options(**options)).frame["value"].tolist()


def xlsx(path, sheets=("Yields",)):
    """0.5% in a percent-formatted cell, and 0.6% in one that only wears the sign, away from the corner."""
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet("Notes").write(0, 0, "About this file")
        for name in sheets:
            sheet = book.add_worksheet(name)
            sheet.write_row(2, 1, ["Date", "Yield (%)"])
            for row, (value, look) in enumerate([(0.005, "0.00%"), (0.6, '0.0"%"')], 3):
                sheet.write_datetime(row, 1, date(2015, 2, row), book.add_format({"num_format": "dd/mm/yyyy"}))
                sheet.write(row, 2, value, book.add_format({"num_format": look}))
            sheet.write_row(5, 1, [42040])
            sheet.write_formula(5, 2, "=NA()", None, "#N/A")
    return path


def test_xlsx_under_an_xls_name_with_no_sheet_called_data(tmp_path):
    assert values(xlsx(tmp_path / "a.xls")) == [0.005, 0.006]


@pytest.fixture(scope="module")
def converted(tmp_path_factory):
    """Three workbooks, as LibreOffice saves them in a format. It is slow to start, so it starts once a format."""
    folder = tmp_path_factory.mktemp("converted")
    files = {
        "percents": xlsx(folder / "a.xlsx"),
        "worked": debts(folder / "b.xlsx", "=B2+B3"),
        "broken": debts(folder / "c.xlsx", "=1/0"),
    }
    return cache(lambda kind: dict(zip(files, office(kind, folder, *files.values()))))


def test_ods_keeps_its_percent_format(converted):
    assert values(converted("ods")["percents"]) == [0.005, 0.006]


def test_xls_keeps_its_percent_format(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    for at, cell in enumerate(["date", "yield"]):
        sheet.write(0, at, cell)
    sheet.write(1, 0, date(2015, 2, 3), xlwt.easyxf(num_format_str="dd/mm/yyyy"))
    sheet.write(1, 1, 0.0255, xlwt.easyxf(num_format_str="0.00%"))
    book.save(str(tmp_path / "a.xls"))
    assert values(tmp_path / "a.xls") == values(tmp_path / "a.xls", unit="percent") == [0.0255]


def test_two_sheets_that_both_fit_need_a_choice(tmp_path):
    path = xlsx(tmp_path / "a.xlsx", ["Old", "New"])
    with pytest.raises(InputError, match="Add sheet"):
        values(path)
    assert values(path, sheet="new") == [0.005, 0.006]


def test_a_vast_sparse_sheet_is_refused(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("XFD1048576", 1)
    with pytest.raises(InputError, match="limit of 50,000,000 cells"):
        values(tmp_path / "a.xlsx")


def debts(path, amount=300):
    """Three loans. The second is hidden, and the third's amount is as given."""
    book = openpyxl.Workbook()
    for row in [["name", "amount", "rate"], ["A", 100, 5], ["B", 200, 6], ["C", amount, 7]]:
        book.active.append(row)
    book.active.row_dimensions[3].hidden = True
    book.save(path)
    return path


def amounts(path):
    return read_table(path, {"name": "text", "rate": "rate"}, {"amount": "number"}, Options())


def test_hidden_rows_are_read_with_a_warning(tmp_path):
    table = amounts(debts(tmp_path / "a.xlsx"))
    assert table.frame["amount"].tolist() == [100, 200, 300] and table.notes == [
        "hidden row 3 was read with the rest."
    ]


@pytest.mark.parametrize(
    ("cell", "message"), [("#REF!", "'#REF!'"), ("=B2+B3", "a formula with no stored result")]
)
def test_an_error_or_an_unworked_formula_is_no_gap(tmp_path, cell, message):
    with pytest.raises(InputError, match=f"row 4 holds {message}"):
        amounts(debts(tmp_path / "a.xlsx", cell))


def test_a_zero_that_stands_in_for_a_formulas_result_is_refused(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["name", "amount", "rate"])
        sheet.write_row(1, 0, ["A", "=100+200", 5])
    with pytest.raises(InputError, match="no stored result"):
        amounts(tmp_path / "a.xlsx")


@pytest.mark.parametrize("kind", ["ods", "xls"])
def test_other_workbooks_show_their_errors_and_hidden_rows(converted, kind):
    worked = amounts(converted(kind)["worked"])
    assert worked.frame["amount"].tolist() == [100, 200, 300] and "hidden row 3" in worked.notes[0]
    with pytest.raises(InputError, match="row 4 holds '#DIV/0!'"):
        amounts(converted(kind)["broken"])


def test_a_zip_whose_two_date_stamps_differ_is_read(tmp_path):
    path = xlsx(tmp_path / "a.xlsx")
    content = bytearray(path.read_bytes())
    for part in zipfile.ZipFile(path).infolist():
        content[part.header_offset + 10] ^= 1
    path.write_bytes(content)
    assert values(path) == [0.005, 0.006]


def test_a_merged_heading_is_a_question_and_both_rows_answer_it(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:A2", "Date")
        sheet.merge_range("B1:C1", "Yield")
        sheet.write_row("B2", [5, 10])
        sheet.write_row("A3", [2014.1, 2.0, 2.5])
    with pytest.raises(InputError, match="'Yield 5', 'Yield 10'"):
        values(path)
    assert read_series(path, "Yield 10", Options()).frame.to_numpy().tolist() == [[datetime(2014, 10, 31), 0.025]]


def test_a_unit_spans_only_the_cells_that_are_merged(tmp_path):
    book = openpyxl.Workbook()
    for row in [["", "Spread (bp)"], ["Date", "BBB", "yield"], [date(2015, 2, 3), 170, 2.5]]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    book.active.merge_cells("B1:C1")
    book.save(tmp_path / "b.xlsx")
    assert (values(tmp_path / "a.xlsx"), values(tmp_path / "b.xlsx")) == ([0.025], [0.00025])

"""Workbooks, as their specifications have them."""

import datetime
import io
import zipfile

import pytest

from tables import ANYONE, PLACES, STUDENTS, WISHES, table, workbook


def test_a_merged_cell_holds_for_each_of_its_rows(job):
    book = workbook(S=table("Name,Avoid,Choice 1,Choice 2,Choice 3", "{name},,{choices}"), P=PLACES)
    book["S"]["B2"] = "Weir"
    book["S"].merge_cells("B2:B3")
    book["P"].merge_cells("B2:B3")
    instance = job.read(*job.write(b_xlsx=book), *ANYONE)
    assert instance["forbidden"] == [["Ida Moss", "Weir"], ["Jon Park", "Weir"]]
    assert instance["sides"][1]["capacities"] == {"Cove": 2, "Dune": 2}


def test_a_heading_merged_over_its_options(job):
    book = workbook(S=table("Name,Rank the sites,,\n,Cove,Dune,Weir", "{name},{ranks}"))
    book["S"].merge_cells("A1:A2")
    book["S"].merge_cells("B1:D1")
    assert job.wishes(*job.write(b_xlsx=book)) == WISHES


@pytest.mark.parametrize(
    ("value", "name"),
    [
        (datetime.date(2027, 3, 1), "2027-03-01"),
        (datetime.time(9, 30), "09:30"),
        (datetime.datetime(2027, 3, 1, 14, 5), "2027-03-01 14:05"),
    ],
)
def test_dates_and_times_are_names_and_no_capacities(job, value, name):
    book = workbook(S="Name,Choice 1\nIda,x\n")
    book["S"]["B2"] = value
    assert job.wishes(*job.write(b_xlsx=book)) == {"Ida": [name]}
    book = workbook(S=STUDENTS, P=PLACES)
    book["P"]["B3"] = value
    assert f'B3: "{name}" is not a capacity' in job.refusal(*job.write(b_xlsx=book), *ANYONE)


def test_an_error_is_refused_only_where_it_is_read(job):
    book = workbook(S=table("Name,Choice 1,Choice 2,Choice 3,Tutor group", "{name},{choices},#REF!"))
    assert job.wishes(*job.write(b_xlsx=book)) == WISHES
    book["S"]["C3"] = "#N/A"
    assert 'C3: "#N/A" is the error of a formula' in job.refusal(*job.write(b_xlsx=book), *ANYONE)


def test_a_formula_that_was_never_computed(job):
    book = workbook(S=STUDENTS, P=PLACES)
    book["P"]["B2"] = "=1+1"
    files = job.write(b_xlsx=book)
    assert "B2: this formula was never computed" in job.refusal(*files, *ANYONE)
    assert job.wishes(*files, "--sheet", "S") == WISHES


def test_what_is_hidden_is_read_with_a_warning(job):
    book = workbook(S=STUDENTS)
    book["S"].row_dimensions[3].hidden = True
    book["S"].column_dimensions["D"].hidden = True
    assert job.wishes(*job.write(b_xlsx=book)) == WISHES
    assert "row 3 is hidden" in job.said
    assert job.wishes("b.xlsx", *job.advice("it should not count"))["Ida Moss"] == ["Weir", "Dune"]


def test_notes_and_stray_limits_are_left_with_a_warning(job):
    book = workbook(
        Notes="About,Collected in May\nBy,the office\n", S=STUDENTS, P=PLACES, T="Tutor,Capacity\nRoe,3\n"
    )
    assert list(job.read(*job.write(b_xlsx=book), *ANYONE)["sides"][1]["preferences"]) == [
        "Cove",
        "Dune",
        "Weir",
    ]
    assert '"Notes": no rankings' in job.said
    assert '"T": its names are in no other table' in job.said


def ods(rows):
    content = (
        '<o:document-content xmlns:o="o" xmlns:t="t" xmlns:x="x"><o:body><o:spreadsheet>'
        f'<t:table t:name="S">{rows}</t:table></o:spreadsheet></o:body></o:document-content>'
    )
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as parts:
        parts.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        parts.writestr("content.xml", content)
    return archive.getvalue()


def cell(text, more=""):
    return f'<t:table-cell o:value-type="string" {more}><x:p>{text}</x:p></t:table-cell>'


def row(*cells, more=""):
    return f"<t:table-row {more}>{''.join(cells)}</t:table-row>"


def test_an_open_document(job):
    blanks = '<t:table-cell t:number-columns-repeated="16000"/>'
    commented = (
        "<t:table-cell><o:annotation><x:p>ask</x:p></o:annotation><x:p>Jon<x:s/>Park</x:p></t:table-cell>"
    )
    rows = [
        row(cell("Name"), cell("Choice 1"), blanks),
        row(cell("Ida"), cell("Cove", 't:number-rows-spanned="2"')),
        row(commented, "<t:covered-table-cell/>"),
        row(blanks, more='t:number-rows-repeated="1048000"'),
    ]
    assert job.wishes(*job.write(b_ods=ods("".join(rows)))) == {"Ida": ["Cove"], "Jon Park": ["Cove"]}


def test_repeated_cells_are_held_to_the_limits(job):
    rows = row(cell("x", 't:number-columns-repeated="9000"'), more='t:number-rows-repeated="900000"')
    assert "limit" in job.refusal(*job.write(b_ods=ods(rows)))

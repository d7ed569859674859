"""Each row, column and option is used, or is shown as unused. What would lose a person or a place is asked."""

import json
import pickle

import pytest

import banns
from tables import ANYONE, PLACES, SITES, STUDENTS, WISHES, table, workbook

HEAD = "Student,Choice 1,Choice 2,Choice 3"
FORM = (
    table(f"Sent,{HEAD},Remarks", "{time},{name},{choices},I would be glad of a lift on day {k}")
    + "Total,4\n"
)
LEFT = [("s.csv", "A"), ("s.csv", "F"), ("s.csv", 6)]
GRID = table("Student,Rank [Cove],Rank [Dune],Rank [Weir]", "{name},{ranks}")


def spots(unused):
    return [(entry["file"].rpartition("/")[2], entry.get("column") or entry["row"]) for entry in unused]


def inspected(job, *words):
    return json.loads(job.run("inspect", *words, "--json"))


def unused(job, *words):
    return spots(inspected(job, *words, *ANYONE)["unused"])


def after_reply(job, when, *words):
    """The wishes, whether Banns finds them at once or asks first."""
    if not inspected(job, *words, *ANYONE)["problems"]:
        return job.wishes(*words)
    job.refusal(*words, *ANYONE)
    return job.wishes(*words, *job.advice(when))


def with_column(heading, cells, form=STUDENTS):
    return "".join(
        f"{line},{cell}\n" for line, cell in zip(form.splitlines(), [heading, *cells], strict=True)
    )


@pytest.mark.parametrize("command", ["inspect", "allocate", "solve"])
def test_json_lists_what_was_not_used(job, command):
    entries = json.loads(job.run(command, *job.write(s_csv=FORM, p_csv=PLACES), *ANYONE, "--json"))["unused"]
    assert spots(entries) == LEFT
    assert [entry.get("heading") for entry in entries] == ["Sent", "Remarks", None]
    assert all(entry["why"] and entry["sheet"] == "" for entry in entries)


def test_python_lists_what_was_not_used(job):
    paths = [job.folder / name for name in job.write(s_csv=FORM, p_csv=PLACES)]
    instance = banns.read(*paths, unlisted="last")
    for thing in (
        banns.inspect(*paths, unlisted="last"),
        instance,
        banns.allocate(instance),
        banns.solve(instance),
    ):
        assert spots(thing.unused) == LEFT
        assert pickle.loads(pickle.dumps(thing)).unused == thing.unused


def test_the_report_lists_what_was_not_used(job):
    job.run("allocate", *job.write(s_csv=FORM.replace("Remarks", "<b>Remarks"), p_csv=PLACES), "-o", "r.html")
    line = (job.folder / "r.html").read_text().partition("Not used: ")[2].partition("</p>")[0]
    assert all(part in line for part in ["Sent", "&lt;b&gt;Remarks", "row 6"])


def test_plain_tables_leave_nothing_unused(job):
    assert unused(job, *job.write(s_csv=with_column("Empty", [""] * 4), p_csv=PLACES)) == []


def test_an_entry_names_its_sheet(job):
    files = job.write(
        b_xlsx=workbook(S=STUDENTS, P="Site,Capacity,Bus\nCove,2,red\nDune,1,blue\nWeir,1,green")
    )
    assert [(e["sheet"], e["heading"]) for e in inspected(job, *files, *ANYONE)["unused"]] == [("P", "Bus")]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Zeitstempel", [f"0{k}.02.2027 10:0{k}:00" for k in range(1, 5)]),
        ("Horodateur", [f"2027/02/0{k} 9:0{k}:00 AM GMT+1" for k in range(1, 5)]),
        ("Anything else?", ["no", "", "Please not too far from the station", "no"]),
        ("Comments", ["Weir", "", "I went to Cove last year", ""]),
        ("Opmerkingen", ["geen", "", "Ik kom graag met de fiets", "-"]),
    ],
)
def test_times_and_comments_raise_no_question(job, heading, cells):
    files = job.write(s_csv=with_column(heading, cells), p_csv=PLACES)
    assert job.wishes(*files) == WISHES
    assert unused(job, *files) == [("s.csv", "E")]


@pytest.mark.parametrize(
    ("footer", "rows"),
    [
        (",,,\nPrinted by the field office on Monday,,,\n", [7]),
        ("\nStand: 3. Februar\nAlle Angaben ohne Gewähr\n", [7, 8]),
        ("Summe,4,4,4\n", [6]),
    ],
)
def test_a_footer_is_nobody(job, footer, rows):
    files = job.write(s_csv=STUDENTS + footer, p_csv=PLACES)
    assert job.wishes(*files) == WISHES
    assert unused(job, *files) == [("s.csv", row) for row in rows]


def test_someone_without_wishes_is_no_footer(job):
    assert job.wishes(*job.write(s_csv=STUDENTS + "Max Orr,,,\n", p_csv=PLACES)) == WISHES | {"Max Orr": []}


def in_sections(first, second):
    head, *rows = STUDENTS.splitlines()
    return "\n".join([head, first, *rows[:2], second, *rows[2:]]) + "\n"


def test_merged_section_rows_are_nobody(job):
    book = workbook(S=in_sections("Juniors", "Seniors"), P=PLACES)
    book["S"].merge_cells("A2:D2")
    book["S"].merge_cells("A5:D5")
    assert job.wishes(*job.write(b_xlsx=book)) == WISHES
    assert unused(job, "b.xlsx") == [("b.xlsx", 2), ("b.xlsx", 5)]


@pytest.mark.parametrize("titles", [("Class 7a,,,", "Class 7b,,,"), ("--- Morning ---", "--- Evening ---")])
def test_plain_section_rows_do_not_pass_for_people_in_silence(job, titles):
    found = inspected(job, *job.write(s_csv=in_sections(*titles), p_csv=PLACES), *ANYONE)
    told = " ".join(found["problems"] + found["warnings"])
    assert ("s.csv", 2) in spots(found["unused"]) or titles[0].strip(",") in told


def test_headings_that_come_again_are_nobody(job):
    files = job.write(s_csv=in_sections("", HEAD), p_csv=PLACES)
    assert after_reply(job, "they are in row 1", *files) == WISHES


@pytest.mark.parametrize("rows", ["s.csv:3..4+6..", "s.csv:3+4+6..7"])
def test_exactly_the_given_rows_are_read(job, rows):
    words = [*job.write(s_csv=in_sections("Juniors", "Seniors"), p_csv=PLACES), "--rows", rows]
    assert job.wishes(*words) == WISHES
    assert unused(job, *words) == [("s.csv", 2), ("s.csv", 5)]


def test_given_rows_outvote_a_guess(job):
    files = job.write(s_csv=STUDENTS + "Total,Cove,,\nMax Orr,Dune,,\n\nNia Roe,,,\n")
    assert list(job.wishes(*files, "--rows", "2..6+8..")) == [*WISHES, "Total", "Nia Roe"]


@pytest.mark.parametrize(
    ("option", "value", "quoted"),
    [
        ("--question", "Lunch", "Lunch"),
        ("--where", "Term=spring", "Term"),
        ("--where", "Student=Nobody", "Nobody"),
        ("--sheet", "Answers", "--sheet"),
        ("--name-column", "Pupil", "Pupil"),
        ("--name-column", "Z", "Z"),
        ("--role-column", "Kind", "Kind"),
        ("--layout", "matrix", "matrix"),
        ("--rows", "s.csv:40..50", "--rows"),
        ("--header", "s.csv:40", "40"),
        ("--values", "scores", "--values"),
        ("--raters", "columns", "--raters"),
        ("--kind", "pool", "pool"),
    ],
)
def test_an_option_that_cannot_take_effect_stops(job, option, value, quoted):
    assert quoted in job.refusal(*job.write(s_csv=STUDENTS, p_csv=PLACES), *ANYONE, option, value)


def test_where_on_the_table_of_places(job):
    places = "Site,Capacity,Season\nCove,2,summer\nDune,1,winter\nWeir,2,summer\n"
    words = [*job.write(s_csv=STUDENTS, p_csv=places), "--where", "Season=summer"]
    assert job.wishes(*words) == {name: [c for c in row if c != "Dune"] for name, row in WISHES.items()}
    assert unused(job, *words) == [("p.csv", 3)]


@pytest.mark.parametrize("repeated", [[], ["--repeated", "first"], ["--repeated", "last"]])
@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Klasse", ["5a", "5a", "8b", "8b"]),
        ("E-mail", [f"{box}@example.org" for box in ["ida", "jon", "kim", "moss2"]]),
        ("Student number", [40211, 40377, 40102, 40950]),
        ("Badge", [40211, 40377, 40102, 40950]),
    ],
)
def test_namesakes_are_told_apart(job, heading, cells, repeated):
    files = job.write(s_csv=with_column(heading, cells).replace("Lev Ash", "Ida Moss"), p_csv=PLACES)
    assert list(after_reply(job, "they are different people", *files, *repeated).values()) == [
        *WISHES.values()
    ]


def test_a_second_answer_of_one_person_is_shown_as_unused(job):
    form = table(f"Sent,{HEAD},Class,Remarks", "{time},{name},{choices},5a,")
    files = job.write(s_csv=form + "2027-02-09 08:00:00,Ida Moss,Cove,Dune,Weir,5a,I changed my mind\n")
    job.refusal(*files, *ANYONE)
    later = job.advice("the later answer counts")
    assert job.wishes(*files, *later) == WISHES | {"Ida Moss": SITES}
    assert ("s.csv", 2) in unused(job, *files, *later)


@pytest.mark.parametrize(("last", "repeated"), [("Weir", []), ("Cove", ["--repeated", "last"])])
@pytest.mark.parametrize("number", ["ID", "Student number"])
def test_namesakes_in_a_long_table(job, number, last, repeated):
    rows = f"71,Ida,Cove,1\n71,Ida,Dune,2\n72,Jon,Dune,1\n72,Jon,Weir,2\n73,Ida,{last},1\n"
    files = job.write(s_csv=f"{number},Name,Site,Rank\n" + rows, p_csv=PLACES)
    wishes = after_reply(job, "they are different people", *files, *repeated)
    assert list(wishes.values()) == [["Cove", "Dune"], ["Dune", "Weir"], [last]]


@pytest.mark.parametrize("repeated", [[], ["--repeated", "last"]])
def test_a_wrong_column_of_names_loses_nobody(job, repeated):
    form = table("Teacher name,Choice 1,Choice 2,Choice 3,Wer bist du?", "Mr Roe,{choices},{name}")
    files = job.write(s_csv=form.replace("Mr Roe", "Ms Fay", 2), p_csv=PLACES)
    wishes = after_reply(job, "they are different people", *files, *repeated)
    assert list(wishes.values()) == list(WISHES.values())
    assert job.wishes(*files, "--name-column", "E") == WISHES


@pytest.mark.parametrize("repeated", [[], ["--repeated", "last"]])
@pytest.mark.parametrize("second", [2, 3])
def test_a_place_in_two_rows(job, repeated, second):
    places = f"Site,Guide,Capacity\nCove,Pia,2\nDune,Pia,1\nCove,Rui,{second}\nWeir,Rui,1\n"
    files = job.write(s_csv=STUDENTS, p_csv=places)
    assert "Cove" in job.refusal(*files, *ANYONE, *repeated)
    for reply in job.advice("the capacities of its rows add up"), ["--read-as", "Capacity=seats"]:
        assert job.read(*files, *ANYONE, *reply)["sides"][1]["capacities"] == {"Cove": 2 + second}
    by_day = places.replace("Guide", "Day").replace("Pia", "Mon").replace("Rui", "Tue")
    added = job.read(*job.write(s_csv=STUDENTS, p_csv=by_day), *ANYONE, "--read-as", "Capacity=seats")
    assert added["sides"][1]["capacities"] == {"Cove": 2 + second}


@pytest.mark.parametrize(
    "head", [("Choice 1", "Otherwise", "Failing that"), ("Top pick", "Plan B", "Plan C")]
)
def test_most_wishes_are_not_left_unread(job, head):
    files = job.write(s_csv=table(",".join(["Student", *head]), "{name},{choices}"), p_csv=PLACES)
    assert after_reply(job, 'they are in "{}", "{}" and "{}", the best first'.format(*head), *files) == WISHES


@pytest.mark.parametrize("heading", ["Promised", "Schon vergeben", "Déjà affecté"])
def test_a_place_that_is_settled_already(job, heading):
    files = job.write(
        s_csv=with_column(heading, ["", "", "", "", "Dune"], STUDENTS + "Max Orr,,,"), p_csv=PLACES
    )
    files += ["--unlisted", "last"]
    assert heading in job.refusal(*files)
    must, unread = job.advice("they must be together"), job.advice("it plays no part")
    assert job.read(*files, *must)["forced"] == [["Max Orr", "Dune"]]
    assert "forced" not in job.read(*files, *unread)


def test_dropping_the_absent_may_not_lose_most_wishes(job):
    files = job.write(s_csv=STUDENTS, p_csv="Site,Capacity\nCove,2\nMarsh,1\nHeath,1\n")
    assert "--absent drop" not in job.refusal(*files, *ANYONE)
    assert "Weir" in job.refusal(*files, *ANYONE, "--absent", "drop")


def test_dropping_a_few_who_are_absent(job):
    files = job.write(s_csv=STUDENTS + "Max Orr,Marsh,Cove,\n", p_csv=PLACES)
    assert "--absent drop" in job.refusal(*files, *ANYONE)
    assert job.wishes(*files, "--absent", "drop") == WISHES | {"Max Orr": ["Cove"]}


def test_many_misspelt_names_are_one_question(job):
    sites = ["Harbour", "Orchard", "Windmill", "Quarry", "Lighthouse", "Vineyard", "Glacier", "Estuary"]
    rows = [f"p{k},{site[:3] + site[4:]},{sites[k - 1]},{sites[k - 2]}\n" for k, site in enumerate(sites)]
    places = "Site,Capacity\n" + "".join(f"{site},1\n" for site in sites)
    files = job.write(s_csv=HEAD + "\n" + "".join(rows), p_csv=places)
    assert len(inspected(job, *files, *ANYONE)["problems"]) == 1
    job.refusal(*files, *ANYONE)
    assert [row[0] for row in job.wishes(*files, *job.advice("they all are")).values()] == sites


@pytest.mark.parametrize("form", [FORM, STUDENTS, GRID])
@pytest.mark.parametrize("others", [[], ["p.csv"]])
def test_a_form_that_nobody_has_answered(job, form, others):
    job.write(s_csv=form.splitlines()[0] + "\n", p_csv=PLACES)
    job.run("allocate", "s.csv", *others, code=2)
    assert "s.csv" in job.said
    assert "no answers" in job.said


@pytest.mark.parametrize(
    "bids",
    [
        "Student,Cove,Dune,Weir\nIda,yes,no,maybe\nJon,maybe,yes,yes\n",
        "Student,Site,Bid\nIda,Cove,yes\nIda,Dune,no\nIda,Weir,maybe\nJon,Cove,maybe\nJon,Dune,yes\n",
    ],
)
def test_a_bid_of_no_may_rule_the_pair_out(job, bids):
    files = job.write(s_csv=bids, p_csv="Site,Capacity\nCove,0\nDune,2\nWeir,0\n")
    assert len(json.loads(job.run("allocate", *files, "--json"))["matching"]) == 2
    reply = job.advice("those pairs are forbidden")
    assert json.loads(job.run("allocate", *files, *reply, "--json"))["matching"] == [["Jon", "Dune"]]


@pytest.mark.parametrize(
    ("when", "wishes"),
    [
        ("it means no wish", ["Weir", "Cove"]),
        ("it means the last wish", ["Weir", "Cove", "Dune"]),
        ("the pair is not possible", ["Weir", "Cove"]),
    ],
)
def test_an_unknown_word_among_ranks(job, when, wishes):
    files = job.write(s_csv=GRID + "Max Orr,2,ungern,1\n", p_csv=PLACES)
    assert "ungern" in job.refusal(*files, *ANYONE)
    assert job.wishes(*files, *job.advice(when)) == WISHES | {"Max Orr": wishes}

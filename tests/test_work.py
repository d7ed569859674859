"""Saved work and handouts, from the command line."""

import base64
import json

import openpyxl
import pytest

import banns
import forms
from support import ROOT, ask
from tables import PLACES, STUDENTS, table, workbook

FORM = table("Student,E-mail,Choice 1,Choice 2,Choice 3", "{name},{mail},{choices}")


def sheets(path):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}


def allocated(job, *words):
    return dict(json.loads(job.run("allocate", *words, "--json"))["matching"])


def test_the_workbook_is_ready_for_a_mail_merge(job):
    lines = FORM.replace("Ida Moss", "Éda Moss").splitlines()
    form = "\n".join([lines[0], *reversed(lines[1:])])
    files = job.write(s_csv=form, p_csv="Site,Capacity,Contact\nCove,2,c\nDune,1,d\nWeir,1,=w\n")
    job.run("allocate", *files, "--forbid", "Kim Vale", "Weir", "-o", "r.xlsx")
    book = sheets(job.folder / "r.xlsx")
    assert list(book) == [
        *("Matching", "Unmatched", "Blocking pairs", "Violations", "Summary", "Places"),
        *("By person", "By place", "Rules"),
    ]
    assert book["By person"][:3] == [
        ("Student", "site", "Choice", "E-mail", "site: Contact"),
        ("Éda Moss", "Weir", "1st", "ida@example.org", "=w"),
        ("Jon Park", "Cove", "1st", "jon@example.org", "c"),
    ]
    assert [row[:2] for row in book["By place"][1:3]] == [("Cove", "Jon Park"), ("Cove", "Kim Vale")]
    assert book["Rules"][1:] == [("keep apart", "Kim Vale", "Weir", "yes")]


def test_a_version_to_publish_says_only_who_is_where(job):
    given = [*job.write(s_csv=FORM, p_csv=PLACES), "--forbid", "Kim Vale", "Weir", "--publish"]
    job.run("allocate", *given, "-o", "r.xlsx", "-o", "r.html", "-o", "r.csv")
    book = sheets(job.folder / "r.xlsx")
    assert {name: rows[0] for name, rows in book.items()} == {
        "By person": ("Student", "site"),
        "By place": ("site", "Student"),
    }
    assert (job.folder / "r.csv").read_text().splitlines()[1] == "Ida Moss,Weir"
    body = (job.folder / "r.html").read_text().split("<body>")[1]
    assert not any(word in body for word in ("1st", "apart", "example.org"))
    job.run("allocate", *given, "-o", "r.json", code=2)


def test_saved_work_opens_without_its_files(job):
    book = workbook(
        S=STUDENTS.replace("Lev Ash,Dune", "Lev Ash,Dunes"), P=PLACES.replace("Capacity", "Platz")
    )
    options = ["--rename", "Dunes", "Dune", "--read-as", "P:B=capacity", "--force", "Ida Moss", "Cove"]
    first = allocated(job, *job.write(b_xlsx=book), *options, "-o", "w.banns")
    (job.folder / "b.xlsx").unlink()
    assert allocated(job, "w.banns") == first
    assert "Nobody moves" in job.said
    assert json.loads(job.run("check", "w.banns", "--json"))["obeys"]
    assert "Cove" in job.run("explain", "w.banns", "--agent", "Ida Moss")
    assert "Platz" in job.run("inspect", "w.banns")
    assert dict(banns.allocate(banns.read(job.folder / "w.banns")).matching)["Ida Moss"] == "Cove"


@pytest.mark.parametrize("kind", ["projects", "mentoring"])
def test_a_late_export_moves_as_few_as_it_must(job, kind):
    files = getattr(forms, kind)()
    for name, text in files.items():
        (job.folder / name).write_text(text)
    options = ["--read-as", "mentors.csv:B=capacity"] * (kind == "mentoring")
    before = allocated(job, *reversed(files) if kind == "projects" else files, *options, "-o", "w.banns")
    head, gone, stays, *rest = next(iter(files.values())).splitlines()
    late = job.write(late_csv="\n".join([head, stays, *rest, stays.replace(stays.split(",")[0], "Zed New")]))
    after = allocated(job, "w.banns", *late, "-o", "w2.banns")
    del before[gone.split(",")[0]]
    assert after == before | {"Zed New": after["Zed New"]}
    assert allocated(job, "w2.banns") == after


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"format": 4}, "newer Banns"),
        ({"options": [["capacities", "other.csv"]]}, "does not know"),
        ({"options": [["output", "other.csv"]]}, "does not know"),
        ({"files": [{"name": "a", "role": "input", "base64": "***"}]}, "damaged"),
        ({"banns": None}, "no work that Banns saved"),
    ],
)
def test_work_that_cannot_be_trusted_is_refused(job, change, said):
    job.run("allocate", *job.write(s_csv=STUDENTS, p_csv=PLACES), "-o", "w.banns")
    work = json.loads((job.folder / "w.banns").read_text())
    assert base64.b64decode(work["files"][1]["base64"]).decode() == PLACES
    job.run("allocate", *job.write(x_banns=json.dumps(work | change)), code=2)
    assert said in job.said


def test_stored_work_opens_whole():
    result = ask("allocate", ROOT / "tests/fixtures/work-1/work.banns")
    assert dict(result["matching"]) == {
        "Ida Moss": "Dune",
        "Jon Park": "Cove",
        "Kim Vale": "Weir",
        "Lev Ash": "Weir",
    }
    assert {place["agent"]: place["capacity"] for place in result["places"]} == {
        "Cove": 2,
        "Dune": 1,
        "Weir": 2,
    }
    assert any('rule for "Max Gone" and "Cove" is not applied' in warning for warning in result["warnings"])


def test_a_role_follows_its_heading_into_a_late_export(job):
    head = "Student,Choice 1,Choice 2,Choice 3"
    files = job.write(s_csv=table(f"{head},Lieber nicht", "{name},{choices},{c[0]}"), p_csv=PLACES)
    first = allocated(job, *files, "--read-as", "s.csv:E=avoid", "-o", "w.banns")
    late = table(f"Room,{head},Lieber nicht", "R{k},{name},{choices},{c[0]}")
    assert allocated(job, "w.banns", *job.write(late_csv=late), "-o", "r.xlsx") == first
    assert [row[-1] for row in openpyxl.load_workbook(job.folder / "r.xlsx")["Rules"].values][1:] == [
        "yes"
    ] * 4


def test_every_verdict_owns_up_to_a_rule_that_was_not_applied(job):
    names = ["r.html", "r.txt", "r.csv", "r.json"]
    job.run("allocate", ROOT / "tests/fixtures/work-1/work.banns", *(f"--output={name}" for name in names))
    for name in names:
        assert "1 rule could not be applied. Every other rule is kept." in (job.folder / name).read_text()


def test_stability_is_set_aside_openly_and_only_if_not_asked_for(job):
    examples = [ROOT / "examples" / name for name in ("students.csv", "projects.csv")]
    job.run("allocate", *examples, "-o", "w.banns")
    again = ["allocate", "w.banns", "--force", "Ben", "Robotics", "--json"]
    (warning,) = json.loads(job.run(*again, "-o", "w2.banns"))["warnings"]
    blocking = json.loads(job.run("check", "w2.banns", "--json", code=1))["blocking_pairs"]
    assert f"set aside so that fewer move: this matching has {len(blocking)} blocking pairs" in warning
    stable = json.loads(job.run(*again, "--stability", "weak"))
    assert stable["warnings"] == []
    assert 0 < stable["objective"] == len(stable["blocking_pairs"]) < len(blocking)


def test_a_new_rule_replaces_the_saved_one_for_its_pair(job):
    pair = ["Ida Moss", "Cove"]
    allocated(job, *job.write(s_csv=STUDENTS, p_csv=PLACES), "--force", *pair, "-o", "w.banns")
    assert "A rule puts Ida Moss with Cove." in job.run("explain", "w.banns", "--agent", "Ida Moss")
    assert allocated(job, "w.banns", "--forbid", *pair, "-o", "w2.banns")["Ida Moss"] != "Cove"
    assert allocated(job, "w2.banns")["Ida Moss"] != "Cove"
    assert allocated(job, "w2.banns", "--force", *pair)["Ida Moss"] == "Cove"
    job.run("allocate", "w.banns", "--force", *pair, "--forbid", *pair, code=2)
    job.run("allocate", "w.banns", "--forbid", "Ida Mos", "Cove", code=2)
    assert "Ida Moss" in job.said


def test_python_says_what_it_leaves_of_saved_work(tmp_path):
    result = banns.allocate(banns.read(ROOT / "tests/fixtures/work-1/work.banns"))
    assert any("matching of the saved work plays no part" in warning for warning in result.warnings)
    with pytest.raises(banns.InputError, match="only the command line and the page"):
        result.write(tmp_path / "w.banns")
    assert list(tmp_path.iterdir()) == []


def test_the_workbook_has_the_other_columns_of_the_answer_that_counts(job):
    form = "Timestamp,Name,Room,Choice 1\n2027-02-09 08:00,Ida,new,Cove\n2027-02-01 08:00,Ida,old,Dune\n"
    job.run("allocate", *job.write(s_csv=form, p_csv=PLACES), "--repeated", "last", "-o", "r.xlsx")
    assert {"Cove", "new"} <= set(sheets(job.folder / "r.xlsx")["By person"][1])

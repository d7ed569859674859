"""Periods and teams, from tables to timetables."""

import csv
import json

import openpyxl
import pytest

from support import ROOT, ask

WEEK = [ROOT / "examples" / name for name in ("wishes.csv", "workshops.csv")]
FORM = "Pupil,Choice 1,Choice 2\nIda,Cove,Dune\nJon,Dune,Reef\n"
RUNS = "Site,Day,Seats\nCove,Tue,2\nCove,Mon,2\nDune,Mon,2\nDune,Wed,2\nReef,Tue,2\nReef,Wed,2\n"
SEATS = dict.fromkeys(["Cove (Mon)", "Cove (Tue)", "Dune (Mon)", "Dune (Wed)", "Reef (Tue)", "Reef (Wed)"], 2)


def read(job, *words, form=FORM, runs=RUNS):
    return job.read(*job.write(s_csv=form, p_csv=runs), "--unlisted", "last:second", *words)


def with_column(heading, cell):
    return f'Pupil,Choice 1,Choice 2,{heading}\nIda,Cove,Dune,"{cell}"\nJon,Dune,Reef,\n'


def tiers(instance, name):
    return [set(tie) if isinstance(tie, list) else {tie} for tie in instance["sides"][0]["preferences"][name]]


def test_everyone_gets_one_run_in_each_period_and_no_place_twice():
    runs = {}
    for pupil, run in ask("allocate", *WEEK)["matching"]:
        runs.setdefault(pupil, []).append(run.split())
    for pupil, own in runs.items():
        assert sorted(day for _, day in own) == (["(Mon)"] if pupil == "Cleo" else ["(Mon)", "(Tue)"])
        assert len({place for place, _ in own}) == len(own)
    assert len(runs) == 6


@pytest.mark.parametrize(
    "runs",
    [
        RUNS,
        RUNS.replace("Dune,Mon", "Dune,MONDAY").replace("Reef,Tue", "Reef,tue."),
        "Site,Mon,Tue,Wed\nCove,2,2,\nDune,2,-,2\nReef,0,2,2\n",
        "Site,Mon seats,Tue seats,Wed seats\nCove,2,2,\nDune,2,,2\nReef,,2,2\n",
        'Site,Day,Seats\nCove,"Mon, Tue",2\nDune,Mon,2\nDune,Wed,2\nReef,Tue/Wed,2\n',
    ],
)
def test_each_way_to_write_the_runs_means_the_same(job, runs):
    instance = read(job, runs=runs)
    assert instance["sides"][1]["capacities"] == SEATS
    assert instance["sides"][0]["capacities"] == {"Ida": 3, "Jon": 3}
    assert tiers(instance, "Ida") == [{"Cove (Mon)", "Cove (Tue)"}, {"Dune (Mon)", "Dune (Wed)"}]
    assert (instance["different"], instance["ranks"]) == (["period", "place"], "choices")


@pytest.mark.parametrize(
    "form",
    [
        "Pupil,Monday 1st choice,Monday 2nd choice,Tuesday 1st choice,Tuesday 2nd choice\nIda,Dune,Cove,Cove,Reef\nJon,Cove,,Reef,\n",
        "Pupil,Choices for Mon,Choices for Tue\nIda,Dune; Cove,Cove; Reef\nJon,Cove,Reef\n",
        "Pupil,Day,Choice 1,Choice 2\nIda,Mon,Dune,Cove\nIda,Tue,Cove,Reef\nJon,Mon,Cove,\nJon,Tue,Reef,\n",
        "Pupil,Mon [Cove],Mon [Dune],Tue [Cove],Tue [Reef]\nIda,2nd,1st,1st,2nd\nJon,1st,,,1st\n",
    ],
)
def test_wishes_may_be_given_for_each_period(job, form):
    assert tiers(read(job, form=form), "Ida") == [{"Dune (Mon)", "Cove (Tue)"}, {"Cove (Mon)", "Reef (Tue)"}]


@pytest.mark.parametrize(
    ("heading", "cell", "missed"),
    [
        ("Absent", "Tuesday", {"Tue"}),
        ("Absent", "Mon, Wed", {"Mon", "Wed"}),
        ("Absent", "Monday to Tuesday", {"Mon", "Tue"}),
        ("Which days will your child miss?", "Tue-Wed", {"Tue", "Wed"}),
        ("Days attending", "Mon and Wed", {"Tue"}),
        ("Away on Wed", "yes", {"Wed"}),
    ],
)
def test_someone_who_is_away_needs_no_run_then(job, heading, cell, missed):
    instance = read(job, form=with_column(heading, cell))
    assert {run[-4:-1] for _, run in instance["excluded"]} == missed
    assert instance["sides"][0]["capacities"].get("Ida", 1) == 3 - len(missed)


@pytest.mark.parametrize("cell", ["all except Tuesday", "from Tuesday", "Friday"])
def test_an_absence_that_is_not_plain_is_not_guessed(job, cell):
    job.run("allocate", *job.write(s_csv=with_column("Absent", cell), p_csv=RUNS), code=2)
    assert cell in job.said and "cell D2" in job.said


def test_a_misspelt_wish_is_offered_the_place_and_no_single_run(job):
    form = FORM.replace("Ida,Cove", "Ida,Covve")
    job.run("allocate", *job.write(s_csv=form, p_csv=RUNS), code=2)
    assert 'did you mean "Cove"?' in job.said
    assert tiers(read(job, "--rename", "Covve", "Cove", form=form), "Ida")[0] == {"Cove (Mon)", "Cove (Tue)"}


def test_two_columns_make_one_period(job):
    runs = "Day,Session,Site,Seats\n" + "".join(
        f"{day},{k},{site},2\n" for day in ("Mon", "Tue") for k in (1, 2) for site in ("Cove", "Dune", "Reef")
    )
    instance = read(job, runs=runs)
    assert set(instance["sides"][1]["traits"]["period"].values()) == {"Mon 1", "Mon 2", "Tue 1", "Tue 2"}


def test_a_day_beside_places_that_run_once_is_pointed_out(job):
    runs = "Site,Day,Seats\nCove,Mon,2\nDune,Tue,2\nReef,Mon,2\n"
    assert "different" not in read(job, runs=runs)
    mend = job.advice("everyone is to get one in each period")
    assert read(job, *mend, runs=runs)["sides"][0]["capacities"] == {"Ida": 2, "Jon": 2}


@pytest.mark.parametrize(("yes", "no"), [("1", "0"), ("x", ""), ("TRUE", "FALSE")])
def test_ticks_for_open_days_make_periods_only_on_request(job, yes, no):
    runs = f"Site,Capacity,Mon,Tue,Wed\nCove,2,{yes},{yes},{no}\nDune,2,{yes},{no},{yes}\nReef,2,{no},{yes},{yes}\n"
    assert "different" not in read(job, runs=runs)
    mend = job.advice("everyone is to get one in each period")
    assert read(job, *mend, runs=runs)["sides"][1]["capacities"] == SEATS


def test_periods_that_overlap_are_refused(job):
    runs = "Site,Time,Seats\nCove,9:00-10:00,2\nCove,10:00-11:00,2\nDune,9:00-11:00,2\nReef,9:00-10:00,2\n"
    job.run("allocate", *job.write(s_csv=FORM, p_csv=runs), code=2)
    assert "overlap" in job.said


def test_a_rule_on_a_place_holds_for_its_runs(job):
    files = job.write(s_csv=FORM, p_csv=RUNS.replace("Reef,Wed", "Wood,Wed"))
    rules = ["--force", "Ida", "Dune", "--forbid", "Jon", "Dune"]
    pairs = json.loads(job.run("allocate", *files, *rules, "--json"))["matching"]
    assert {name for name, run in pairs if run.startswith("Dune")} == {"Ida"}


def test_each_team_has_its_own_minimum_and_may_close(job):
    teams = (
        "Site,Team,Seats,Minimum,May close\nCove,a,3,2,yes\nCove,b,2,2,yes\nDune,a,2,1,yes\nReef,a,1,1,yes\n"
    )
    form = "Pupil,Choice 1,Choice 2\n" + "".join(f"{name},Cove,Dune\n" for name in ("Ida", "Jon", "Kim"))
    result = json.loads(job.run("allocate", *job.write(s_csv=form, p_csv=teams), "--json"))
    assert {run for _, run in result["matching"]} == {"Cove (a)"}
    assert "Cove (b)" in result["closed"]


def test_too_few_seats_in_a_period_are_said_so(job):
    runs = RUNS.replace("Reef,Tue,2\n", "").replace("Cove,Tue,2", "Cove,Tue,1")
    result = json.loads(job.run("allocate", *job.write(s_csv=FORM, p_csv=runs), "--json"))
    assert result["verdict"].startswith("1 of 2 is placed in every period")
    assert "2 people in the period Tue, and 1 seat" in " ".join(result["warnings"])


def test_the_worst_off_are_protected(job):
    form = "Pupil,Choice 1,Choice 2,Choice 3,Choice 4\nIda,A,B,C,D\nJon,A,B,C,D\n"
    runs = "Site,Day,Seats\nA,Mon,1\nC,Mon,1\nB,Tue,1\nD,Tue,1\n"
    words = [*job.write(s_csv=form, p_csv=runs), "--read-as", "Day=period", "--json"]
    result = json.loads(job.run("allocate", *words, "--prefer", "worst-off:first"))
    assert (result["status"], result["preference"]["value"]) == ("optimal", 5)


def test_a_timetable_is_written_and_can_be_checked_after_an_edit(job):
    files = job.write(s_csv=with_column("Absent", "Wed"), p_csv=RUNS)
    job.run("allocate", *files, "-o", "w.banns", "-o", "r.xlsx")
    rows = list(openpyxl.load_workbook(job.folder / "r.xlsx")["Timetable"].values)
    assert rows[0][:4] == ("Pupil", "Mon", "Tue", "Wed")
    assert rows[1][:4] == ("Ida", "Dune", "Cove", "(away)")
    job.run("allocate", "w.banns", "--publish", "-o", "t.csv")
    with (job.folder / "t.csv").open(encoding="utf-8-sig") as file:
        assert [tuple(row) for row in csv.reader(file)] == [row[:4] for row in rows]
    job.run("check", "w.banns", "--matching", "t.csv")
    job.run("check", "w.banns", "--matching", *job.write(e_csv="Pupil,Mon,Tue\nIda,Cove,Cove\n"), code=2)
    assert "nobody has one place twice" in job.said


def test_explain_says_that_a_place_is_had_on_another_day(job):
    form = "Pupil,Mon choice 1,Mon choice 2,Tue choice 1,Tue choice 2\nIda,Cove,Dune,Cove,\nJon,Dune,,Reef,\n"
    job.run(
        "allocate",
        *job.write(s_csv=form, p_csv=RUNS.replace("Dune,Wed,2\n", "").replace("Reef,Wed,2\n", "")),
        "-o",
        "w.banns",
    )
    assert "Ida has Cove (Tue), and nobody has one place twice" in job.run(
        "explain", "w.banns", "--agent", "Ida"
    )

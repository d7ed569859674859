"""Friends and rooms, from tables, stored files and Python."""

import json
import pickle

import highspy
import pytest
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

import banns
from support import ROOT, ask, run

CAMPERS, CABINS = (ROOT / "examples" / name for name in ("campers.csv", "cabins.csv"))
CAMP = [CAMPERS, "--rooms", CABINS, "--same", "Gender"]
FIXTURES = ROOT / "tests" / "fixtures"
BEST = [{"Ada", "Cleo"}, {"Dana", "Gwen", "Hana"}, {"Bilal", "Ewan", "Femi", "Idris"}]
SITES = "Site,Capacity\nCove,2\nDune,2\n"


def rooms(pairs):
    members = {}
    for person, room in pairs:
        members.setdefault(room, set()).add(person)
    return sorted(members.values(), key=len)


def test_the_verdict_names_who_is_with_no_friend_and_calls_nothing_stable():
    result = ask("allocate", *CAMP)
    assert (result["status"], rooms(result["matching"])) == ("optimal", BEST)
    assert "1 is with nobody whom they named: Idris" in result["verdict"]
    (loner,) = result["without_company"]
    assert loner["agent"] == "Idris" and "Ada has Gender F" in loner["text"]
    for command in ("allocate", "solve"):
        assert "stable" not in run(command, *CAMP).stdout


def test_places_that_nobody_names_are_rooms_with_no_option():
    for files in ([CAMPERS, CABINS], [CABINS, CAMPERS], [CAMPERS, "--capacities", CABINS]):
        assert rooms(ask("allocate", *files, "--same", "Gender")["matching"]) == BEST


def test_groups_are_as_few_as_hold_everyone():
    assert len(ask("allocate", CAMPERS, "--groups-of", 5)["places"]) == 2
    by_gender = ask("allocate", CAMPERS, "--groups-of", 3, "--same", "Gender")
    assert (len(by_gender["places"]), len(by_gender["matching"])) == (4, 9)


def test_without_rooms_the_same_file_is_a_pool_of_pairs():
    result = ask("allocate", CAMPERS)
    assert len(result["matching"]) == 4 and "places" not in result


def test_rules_about_people_hold_in_rooms():
    result = ask(
        "allocate", *CAMP, "--apart", "Ada", "Cleo", "--force", "Ada", "Hana", "--forbid", "Dana", "Rowan"
    )
    where = dict(result["matching"])
    assert where["Hana"] == where["Ada"] != where["Cleo"] and where["Dana"] != "Rowan"


def test_too_few_beds_for_a_gender_are_said_so(job):
    (cabins,) = job.write(c_csv="Cabin,Beds\nBirch,7\nLarch,2\n")
    result = json.loads(job.run("allocate", CAMPERS, "--rooms", cabins, "--same", "Gender", "--json"))
    assert (result["status"], len(result["matching"])) == ("optimal", 7)
    assert "4 people with Gender M for 2 beds" in " ".join(result["warnings"])


@pytest.mark.parametrize("heading", ["Friend 1", "Who would you like to be with?", "Freund/in"])
def test_friends_count_beside_wishes_for_places(job, heading):
    form = f"Pupil,{heading},Choice 1,Choice 2\nIda Ash,Lev,Cove,Dune\nJon Elm,,Cove,Dune\nKim Fir,Jon Elm,Dune,Cove\nLev Oak,,Dune,Cove\n"
    result = json.loads(job.run("allocate", *job.write(s_csv=form, p_csv=SITES), "--json"))
    assert {"Ida Ash", "Lev Oak"} in rooms(result["matching"])
    assert '"Lev" for "Lev Oak"' in job.said


def test_a_friend_who_is_unknown_makes_a_question(job):
    form = "Name,Friend 1\nIda Ash,Jon\nJon Elm,Ida Ash\nJon Oak,Ida Ash\nKim Fir,Jon Elm\n"
    job.run("allocate", *job.write(s_csv=form), "--groups-of", "2", code=2)
    assert "Jon Elm" in job.said and "Jon Oak" in job.said


@pytest.mark.parametrize(
    ("words", "says"),
    [
        (["--groups-of", "1"], "2 or more"),
        (["--groups-of", "3", "--rooms", CABINS], "give one of them"),
        (["--prefer", "company"], "nobody named a friend"),
    ],
)
def test_what_has_no_meaning_is_refused(words, says):
    assert says in run("allocate", CAMPERS, *words, code=2).stderr


def test_a_late_export_moves_the_fewest(job):
    job.run("allocate", *CAMP, "-o", "camp.banns")
    late = CAMPERS.read_text().replace("Idris,M,Ada,", "Jo,M,Femi,")
    result = json.loads(job.run("allocate", "camp.banns", *job.write(campers_csv=late), "--json"))
    assert rooms(result["matching"]) == [*BEST[:2], {"Bilal", "Ewan", "Femi", "Jo"}]


@pytest.mark.parametrize("kind", ["json", "txt"])
def test_converted_rooms_are_the_same_job(job, kind):
    job.run("convert", *CAMP, "-o", f"camp.{kind}")
    result = json.loads(job.run("allocate", f"camp.{kind}", "--json"))
    assert (result["status"], rooms(result["matching"])) == ("optimal", BEST)


@pytest.mark.parametrize("prefer", ["company", "friends"])
def test_other_solvers_find_the_same_optimum_in_the_exported_models(job, prefer):
    words = [*CAMP, "--stability", "none", "--size", "maximum", "--prefer", prefer]
    job.run("convert", *words, "-o", "m.lp", "-o", "m.wcnf")
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(job.folder / "m.lp"))
    solver.run()
    best = ask("solve", *words)["preference"]["value"]
    assert round(solver.getObjectiveValue()) == best
    all_points = 25
    with RC2(WCNF(from_file=str(job.folder / "m.wcnf"))) as maxsat:
        maxsat.compute()
        assert maxsat.cost == best + (all_points if prefer == "friends" else 0)


def test_python_takes_friends_and_rooms():
    people = {name: [] for name in ("Ida", "Jon", "Kim", "Lev")}
    friends = {"Ida": [["Lev", "Kim"]], "Jon": ["Lev", "Ida"]}
    market = banns.Instance.two_sided(people, {"Cove": [], "Dune": []}, capacities=2, friends=friends)
    result = banns.allocate(pickle.loads(pickle.dumps(market)))
    assert {"Ida", "Kim"} in rooms(result.matching) and not result.without_company
    with pytest.raises(banns.InputError, match="own friends"):
        banns.Instance.two_sided(people, {"Cove": []}, friends={"Ida": ["Ida"]})
    camp = banns.allocate(banns.read(CAMPERS, rooms=CABINS, same=["Gender"]))
    assert (rooms(camp.matching), camp.without_company[0]["agent"]) == (BEST, "Idris")


@pytest.mark.parametrize("name", ["work-3/work.banns", "friends/camp.json", "friends/camp.txt"])
def test_stored_files_keep_their_friends(name):
    assert rooms(ask("allocate", FIXTURES / name)["matching"]) == BEST

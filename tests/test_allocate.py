"""banns allocate, at the command line and in Python."""

import pickle
import shlex

import pytest

import banns
from support import ROOMS, ROOT, STUDENTS, ask, run

WISHES = [str(ROOT / "examples" / name) for name in ("applicants.csv", "places.csv")]
SHORT = {"Ana": ["Bo"], "Bo": ["Cy"], "Cy": ["Bo"], "Di": ["Bo"], "Eli": ["Di"], "Fay": []}


@pytest.mark.parametrize(
    "words",
    [
        WISHES,
        STUDENTS,
        [ROOMS],
        [*STUDENTS, "--prefer", "generous:first", "--forbid", "Jo", "Water lab", "--seed", "3"],
    ],
)
def test_allocate_gives_the_result_of_the_solve_command_that_it_prints(words):
    allocated = ask("allocate", *words)
    command = allocated.pop("command")
    assert f"This stands for: {command}\n" in run("allocate", *words).stderr
    assert allocated | {"seconds": 0} == ask(*shlex.split(command)[1:]) | {"seconds": 0}


def test_a_side_that_ranks_nobody_needs_no_option():
    result = ask("allocate", *WISHES)
    assert result["verdict"].startswith("All 10 are placed; 2 are off their list. Every rule is kept. ")
    assert [(p["by"], p["value"], p["proved"]) for p in result["preferences"]] == [
        ("listed:applicants", -8, True),
        ("side:applicants", 15, True),
    ]
    assert "preference" not in result
    assert "--stability none" in result["command"]


def test_one_capacity_for_every_place_that_has_none(tmp_path):
    (tmp_path / "some.csv").write_text("Project,Capacity\nRobotics,1\nSolar car,\nWater lab,\nArchive,\n")
    places = ask("allocate", WISHES[0], "--capacity", "4")["places"]
    assert [place["capacity"] for place in places] == [4] * 4
    places = ask("allocate", WISHES[0], "--capacities", tmp_path / "some.csv", "--capacity", "4")["places"]
    assert [place["capacity"] for place in places] == [1, 4, 4, 4]
    assert "makes no groups" in run("allocate", ROOMS, "--capacity", "2").stderr


def test_a_question_about_room_is_a_capacity_and_a_file_does_not_name_the_wrong_side(tmp_path):
    (tmp_path / "project choices.csv").write_text("Student,Choice 1\nAna,Kiln\nBo,Kiln\n")
    (tmp_path / "staff.csv").write_text("Project,How many students can you take this term?\nKiln,2\n")
    result = ask("allocate", tmp_path / "project choices.csv", tmp_path / "staff.csv")
    assert result["places"] == [{"agent": "Kiln", "side": "Project", "filled": 2, "capacity": 2}]
    assert result["choices"][0]["side"] == "Student"


def test_one_side_may_take_the_unlisted_alone():
    market = "[s]\nAna: kiln\nBo: kiln\n[p]\nkiln:\nloom:\n"
    assert len(ask("solve", "-", "--unlisted", "last:p", input=market)["matching"]) == 1
    assert len(ask("solve", "-", "--unlisted", "last", input=market)["matching"]) == 2
    assert ask("solve", "-", "--unlisted", "last:first", input=market)["matching"] == []
    written = run("convert", "-", "--unlisted", "last:second", "--to", "txt", input=market).stdout
    assert "Ana: kiln\n" in written
    assert "loom: (Ana Bo)\n" in written
    assert '"q"' in run("solve", "-", "--unlisted", "last:q", input=market, code=2).stderr


def test_solve_names_allocate_where_it_would_help():
    short = "".join(f"{name}: {' '.join(wishes)}\n" for name, wishes in SHORT.items())
    assert "leave 4 without a partner; banns allocate" in run("solve", "-", input=short).stderr
    assert "banns allocate" in run("solve", *WISHES, code=2).stderr
    assert "allocate" not in run("solve", ROOMS).stderr
    assert "banns.allocate" in banns.solve(banns.Instance.pool(SHORT)).warnings[-1]


def test_allocate_in_python():
    pool = banns.Instance.pool(SHORT)
    result = banns.allocate(pool)
    assert result.matching == [("Ana", "Fay"), ("Bo", "Cy"), ("Di", "Eli")]
    assert result.choices == [{"by_rank": [3], "alone": 0, "unlisted": 3}]
    assert result == banns.solve(pool, unlisted="last", size="maximum", prefer=["listed", "egalitarian"])
    assert banns.allocate(pool, unlisted="unacceptable").matching == [("Bo", "Cy")]
    assert banns.allocate(pool, prefer="rank-maximal").preference["value"] == [4, 2]
    assert banns.check(pool, result, unlisted="last").blocking_pairs == []


def test_tails_survive_a_pickle():
    def market():
        return banns.Instance.two_sided(
            {"Ana": ["kiln"], "Bo": []}, {"kiln": [], "loom": ["Bo"]}, unlisted="last:first"
        )

    stored = (ROOT / "tests" / "fixtures" / "format-2" / "tails.pickle").read_bytes()
    for copy in (pickle.loads(pickle.dumps(market())), pickle.loads(stored)):
        assert banns.allocate(copy) == banns.allocate(market())
        assert banns.allocate(copy).choices[0] == {"side": "first", "by_rank": [], "alone": 1, "unlisted": 1}


def test_a_rule_on_strangers_waits_for_the_tails(tmp_path):
    (path := tmp_path / "rooms.txt").write_text("Ana: Bo\nBo: Ana\nCy:\nDi:\nforbid Cy Di\n")
    rooms = banns.read(path)
    assert sum("not acceptable" in warning for warning in banns.solve(rooms).warnings) == 1
    result = banns.allocate(rooms)
    assert (len(result.matching), result.warnings) == (2, [])
    assert ("Cy", "Di") not in result.matching

"""The Python package."""

import copy
import itertools
import os
import pickle
import random
import re
import signal
import subprocess
import sys
import threading
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pytest

import banns
import write_keywords
from support import HARD, ROOMS, ROOT, STUDENTS, ask, run


@dataclass(frozen=True)
class Person:
    name: str

    def __str__(self):
        return "someone"


def test_any_hashable_names_come_back_as_the_same_objects():
    names = [Person("a"), Person("b"), 1, "1", (1, 2), None, "", object()]
    preferences = {name: [names[k ^ 1]] for k, name in enumerate(names)}
    matching = banns.solve(banns.Instance.pool(preferences)).matching
    assert all(a is b for a, b in zip(itertools.chain(*matching), names, strict=True))


def test_inputs_are_never_changed():
    given = {
        "first": {"Ana": [["lab", "farm"]], "Bo": ["lab"]},
        "second": {"lab": ["Bo", "Ana"], "farm": ["Ana"]},
        "capacities": {"lab": 2},
    }
    before, forced = copy.deepcopy(given), [["lab", "Ana"]]
    instance = banns.Instance.two_sided(**given)
    assert banns.solve(instance, forced=forced).matching == [("Ana", "lab"), ("Bo", "lab")]
    assert (given, forced) == (before, [["lab", "Ana"]])
    assert (instance.preferences(), instance.capacities()) == (given["first"], {"lab": 2, "farm": 1})


def test_a_result_has_the_fields_of_the_json_one():
    def plain(value):
        if isinstance(value, dict):
            return {key: plain(inner) for key, inner in value.items()}
        return [plain(inner) for inner in value] if isinstance(value, list | tuple) else value

    for relax, code in (("both", 0), ("none", 1)):
        expected = ask(
            "solve", *STUDENTS, "--relax", relax, "--prefer", "regret", "--threads", "1", code=code
        )
        found = banns.solve(banns.read(*STUDENTS), relax=relax, prefer="regret", threads=1).to_dict()
        del expected["format"], expected["seconds"]
        assert {key: plain(found[key]) for key in expected} == expected


def test_errors_have_the_messages_of_the_command_line():
    with pytest.raises(banns.InputError) as error:
        banns.Instance.pool({"Ana": ["Boo"], "Bo": []})
    assert (
        str(error.value)
        in run("solve", "-", input='{"preferences": {"Ana": ["Boo"], "Bo": []}}', code=2).stderr
    )
    rooms = banns.read(ROOMS)
    for options, said in (
        ({"forced": [("Ana", "Boo")]}, 'did you mean "Bo"'),
        ({"forced": ("Ana", "Cy")}, "a pair of two names"),
        ({"forced": [banns.Rule("Ana", "Cy", weight=0)]}, "weight"),
        ({"relax": "stabilty"}, 'did you mean "stability"'),
    ):
        with pytest.raises(ValueError, match=said):
            banns.solve(rooms, **options)
    with pytest.raises(TypeError, match="forbid"):
        banns.solve(rooms, forbid=[])


def test_arrays_and_frames_give_the_instance_of_their_lists():
    choices = banns.Instance.from_choices(
        np.array([[1, 0], [0, -1]], dtype=np.int8), [[1, 0], [0, -1]], capacities=np.array([2, 1])
    )
    assert (choices.preferences(), choices.capacities()) == ({0: [1, 0], 1: [0]}, {0: 2, 1: 1})
    scores = np.array([[9, 2.5, 2.5], [1, 0, np.nan], [1, 3, 0]])
    assert banns.Instance.from_scores(scores).preferences() == {0: [[1, 2]], 1: [0], 2: [1, 0]}
    assert banns.Instance.from_scores(scores.T, values="ranks").preferences()[1] == [0, 2]
    frame = pd.DataFrame(scores, index=list("abc"), columns=list("abc"))[["c", "a", "b"]]
    assert banns.Instance.from_scores(frame).preferences()["c"] == ["b", "a"]
    assert banns.read_frames(*map(pd.read_csv, STUDENTS)).preferences(1) == banns.read(*STUDENTS).preferences(
        1
    )
    numbered = pd.DataFrame({"Name": [10, 20, 30], "Choice 1": [20, 10, 10], "Choice 2": [30, None, None]})
    assert banns.read_frames(numbered).preferences() == {10: [20, 30], 20: [10], 30: [10]}


def test_instances_and_results_pickle():
    people = [Person("a"), Person("b"), Person("c")]
    instance = banns.Instance.pool(
        {p: [q for q in people if q != p] for p in people}, costs={tuple(people[:2]): 3}
    )
    for original in (instance.without([people[1:]]), banns.read(*STUDENTS)):
        result = banns.solve(original, prefer="cost", threads=1)
        assert banns.solve(pickle.loads(pickle.dumps(original)), prefer="cost", threads=1) == result
        assert pickle.loads(pickle.dumps(result)) == result


def test_pickles_stored_in_format_1_open():
    instance, result = pickle.loads(
        (ROOT / "tests" / "fixtures" / "format-1" / "objects.pickle").read_bytes()
    )
    assert instance.forced == [banns.Rule("Bo", "lab", 3, True)]
    assert banns.solve(instance).matching == result.matching


def test_ctrl_c_raises_with_the_best_so_far_and_other_threads_run_meanwhile():
    reports, started = [], threading.Event()

    def interrupt():
        started.wait()
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    hard = banns.generate("marriage", **HARD)
    timer = threading.Timer(0.5, started.set)
    timer.start()
    with pytest.raises(KeyboardInterrupt) as caught:
        banns.solve(hard, time_limit=120)
    assert caught.value.result.status == "feasible"
    result = banns.solve(hard, time_limit=0.3, progress=reports.append)
    assert reports[-1].bound <= result.bound <= result.objective <= reports[-1].objective
    with pytest.raises(ZeroDivisionError):
        banns.solve(hard, time_limit=120, progress=lambda _: 1 / 0)


def test_the_other_questions(tmp_path):
    rooms, many = banns.read(ROOMS), banns.generate("exponential", agents=64)
    assert len(list(itertools.islice(banns.enumerate(many), 5))) == 5
    assert banns.count(banns.generate("exponential", agents=8)) == 268
    assert banns.ForcedPairOracle(many).can_hold([("m1", "w2"), ("m2", "w1")])
    assert not banns.pairs(rooms).solvable
    assert len(banns.partition(rooms).pairs) == 4
    assert len(banns.explain(rooms).conflict["forbidden"]) == 1
    result = banns.solve(rooms)
    assert banns.explain_agent(rooms, result, "Ana").refusals[0]["choice"] == "Bo"
    assert ("Ana", "Hal") in banns.explain_pair(rooms, ("Ana", "Hal")).forced.result.matching
    assert [point.blocking_pairs for point in banns.tradeoff(rooms).points] == [2, 1, 0]
    result.write(tmp_path / "result.xlsx")
    assert banns.check(rooms, tmp_path / "result.xlsx").blocking_pairs == result.blocking_pairs
    assert (
        banns.solve(rooms, prefer="changes", previous=[*result.matching, ("Gone", "Ana")]).matching
        == result.matching
    )
    banns.convert(rooms, tmp_path / "rooms.csv")
    assert banns.read(tmp_path / "rooms.csv").forbidden == rooms.forbidden
    with pytest.raises(banns.InputError, match="never overwritten"):
        result.write(ROOMS)
    assert [type(each) for each in banns.batch([rooms, "missing.json", ROOMS])] == [
        banns.Result,
        banns.InputError,
        banns.Result,
    ]


@pytest.mark.parametrize("kind", ["json", "txt", "csv", "lp", "wcnf", "opb"])
def test_convert_writes_what_the_command_does(kind, tmp_path):
    banns.convert(banns.read(ROOMS), path := tmp_path / f"rooms.{kind}")
    assert path.read_text() == run("convert", ROOMS, "--to", kind).stdout


def test_names_stay_text_in_a_notebook_and_a_terminal():
    result = banns.solve(banns.Instance.pool({"<b>": ["\x1b[31m"], "\x1b[31m": ["<b>"]}))
    assert "&lt;b&gt;" in result._repr_html_()
    assert repr(result) == "optimal: All 2 are placed. This matching is stable.\n  <b>  \\x1b[31m"


@pytest.mark.parametrize("seed", range(20))
def test_side_optimal_matchings_are_those_of_matching_and_algmatch(seed):
    from algmatch import HospitalResidentsProblem, StableMarriageProblem
    from matching.games import HospitalResident, StableMarriage

    def numbers(found):
        return {(int(a[1:]), int(b[1:])) for a, b in found.items() if b}

    rng = random.Random(seed)
    men, women = ({a: rng.sample(range(12), 12) for a in range(12)} for _ in range(2))
    residents = {r: rng.sample(range(5), 4) for r in range(20)}
    hospitals = {h: [r for r in rng.sample(range(20), 20) if h in residents[r]] for h in range(5)}
    places = {h: rng.randint(2, 5) for h in hospitals}
    described = {
        "residents": residents,
        "hospitals": {h: {"capacity": places[h], "preferences": hospitals[h]} for h in hospitals},
    }
    for k, side in enumerate(("side:first", "side:second")):
        ours = set(banns.solve(banns.Instance.two_sided(men, women), prefer=side).matching)
        theirs = StableMarriage.create_from_dictionaries(men, women).solve(optimal=("suitor", "reviewer")[k])
        assert ours == {(a.name, b.name) for a, b in theirs.items()}
        problem = StableMarriageProblem(
            dictionary={"men": men, "women": women}, optimised_side=("men", "women")[k]
        )
        assert ours == numbers(problem.get_stable_matching()["man_sided"])

        ours = set(
            banns.solve(
                banns.Instance.two_sided(residents, hospitals, capacities=places), prefer=side
            ).matching
        )
        theirs = HospitalResident.create_from_dictionaries(residents, hospitals, places).solve(
            optimal=("resident", "hospital")[k]
        )
        assert ours == {(r.name, h.name) for h, taken in theirs.items() for r in taken}
        problem = HospitalResidentsProblem(dictionary=described, optimised_side=("residents", "hospitals")[k])
        assert ours == numbers(problem.get_stable_matching()["resident_sided"])


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_in_the_docs_run(page, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert blocks
    exec("\n".join(blocks), {"__name__": "__main__"})


def test_a_frame_with_a_column_for_each_agent():
    lists = {"Ana": ["Bo", "Cy"], "Bo": ["Cy", "Ana"], "Cy": ["Bo", "Ana"]}
    assert banns.read_frames(pd.DataFrame(lists)).preferences() == lists


def test_slips_get_an_error_that_names_the_mend():
    rooms = banns.read(ROOMS)
    with pytest.raises(banns.InputError, match="Rule"):
        banns.solve(rooms, forbidden={("Ana", "Bo"): 5})
    with pytest.raises(banns.InputError, match='"none"'):
        banns.solve(rooms, relax=None)
    with pytest.raises(banns.InputError, match="each partner"):
        banns.check(rooms, {"Ana": ["Bo"]})
    assert [type(result) for result in banns.batch([{"Ana": []}, rooms])] == [banns.InputError, banns.Result]
    assert [result.objective for result in banns.batch(str(ROOMS))] == [2]


def test_the_types_of_the_keywords_are_those_of_the_table():
    assert write_keywords.TARGET.read_text() == write_keywords.text(), "run make format"


def test_masked_values_are_not_listed():
    scores = np.ma.array([[0, 5, 9], [4, 0, 1], [3, 2, 0]], mask=[[0, 0, 1], [0, 0, 0], [1, 0, 0]])
    expected = {0: [1], 1: [0, 2], 2: [1]}
    assert banns.Instance.from_scores(scores).preferences() == expected
    assert banns.Instance.from_scores(list(scores)).preferences() == expected
    choices = np.ma.array([[1, 2], [0, 2], [0, 1]], mask=[[0, 1], [0, 0], [1, 0]])
    assert banns.Instance.from_choices(choices).preferences() == expected


def test_messages_name_keywords_and_frames():
    frame = pd.DataFrame({"Name": ["Ana", "Bo"], "Choice 1": ["Bo", "--absent drop"]})
    with pytest.raises(banns.InputError) as error:
        banns.read_frames(frame)
    assert str(error.value).startswith('the frame, row 3, cell B3: there is no "--absent drop"')
    assert 'use absent="drop"; if they take part, but never answered, use absent="add"' in str(error.value)
    with pytest.raises(banns.InputError, match="name_column= names the column"):
        banns.read_frames(frame, name_column="Who")
    with pytest.raises(banns.InputError, match=r"use, say, agents=16"):
        banns.generate("exponential", agents=7)
    students, projects = map(pd.read_csv, STUDENTS)
    market = banns.read_frames(students, projects)
    assert market.side_names == ("Student", "Project")
    assert "the second frame has" in market.understood


def run_script(script):
    prelude = f"import banns, threading, time\nhard = banns.generate('marriage', **{HARD})\n"
    return subprocess.run(
        [sys.executable, "-c", prelude + script], capture_output=True, text=True, timeout=120
    )


@pytest.mark.parametrize("progress", ["started.set()", "(started.set(), time.sleep(0.01))"])
def test_python_exits_cleanly_while_a_daemon_thread_solves(progress):
    done = run_script(f"""
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.5)

started, slow_exit = threading.Event(), Slow()
options = dict(time_limit=None, progress=lambda now: {progress})
threading.Thread(target=banns.solve, args=[hard], kwargs=options, daemon=True).start()
started.wait()
""")
    assert (done.returncode, done.stderr) == (0, "")


def test_ctrl_c_stops_the_running_solves_of_a_batch():
    done = run_script("""
import os, signal
signal.signal(signal.SIGINT, signal.default_int_handler)

def make(item):
    if item == 1:
        threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    return hard

try:
    list(banns.batch(range(9), make, threads=2, time_limit=None))
except KeyboardInterrupt:
    for thread in set(threading.enumerate()) - {threading.current_thread()}:
        thread.join()
    print("all ended")
""")
    assert done.stdout == "all ended\n"

"""Rules about people, from tables, options, stored files and Python."""

import json
import pickle
from collections import Counter

import pytest

import banns
from manual import blocks
from peers import expect_peers_to_agree
from support import ROOT, ask, run, write_with_rules_about_people

WEEK = [ROOT / "examples" / name for name in ("pupils.csv", "activities.csv")]
YEARS = ["--same", "Year=Open to"]
FIXTURES = ROOT / "tests" / "fixtures"
GIRLS = {"Ada", "Cleo", "Dana", "Gwen", "Hana"}
FORM = "Pupil,House,Choice 1,Choice 2\nIda,Elm,Cove,Dune\nJon,elm ,Cove,Dune\nKim,Oak,Cove,Dune\nLev,Oak,Cove,Dune\n"
SITES = "Site,Capacity\nCove,2\nDune,2\n"


def placed(job, *words, form=FORM, sites=SITES):
    return dict(
        json.loads(job.run("allocate", *job.write(s_csv=form, p_csv=sites), *words, "--json"))["matching"]
    )


def test_the_columns_and_the_options_all_hold():
    where = dict(ask("allocate", *WEEK, *YEARS, "--mix", "Gender=F", "0,2..")["matching"])
    assert len(where) == 8
    assert where["Cleo"] == where["Dana"] and where["Ewan"] != where["Femi"]
    assert "Climbing" not in {where[name] for name in ("Ada", "Bilal", "Hana")}
    assert min(Counter(where[name] for name in GIRLS).values()) >= 2


@pytest.mark.parametrize(
    ("words", "are_together"),
    [
        (["--same", "House"], True),
        (["--different", "house"], False),
        (["--spread", "House"], False),
        (["--mix", "House", "..1"], False),
        (["--mix", "House=Elm", "0,2.."], True),
        (["--together", "Ida", "Jon"], True),
        (["--apart", "Ida", "Jon"], False),
    ],
)
def test_each_option_decides_who_shares(job, words, are_together):
    where = placed(job, *words)
    assert len(where) == 4
    assert (where["Ida"] == where["Jon"]) == are_together


def test_a_table_of_rules_takes_both_words(job):
    rules = job.write(r_csv="Rule,First,Second\ntogether,Ida,Kim\napart,Kim,Lev\n")
    where = placed(job, "--restrictions", *rules)
    assert where["Ida"] == where["Kim"] != where["Lev"]


def test_the_roster_adds_those_who_never_answered_and_their_traits(job):
    roster = job.write(r_csv="Pupil,Year\nIda,7\nJon,7\nKim,8\nLev,8\nMax,8\n")
    sites = "Site,Capacity,Year\nCove,3,7\nDune,3,8-9\n"
    where = placed(job, "--roster", *roster, "--same", "Year", sites=sites)
    assert where == {"Ida": "Cove", "Jon": "Cove", "Kim": "Dune", "Lev": "Dune", "Max": "Dune"}
    assert "Max" in job.said


@pytest.mark.parametrize(
    ("words", "nearest"),
    [
        (["--same", "Yaer"], '"Year"'),
        (["--mix", "Gender=X", "2.."], '"F"'),
        (["--together", "Adda", "Hana"], '"Ada"'),
    ],
)
def test_an_unknown_word_gets_the_nearest(words, nearest):
    assert nearest in run("allocate", *WEEK, *words, code=2).stderr


def test_a_conflict_has_no_rule_to_spare():
    trio = ["--apart", "Ada", "Bilal", "--apart", "Ada", "Hana", "--apart", "Bilal", "Hana"]
    result = ask("allocate", *WEEK, *YEARS, *trio, "--size", "perfect", code=1)
    assert result["minimal"]
    assert (len(result["conflict"]["apart"]), result["conflict"]["together"]) == (3, [])


def test_too_few_seats_are_counted(job):
    files = job.write(s_csv=FORM, p_csv="Site,Capacity,House\nCove,1,Elm\nDune,3,Oak\n")
    reason = json.loads(
        job.run("allocate", *files, "--same", "House", "--size", "perfect", "--json", code=1)
    )["reason"]
    assert "2 " in reason and "1 seat" in reason and "Elm" in reason


def test_check_enumerate_and_tradeoff_heed_the_rules(job):
    text = "[a]\nIda: x y\nJon: x y\nKim: x y\n[b]\nx [2]: Ida Jon Kim\ny [2]: Ida Jon Kim\napart (Ida Jon) weight 2\n"
    market, stable = job.write(m_txt=text, s_csv="a,b\nIda,x\nJon,x\nKim,y\n")
    checked = json.loads(job.run("check", market, "--matching", stable, "--json", code=1))
    assert (checked["stable"], checked["obeys"], len(checked["violations"]["apart"])) == (True, False, 1)
    assert json.loads(job.run("enumerate", market, "--count", "--json"))["count"] == "0"
    points = json.loads(job.run("tradeoff", market, "--json"))["points"]
    assert {(point["violations"], point["blocking_pairs"]) for point in points} == {(0, 1), (2, 0)}


def test_a_mix_is_refused_in_a_pool(job):
    (pool,) = job.write(p_txt="Ida [year = 7]: Jon\nJon [year = 7]: Ida\nmix year ..1\n")
    job.run("solve", pool, code=2)
    assert "two sides" in job.said


def test_the_text_of_the_manual_reads(job):
    (text,) = job.write(m_txt=blocks(ROOT / "docs" / "people.md", "text")[0])
    assert dict(json.loads(job.run("solve", text, "--json"))["matching"]) == {
        "Ada": "kiln",
        "Bo": "loom",
        "Cy": "loom",
    }


def test_stored_work_of_format_2_opens_whole():
    stored = ask("allocate", FIXTURES / "work-2" / "work.banns")
    where = dict(stored["matching"])
    assert len(where) == 9
    assert where["Ada"] != where["Hana"] and where["Cleo"] == where["Dana"] and where["Bilal"] != "Climbing"


@pytest.mark.parametrize("name", ["people.json", "people.txt", "people.pickle"])
def test_stored_instances_keep_their_rules(name):
    path = FIXTURES / "format-3" / name
    instance = pickle.loads(path.read_bytes()) if path.suffix == ".pickle" else banns.read(path)
    assert dict(banns.solve(instance).matching) == {"Ada": "kiln", "Bo": "loom", "Cy": "loom"}
    assert banns.solve(instance, forced=[("Bo", "kiln")], relax="none").status == "infeasible"


def test_python_takes_traits_and_rules():
    wishes = {name: ["Cove", "Dune"] for name in ("Ida", "Jon", "Kim", "Lev")}
    houses = {"house": {"Ida": "Elm", "Jon": "Elm", "Kim": "Oak", "Lev": "Oak"}}

    def share(result):
        where = dict(result.matching)
        return next(name for name in ("Jon", "Kim", "Lev") if where[name] == where["Ida"])

    def market(**more):
        sites = {"Cove": [], "Dune": []}
        return banns.Instance.two_sided(
            wishes, sites, capacities=dict.fromkeys(sites, 2), traits=houses, unlisted="last", **more
        )

    assert share(banns.allocate(market(same=["house"]))) == "Jon"
    assert share(banns.allocate(market(), together=[("Ida", "Lev")])) == "Lev"
    mixed = banns.allocate(market(), mixes=[{"trait": "house", "at_most": 1}], apart=[("Ida", "Lev")])
    assert share(mixed) == "Kim"
    with pytest.raises(banns.InputError, match="house"):
        market(same=["hose"])
    read = banns.read(
        *WEEK, unlisted="last", same=["Year=Open to"], roster=ROOT / "examples" / "register.csv"
    )
    assert len(banns.allocate(pickle.loads(pickle.dumps(read))).matching) == 9


def test_someone_left_over_by_a_rule_is_not_passed_over_in_silence():
    result = ask("allocate", *WEEK, *YEARS, "--mix", "Year=7", "..1")
    assert len(result["matching"]) == 7
    assert any("not everyone is placed" in warning for warning in result["warnings"])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("relax", ["stability", "both"])
def test_other_solvers_find_the_same_optimum_in_the_exported_models(relax, seed, tmp_path):
    market = write_with_rules_about_people(tmp_path / "market.json", seed)
    expect_peers_to_agree(market, ["--relax", relax], tmp_path)


def test_a_person_without_a_value_and_a_place_that_suits_nobody_are_named(job):
    form = FORM.replace("Lev,Oak", "Lev,")
    placed(job, "--same", "House", form=form, sites="Site,Capacity,House\nCove,4,3\nDune,4,Elm; Oak\n")
    assert 'those with no value: "Lev"' in job.said
    assert 'has a value that suits "Cove"' in job.said


def test_python_says_what_each_rule_costs():
    costs = dict(banns.rule_costs(banns.read(*WEEK, same=["Year=Open to"], unlisted="last")))
    assert costs["Cleo and Dana must be together"] == "without it, the sum of ranks is 10 instead of 11."

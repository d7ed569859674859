"""The values of traits, and the names in rules, as people write them in tables."""

import json

import pytest

FORM = "Pupil,{},Choice 1,Choice 2\nIda,{},Cove,Dune\nJon,{},Cove,Dune\nKim,{},Cove,Dune\nLev,{},Cove,Dune\n"
SITES = "Site,Capacity\nCove,4\nDune,4\n"


def in_cove(job, form, *words, sites=SITES):
    result = json.loads(job.run("allocate", *job.write(s_csv=form, p_csv=sites), *words, "--json"))
    return {name for name, place in result["matching"] if place == "Cove"}


def converted(job, *words):
    job.run("convert", *words, "--unlisted", "last", "-o", "out.json")
    return json.loads((job.folder / "out.json").read_text())


@pytest.mark.parametrize("cell", ["8-9", "Y8-Y9", "Y8-9", "Year 8 - Year 9", "8/9", "8 9", "8 and 9", "8+"])
def test_a_place_takes_the_years_that_its_cell_says(job, cell):
    form = FORM.format("What year are you in?", "Year 7", "Yr 8", "9b", "Y7")
    sites = f"Site,Capacity,Open to\nCove,4,{cell}\nDune,4,Mixed\n"
    assert in_cove(job, form, "--same", "What year are you in?=Open to", sites=sites) == {"Jon", "Kim"}


def test_the_words_for_one_gender_are_one_value(job):
    form = FORM.format("Gender", "Female", "F", "girl", "Boy")
    assert len(in_cove(job, form, "--mix", "Gender=f", "..2") - {"Lev"}) == 2


def test_values_that_look_alike_are_pointed_out_and_can_be_joined(job):
    form = FORM.format("Subject", "Physics", "Phisics", "Physics", "Art")
    sites = "Site,Capacity,Subject\nCove,4,Physics\nDune,4,Music\n"
    assert in_cove(job, form, "--different", "Subject", sites=sites) == {"Jon", "Lev"}
    assert "--rename Phisics Physics" in job.said
    assert in_cove(job, form, "--different", "Subject", "--rename", "Phisics", "Physics", sites=sites) == {
        "Lev"
    }


def test_two_tables_that_differ_on_a_trait_make_a_question(job):
    form = FORM.format("Year", 7, 8, 8, 7)
    sites = "Site,Capacity,Year\nCove,4,8\nDune,4,7\n"
    words = ["--same", "Year", "--roster", *job.write(r_csv="Pupil,Year\nIda,8\nJon,7\nKim,8\nLev,7\n")]
    job.run("allocate", *job.write(s_csv=form, p_csv=sites), *words, code=2)
    assert "--read-as s.csv:B=ignore" in job.said
    assert in_cove(job, form, *words, "--read-as", "s.csv:B=ignore", sites=sites) == {"Ida", "Kim"}


@pytest.mark.parametrize(
    ("heading", "cells", "key", "groups"),
    [
        ("Not with", ["Jon/Kim", "", "", ""], "apart", [["Ida", "Jon"], ["Ida", "Kim"]]),
        ("Together with", ["Jon and Kim", "", "", ""], "together", [["Ida", "Jon"], ["Ida", "Kim"]]),
        ("Together", ["A", "B", "A", "B"], "together", [["Ida", "Kim"], ["Jon", "Lev"]]),
    ],
)
def test_a_cell_may_name_several_or_hold_a_label(job, heading, cells, key, groups):
    assert converted(job, *job.write(s_csv=FORM.format(heading, *cells), p_csv=SITES))[key] == groups


@pytest.mark.parametrize(
    ("rules", "count"),
    [
        ("Rule,Pupil 1,Pupil 2,Pupil 3\napart,Ida,Jon,Kim\nseparate,Ida,Lev,\n", 4),
        ("Rule,Pupil,Other\napart,Ida,Jon; Kim\n", 2),
        ("Pupil,Not with\nIda,Jon\nIda,Kim\nKim,Lev\n", 3),
    ],
)
def test_nobody_in_a_table_of_rules_is_lost(job, rules, count):
    files = job.write(s_csv=FORM.format("Note", *"...."), p_csv=SITES, r_csv=rules)
    assert len(converted(job, *files)["apart"]) == count

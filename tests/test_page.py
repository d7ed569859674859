"""The page, in a headless browser."""

import json
import re

import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import forms
from clicks import add_rule, allocate, click, download, load, settle
from support import ROOMS, ROOT, run, write_hard

MARKUP = "<img src=x onerror=alert(1)>"
SHORT_LISTS = "Name,Choice 1,Choice 2\nAna,Bo,Cy\nBo,Ana\nCy,Di\nDi,Cy"


def sheet(path, name):
    return list(openpyxl.load_workbook(path)[name].values)


def write(job, files):
    for name, text in files.items():
        (job.folder / name).write_text(text)
    return list(files)


def check_access(page):
    found = Axe().run(page, options={}).response["violations"]
    assert [(fault["id"], fault["nodes"][0]["html"]) for fault in found] == []


def check_words(page):
    assert not re.findall(r"--[a-z]\w+|\b(?:agents?|pool|objective|seed)\b", page.inner_text("body"))


@pytest.mark.parametrize("kind", ["roommates", "projects", "mentoring"])
def test_a_job_goes_from_upload_to_workbook(page, job, kind):
    files, options, answers = None, [], []
    if kind == "roommates":
        files, (written, meant) = forms.roommates()
        options = ["--repeated", "last", "--rename", written, meant]
        answers = ["The later answer counts", f"Read as {meant}"]
    if kind == "mentoring":
        options, answers = ["--read-as", "mentors.csv:B=capacity"], ["They are capacities"]
    files = files or getattr(forms, kind)()
    load(page, files)
    check_access(page)
    check_words(page)
    for answer in answers:
        click(page, answer)
    click(page, "Go on to allocate")
    expect(page.locator(".effect").last).to_contain_text("placed")
    check_access(page)
    check_words(page)
    allocate(page)
    check_access(page)
    check_words(page)
    book = download(page, "Workbook", job.folder)

    result = json.loads(job.run("allocate", *write(job, files), *options, "-o", "own.xlsx", "--json"))
    assert result["verdict"].startswith(page.inner_text("#verdict"))
    expect(page.locator("#verdict")).to_have_class("banner good")
    for name in ("Matching", "By person", "Summary"):
        assert sheet(book, name) == sheet(job.folder / "own.xlsx", name)


def examples(*names):
    return {name: (ROOT / "examples" / name).read_text() for name in names}


@pytest.mark.parametrize("files", [("wishes.csv", "workshops.csv"), ("campers.csv", "cabins.csv")])
def test_timetables_and_rooms_are_those_of_the_command(page, job, files):
    load(page, examples(*files))
    allocate(page)
    check_access(page)
    book = download(page, "Workbook", job.folder)
    write(job, examples(*files))
    result = json.loads(job.run("allocate", *files, "-o", "own.xlsx", "--json"))
    assert result["verdict"].startswith(page.inner_text("#verdict"))
    assert sheet(book, "Matching") == sheet(job.folder / "own.xlsx", "Matching")
    if "wishes.csv" in files:
        shown = [tuple(row.split("\t")) for row in page.locator("#timetable tr").all_inner_texts()]
        assert shown == [row[:4] for row in sheet(book, "Timetable")]


def test_a_rule_on_one_column_keeps_that_on_another(page):
    header, *rows = examples("campers.csv")["campers.csv"].splitlines()
    campers = "\n".join([f"{header},Year", *(f"{row},{7 + k // 5}" for k, row in enumerate(rows))])
    load(page, {"campers.csv": campers, "cabins.csv": "Cabin,Beds\nAsh,3\nElm,3\nFir,3\nOak,3\n"})
    for _ in ("Gender", "Year"):
        click(page, "Each room is to have just one")
    allocate(page)
    expect(page.locator("#company")).to_contain_text("Ada has Gender F")
    expect(page.locator("#company")).to_contain_text("Bilal has Year 7")


def test_reopened_work_moves_the_fewest_people(page, visit, job):
    load(page, forms.projects())
    allocate(page)
    before = dict(row[:2] for row in sheet(download(page, "Workbook", job.folder), "Matching")[1:])
    saved = download(page, "Save work", job.folder)

    page = visit()
    settle(page)
    page.set_input_files("#files", saved)
    expect(page.locator("#verdict")).to_contain_text("All 90 are placed")
    student = min(before)
    full = next(f"Topic {k}" for k in (1, 2) if before[student] != f"Topic {k}")
    page.fill("#search", student.upper())
    click(page, student)
    check_access(page)
    page.get_by_label("Put with").fill(full)
    click(page, "See who would move")
    expect(page.locator("#preview-dialog")).to_contain_text("2 people would move")
    check_access(page)
    click(page, "Apply")
    after = dict(row[:2] for row in sheet(download(page, "Workbook", job.folder), "Matching")[1:])
    assert after[student] == full
    assert sum(after[name] != before[name] for name in before) == 2
    result = json.loads(job.run("allocate", saved.name, "--force", student, full, "--json"))
    assert dict(result["matching"]) == after


def test_a_late_export_replaces_the_rankings_and_the_rest_stays(page):
    load(page, {"form.csv": "Name,Wunsch,Choice 1\nAna,Bo,Boo\nBo,,Ana\nCy,,Di\nDi,,Cy"})
    page.get_by_label("Role of Wunsch").select_option("must")
    click(page, "Read as Bo")
    allocate(page)
    page.locator("#to-check").click()
    page.get_by_role("button", name="Replace form.csv").click()
    late = "Name,Wunsch,Choice 1\nAna,Bo,Boo\nBo,,Ana\nCy,,Di\nDi,,Cy\nEd,,Flo\nFlo,,Ed"
    load(page, {"form (1).csv": late}, "#late-file")
    expect(page.locator("#understood")).to_contain_text("6 people")
    allocate(page)
    expect(page.locator("#verdict")).to_contain_text(
        "All 6 are placed; nobody is off their list. Every rule is kept."
    )


def test_namesakes_are_told_apart_and_a_repeated_choice_settles_no_double_answer(page):
    form = "Email,Name,Choice 1,Choice 2\na@x.org,Ann,Art,Art\nb@x.org,Sam,Art,Go\nc@x.org,Sam,Go,Art"
    load(page, {"form.csv": form, "clubs.csv": "Club,Capacity\nArt,2\nGo,2"})
    expect(page.locator("#doubts .stops")).to_contain_text(['has "c@x.org" here and "b@x.org" there'])
    expect(page.get_by_role("button", name="The better place counts")).to_have_count(0)
    click(page, "They are different people")
    click(page, "The better place counts")
    expect(page.locator("#understood")).to_contain_text("3 to place")


def test_what_was_not_used_is_listed_and_one_button_gives_several_options(page):
    form = "Name,Class,Hobby,Choice 1,Choice 2\nAnn,7a,chess,Art,Go\nSam,7a,judo,Art,Go\nSam,7b,judo,Go,Art"
    load(page, {"form.csv": form, "clubs.csv": "Club,Capacity\nArt,2\nGo,2"})
    click(page, "They are one person, whose later answer counts")
    expect(page.locator("#understood")).to_contain_text("2 to place")
    expect(page.locator("#unused")).to_contain_text("Hobby")


def test_an_unknown_bid_is_one_question_and_a_preview_shows_all_of_a_persons_places(page):
    rows = ["Ann,2,yes,yes,Away", "Bo,1,yes,Away,maybe", "Cy,1,maybe,maybe,yes"]
    rows += [f"{name},1,yes,no,maybe" for name in ("Di", "Ed", "Flo")]
    form = "\n".join(["Name,Capacity,Shifts [Fri],Shifts [Sat],Shifts [Sun]", *rows])
    load(page, {"form.csv": form, "shifts.csv": "Shift,Capacity\nFri,9\nSat,1\nSun,9"})
    expect(page.locator("#doubts .stops")).to_have_count(1)
    click(page, "Read as conflict")
    allocate(page)
    add_rule(page, "Ann", "Fri", "Keep apart")
    expect(page.locator("#preview-dialog")).to_contain_text("AnnSat, FriSat")


def test_markup_stays_text_and_undo_covers_everything(page, browser, tmp_path):
    rows = [f"{MARKUP},Bo,Cy,Di", f"Bo,{MARKUP},Cy,Di", f"Cy,Di,{MARKUP},Bo", f"Di,Cy,Bo,{MARKUP}"]
    load(page, {"rooms.csv": "\n".join(["Name,Choice 1,Choice 2,Choice 3", *rows])})
    allocate(page)
    expect(page.locator("#people")).to_contain_text(MARKUP)
    click(page, "Cy")
    click(page, "Keep apart from Di")
    click(page, "Cancel")
    expect(page.locator("#rule-list li")).to_have_count(0)
    add_rule(page, "Cy", "Di", "Keep apart")
    page.get_by_label("Move as few people as possible").uncheck()
    settle(page)
    click(page, "Apply")
    expect(page.locator("#verdict")).to_contain_text(
        "Every rule is kept. This matching has 2 blocking pairs, the fewest"
    )
    assert page.locator("img").count() == 0
    assert sheet(download(page, "Workbook", tmp_path), "Matching")[1][0] == MARKUP

    report = browser.new_page()
    report.goto(download(page, "Report", tmp_path).as_uri())
    expect(report.locator(".verdict")).to_contain_text("the fewest possible")
    assert report.locator("img").count() == 0
    assert report.locator("h2").all_inner_texts()[-1] == "Method"
    check_access(report)
    report.goto(download(page, "Web page to publish", tmp_path).as_uri())
    assert not re.search("choice|apart|1st", report.inner_text("body"), re.IGNORECASE)
    check_access(report)
    report.close()

    click(page, "Undo")
    expect(page.locator("#verdict")).to_contain_text("This matching is stable.")
    expect(page.locator("#rule-list li")).to_have_count(0)
    click(page, "Undo")
    click(page, "Undo")
    expect(page.locator("#welcome")).to_be_visible()


def test_pasted_cells_with_an_absentee(page):
    settle(page)
    page.get_by_text("Paste cells").click()
    page.fill("#paste", "Name\tChoice 1\tChoice 2\nAna\tBo\tQuentin\nBo\tAna")
    click(page, "Add these cells")
    expect(page.locator("#doubts")).to_contain_text('There is no "Quentin" among the people')
    expect(page.locator("#go-on")).to_be_disabled()
    click(page, "They take no part")
    expect(page.locator("#understood")).to_contain_text("2 people")
    page.get_by_role("button", name="Take back").click()
    expect(page.locator("#go-on")).to_be_disabled()


def test_an_example_and_its_trade_off_by_keyboard_in_a_narrow_window(page):
    page.set_viewport_size({"width": 360, "height": 700})
    steps = [
        "roommates",
        "Go on to allocate",
        "Allocate now",
        "Show the trade-off",
        "2 broken rules, 0 blocking pairs",
    ]
    for name in steps:
        settle(page)
        page.get_by_role("button", name=name).press("Enter")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
    expect(page.locator("#verdict")).to_contain_text("breaks 2 rules. It is stable")


def test_a_long_search_shows_the_best_so_far_and_stops(page, tmp_path):
    load(page, {"m.json": write_hard(tmp_path / "m.json").read_text()})
    click(page, "Go on to allocate")
    page.get_by_text("More settings").click()
    page.fill("[name=time-limit]", "600")
    page.locator("[name=time-limit]").blur()
    settle(page)
    page.get_by_role("button", name="Allocate now").click()
    expect(page.locator("#progress")).to_contain_text(re.compile(r"^([2-9]|\d\d) s: the best so far"))
    expect(page.locator("#people")).to_be_visible()
    click(page, "Stop, and keep the best so far")
    expect(page.locator("#verdict")).to_contain_text("stopped before a proof")


def test_thousands_are_shown_a_page_at_a_time(page):
    load(page, forms.projects(5000))
    allocate(page)
    expect(page.locator("#verdict")).to_contain_text("All 5000 are placed")
    assert page.locator("#people li").count() < 500
    page.fill("#search", "Person 4999")
    expect(page.locator("#people li")).to_have_count(1)


def test_the_report_searches_its_table(browser, tmp_path):
    run("solve", ROOMS, "-o", report := tmp_path / "report.html")
    page = browser.new_page()
    page.goto(report.as_uri())
    page.fill("#search", "hal")
    expect(page.locator("#pairs tbody tr:visible")).to_have_count(2)


def test_rules_outlive_every_new_reading(page):
    load(page, {"rooms.csv": SHORT_LISTS})
    click(page, "Go on to allocate")
    add_rule(page, "bo", "Ana", "Keep apart")
    add_rule(page, "Ana", "Cy", "Keep apart")
    page.get_by_label("No, leave them out").check()
    rules = page.locator("#rule-list li")
    expect(rules).to_contain_text(["Ana and CyNot in use: Cy does not list Ana", "Ana and Bo"])
    load(page, {"rooms.csv": "Name,Choice 1\nAna,Zed\nCy,Ana"})
    load(page, {"rooms.csv": "Name,Choice 1\nAna,Cy\nCy,Ana"})
    click(page, "Go on to allocate")
    expect(rules.first).to_contain_text('Not in use: there is no "Bo"')
    load(page, {"rooms.csv": SHORT_LISTS})
    allocate(page)
    expect(page.locator("#faults")).to_contain_text("Ana ranks Bo 1st, but has")
    expect(page.locator("#idle-rules")).to_contain_text("1 rule could not be applied. Ana and Cy")
    expect(page.locator("#verdict")).to_have_class("banner bent")


def test_each_reply_shows_its_effect_and_the_result_tells_the_truth(page):
    load(page, {"rooms.csv": "Name,Choice 1\nAna,Bo\nBo,Ana\nCy,Ana\nDi,Bo"})
    click(page, "Go on to allocate")
    expect(page.locator(".effect")).to_contain_text(["4 of 4 placed · 2 off their list", "2 of 4 placed"])
    allocate(page)
    expect(page.locator("#verdict")).to_contain_text("All 4 are placed; 2 are off their list.")
    expect(page.locator("#people")).to_contain_text("Cynot listedDinot listed")
    expect(page.locator("#choices")).to_contain_text("Not listed2")
    page.locator("#to-choose").click()
    page.get_by_label("No, leave them out").check()
    settle(page)
    allocate(page)
    expect(page.locator("#verdict")).to_have_class("banner bent")
    expect(page.locator(".left-out")).to_contain_text("Not placed2CyDi")


def test_a_preview_says_who_is_worse_off(page):
    load(page, {"f.csv": "Name,Side,Choice 1,Choice 2\nAl,m,Ivy,Joy\nBo,m,Joy,Ivy\nIvy,w,Bo,Al\nJoy,w,Al,Bo"})
    allocate(page)
    add_rule(page, "Al", "Joy", "Keep together")
    expect(page.locator("#preview-dialog")).to_contain_text("2 people would move. 2 would be worse off.")


def test_a_rule_that_was_taken_from_a_file_stays_away(page):
    files = {"rooms.csv": "Name,Choice 1,Avoid\nAna,Bo,Bo\nBo,Ana,"}
    load(page, files)
    click(page, "Go on to allocate")
    click(page, "Remove the rule for Ana and Bo")
    load(page, files)
    allocate(page)
    expect(page.locator("#verdict")).to_contain_text("All 2 are placed")


def set_number(page, label, number):
    page.get_by_label(label).fill(str(number))
    page.get_by_label(label).blur()
    settle(page)


def test_quotas_are_edited_and_shown(page):
    settle(page)
    click(page, "supervisors")
    allocate(page)
    expect(page.locator("#people")).to_contain_text("closed")
    page.locator("#to-choose").click()
    set_number(page, "Limit for Birch", 2)
    set_number(page, "Fewest for Maps", 9)
    expect(page.locator("#error")).to_contain_text("above its capacity")
    allocate(page)
    expect(page.locator("#limits")).to_contain_text("Birchhas 2")
    set_number(page, "Most for Glazes", 0)
    click(page, "Apply")
    expect(page.locator("#people")).to_contain_text("Glazes0 of 0")


def test_leaving_warns_only_of_unsaved_work(page, tmp_path):
    warns = "!window.dispatchEvent(new Event('beforeunload', {cancelable: true}))"
    load(page, {"rooms.csv": SHORT_LISTS})
    assert page.evaluate(warns)
    download(page, "Save work", tmp_path)
    assert not page.evaluate(warns)
    allocate(page)
    assert page.evaluate(warns)

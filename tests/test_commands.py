"""The command line, as a user runs it."""

import csv
import json
import os
import pty
import signal
import subprocess
from pathlib import Path

import openpyxl
import pytest

from peers import expect_peers_to_agree
from support import BANNS, ROOMS, STUDENTS, ask, run, write_hard


def test_the_verdict_is_in_plain_words():
    said = run("solve", ROOMS).stdout
    assert said.endswith(
        "All 8 are placed. Every rule is kept. This matching has 2 blocking pairs, the fewest possible.\n"
    )


def test_statuses_have_their_exit_codes():
    assert ask("solve", ROOMS, "--relax", "restrictions")["objective"] == 2
    none = ask("solve", ROOMS, "--relax", "none", code=1)
    assert (none["status"], none["matching"]) == ("infeasible", None)
    assert "must not be with" in none["reason"]
    assert ask("solve", ROOMS, "--at-most", "1", code=1)["status"] == "infeasible"
    assert (
        ask("solve", ROOMS, "--relax", "none", "--method", "sat", "--time-limit", "0", code=3)["status"]
        == "unknown"
    )


def test_flags_add_rules_wherever_they_stand():
    result = ask(
        "solve",
        "--force",
        "Ana",
        "Hal",
        "-",
        "--exclude",
        "Eli",
        "Fay",
        "--force",
        "Bo",
        "Gus",
        input=Path(ROOMS).read_text(),
    )
    assert ["Ana", "Hal"] in result["matching"]
    assert ["Bo", "Gus"] in result["matching"]
    assert ["Eli", "Fay"] not in result["matching"] + result["blocking_pairs"]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["solv", ROOMS], 'did you mean "solve"'),
        (["solve"], "the usage is"),
        (["solve", "missing.csv"], "missing.csv: cannot read it"),
        (["solve", ROOMS, "--relx", "none"], 'did you mean "--relax"'),
        (["solve", ROOMS, "--relax", "nonne"], 'did you mean "none"'),
        (["solve", ROOMS, "--force", "Ana", "Boo"], 'did you mean "Bo"'),
        (["solve", ROOMS, "--force", "Ana"], "--force"),
        (["solve", ROOMS, "--force", "Ana", "Bo"], "both forced and forbidden"),
        (["solve", ROOMS, "--time-limit", "soon"], "give a number"),
        (["solve", ROOMS, "--prefer", "changes"], "--previous"),
        (["solve", ROOMS, "-o", "result.pdf"], "the extension says what to write"),
        (["solve", ROOMS, "-o", ROOMS], "never overwritten"),
        (["check", ROOMS], "--matching"),
    ],
)
def test_bad_usage_exits_2_with_the_mend(words, said):
    done = run(*words, code=2)
    assert said in done.stderr
    assert done.stdout == ""


def test_written_results_check_and_serve_as_the_previous_matching(tmp_path):
    files = [tmp_path / f"result.{kind}" for kind in ("csv", "xlsx", "json")]
    result = ask("solve", *STUDENTS, *(word for file in files for word in ("-o", file)))
    for file in files:
        checked = ask("check", *STUDENTS, "--matching", file, "--relax", "stability")
        assert (checked["matching"], checked["blocking_pairs"]) == (
            result["matching"],
            result["blocking_pairs"],
        )
        assert ask("solve", *STUDENTS, "--prefer", "changes", "--previous", file)["preference"]["value"] == 0
    assert not ask("check", *STUDENTS, "--matching", files[0], code=1)["stable"]


def test_workbooks_from_openpyxl_read_as_their_tables(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Answers as of May"])
    for path in STUDENTS:
        sheet = book.create_sheet(Path(path).stem)
        for row in csv.reader(Path(path).read_text().splitlines()):
            sheet.append([int(cell) if cell.isdigit() else cell or None for cell in row])
    book.save(tmp_path / "book.xlsx")
    assert ask("convert", tmp_path / "book.xlsx") == ask("convert", *STUDENTS)


def test_a_formula_stays_text_in_a_workbook(tmp_path):
    run("solve", "-", "-o", tmp_path / "r.xlsx", input='{"preferences": {"=1+1": ["Bo"], "Bo": ["=1+1"]}}')
    cell = openpyxl.load_workbook(tmp_path / "r.xlsx")["Matching"]["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_a_workbook_that_unpacks_too_far_is_refused(tmp_path):
    import zipfile

    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", bytes(257 << 20))
    assert "limit of 256 MiB" in run("solve", tmp_path / "big.xlsx", code=2).stderr


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with open(tmp_path / "big.json", "wb") as file:
        file.truncate(3 << 30)
    assert "limit of 2048 MiB" in run("solve", tmp_path / "big.json", code=2).stderr


@pytest.mark.parametrize("seed", range(6))
def test_other_solvers_find_the_same_optimum_in_the_models(tmp_path, seed):
    family = [["roommates", "--agents", "11"], ["hospitals", "--capacity", "3", "--ties", "0.3"]][seed % 2]
    options = [[], ["--relax", "both", "--stability", "strong"], ["--size", "maximum"]][seed // 2]
    run(
        "generate",
        *family,
        "--seed",
        seed,
        "--forced",
        "2",
        "--forbidden",
        "2",
        "-o",
        market := tmp_path / "m.json",
    )
    expect_peers_to_agree(market, options, tmp_path)


def test_listing_counting_and_the_other_questions(tmp_path):
    run("generate", "exponential", "--agents", "4", "-o", market := tmp_path / "m.json")
    lines = run("enumerate", market, "--json").stdout.splitlines()
    assert len({str(json.loads(line)["matching"]) for line in lines}) == 10
    assert len(run("enumerate", market, "--limit", "3").stdout.splitlines()) == 3
    assert ask("enumerate", market, "--count") == {"count": "10"}
    assert len(ask("pairs", market)["sometimes"]) == 16
    assert ask("partition", "-", input="a: b c\nb: c a\nc: a b\n")["odd_cycles"] == [["a", "b", "c"]]
    assert len(ask("explain", ROOMS, code=1)["conflict"]["forbidden"]) == 1
    assert ask("explain", ROOMS, "--agent", "Ana")["refusals"][0]["choice"] == "Bo"
    assert ask("explain", ROOMS, "--pair", "Ana", "Hal")["forced"]["result"]["objective"] > 2
    points = ask("tradeoff", ROOMS)["points"]
    assert [(point["violations"], point["blocking_pairs"]) for point in points] == [(0, 2), (1, 1), (2, 0)]


def test_a_terminal_shows_progress_and_ctrl_c_gives_the_best_so_far(tmp_path):
    ours, theirs = pty.openpty()
    command = [BANNS, "solve", write_hard(tmp_path / "m.json"), "--json", "--time-limit", "inf"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs) as process:
        os.close(theirs)
        shown = os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        result = json.load(process.stdout)
    os.close(ours)
    assert b"best so far" in shown
    assert (process.returncode, result["status"]) == (0, "feasible")
    assert 0 < result["bound"] < result["objective"]


def test_help_has_examples_and_completion_offers_words():
    assert "banns solve rooms.csv" in run("solve", "--help").stdout
    script = (
        run("manual", "bash").stdout
        + 'COMP_WORDS=(banns solve --relax re); COMP_CWORD=3; _banns; echo "${COMPREPLY[@]}"'
    )
    assert subprocess.check_output(["bash", "-c", script], text=True) == "restrictions\n"

"""banns batch."""

import json
import shutil
import signal
import subprocess
import time

import pytest

import banns
from support import BANNS, ROOMS, ROOT, run

COUNT = 400


def pool(seed):
    return banns.generate("roommates", agents=5 + seed % 20, seed=seed)


@pytest.fixture
def markets(tmp_path):
    lines = [json.dumps({"preferences": pool(seed).preferences()}) for seed in range(COUNT)]
    lines[7] = '{"preferences": {"Ana": ["Bo"]}}'
    (path := tmp_path / "markets.jsonl").write_text("\n".join(lines) + "\n\n")
    return path


def results(text):
    return [json.loads(line) | {"seconds": None} for line in text.splitlines()]


def test_results_come_in_order_and_a_bad_instance_stops_nothing(markets):
    found = results(run("batch", markets, ROOMS, "missing.json", "--threads", "3", code=2).stdout)
    assert [line["index"] for line in found] == list(range(COUNT + 2))
    assert [line["index"] for line in found if line["status"] == "error"] == [7, COUNT + 1]
    assert 'there is no "Bo"' in found[7]["error"]
    assert all(found[seed]["objective"] == banns.solve(pool(seed)).objective for seed in range(8, COUNT, 9))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_run_resumes_with_nothing_lost_or_doubled(markets, tmp_path, number):
    lines, output = markets.read_text(), tmp_path / "results.jsonl"
    with subprocess.Popen([BANNS, "batch", "-", "-o", output], stdin=subprocess.PIPE, text=True) as process:
        process.stdin.write(lines[: len(lines) // 2])
        process.stdin.flush()
        while not output.exists() or output.stat().st_size < 20000:
            assert process.poll() is None
            time.sleep(0.005)
        process.send_signal(number)
        process.wait(60)
    output.write_bytes(output.read_bytes()[:-30])
    assert "Resuming" in run("batch", "-", "-o", output, input=lines, code=2).stderr
    assert results(output.read_text()) == results(run("batch", "-", input=lines, code=2).stdout)


def test_another_run_is_not_resumed_or_overwritten(tmp_path):
    run("batch", ROOMS, "-o", output := tmp_path / "results.jsonl")
    before = output.read_text()
    assert "--restart" in run("batch", ROOMS, "--relax", "both", "-o", output, code=2).stderr
    assert output.read_text() == before
    run("batch", ROOMS, "--relax", "none", "-o", output, "--restart")
    assert results(output.read_text())[0]["status"] == "infeasible"


def test_results_stored_in_format_1_resume(tmp_path):
    stored = ROOT / "tests" / "fixtures" / "format-1"
    output = shutil.copy(stored / "batch.jsonl", tmp_path)
    assert (
        "Resuming after 1"
        in run("batch", stored / "instance.json", ROOMS, "--relax", "both", "-o", output).stderr
    )

"""What the tests of the built program share."""

import json
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BANNS = str(ROOT / "build" / "banns")
SINGLE_FILE = ROOT / "dist" / "banns.html"
VERIPB = ROOT / "build" / "veripb" / "bin" / "veripb"
ROOMS = str(ROOT / "examples" / "rooms.txt")
STUDENTS = [str(ROOT / "examples" / name) for name in ("students.csv", "projects.csv")]
# No method proves this market's optimum within minutes.
HARD = {"agents": 400, "popularity": 0.7, "forbidden": 150, "seed": 1}


def chromium():
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))


def run(*words, code=0, **options):
    done = subprocess.run([BANNS, *map(str, words)], capture_output=True, text=True, timeout=300, **options)
    assert code is None or done.returncode == code, done.stderr
    return done


def ask(*words, **options):
    return json.loads(run(*words, "--json", **options).stdout)


def write_hard(path):
    run("generate", "marriage", *(f"--{name}={value}" for name, value in HARD.items()), "-o", path)
    return path

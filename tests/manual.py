"""Runs the commands that a page of the manual shows.

Each line of an `sh` block must succeed. In a `console` block, the lines below a command must come in its output, in that order;
"..." stands for anything.
"""

import os
import re
import shlex
import signal
import subprocess

import run as benchmarks
from support import BANNS, ROOT, VERIPB

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def commands_of(page):
    """Each command, with the lines that are shown of its output."""
    for language, block in re.findall(
        r"^```(sh|console)\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE
    ):
        for part in (
            block.splitlines() if language == "sh" else re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]
        ):
            command, *shown = part.splitlines()
            yield command, shown


def expect_in_order(shown, output):
    rest = iter(line.rstrip() for line in output.splitlines())
    for line in shown:
        pattern = ".*".join(map(re.escape, line.split("...")))
        assert line in ("", "...") or any(re.fullmatch(pattern, real) for real in rest), (
            f"{line!r} in:\n{output}"
        )


def expect_make_to_be_run(target, *settings):
    """The targets are too slow to run twice, and the benchmarks to run at all, so only their arguments are tried."""
    if target == "bench":
        benchmarks.parse(shlex.split(settings[0].removeprefix("BENCH=")))
    else:
        assert re.search(rf"make [a-z ]*\b{target}\b", (ROOT / ".ci" / "run").read_text())


def expect_to_serve(words):
    with subprocess.Popen([BANNS, *words, "--no-browser"], stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout.readline().startswith("http://127.0.0.1:")
        server.send_signal(signal.SIGINT)


def expect_commands_to_work(page, folder):
    for name in ("examples", "build"):
        (folder / name).symlink_to(ROOT / name)
    environment = os.environ | {"PATH": f"{ROOT / 'build'}:{VERIPB.parent}:{os.environ['PATH']}"}
    for command, shown in commands_of(page):
        program, *words = shlex.split(command, comments=True)
        if program == "make":
            expect_make_to_be_run(*words)
        elif words[0] == "serve":
            expect_to_serve(words)
        else:
            done = subprocess.run(
                ["bash", "-c", f"{{ {command}\n}} 2>&1"],
                cwd=folder,
                env=environment,
                capture_output=True,
                text=True,
                timeout=300,
            )
            assert done.returncode == 0 or (shown and done.returncode in (1, 2)), f"{command}\n{done.stdout}"
            expect_in_order(shown, done.stdout)

"""dist/banns.html in Chromium, against the native program on one thread."""

import json
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from engine import Engine

ROOT = Path(__file__).resolve().parent.parent
BANNS = ROOT / "build" / "banns"
PAGE = ROOT / "dist" / "banns.html"
RUNS = 3
WISHES = {"unlisted": "last", "size": "maximum", "stability": "none", "prefer": "listed:first,side:first"}
MARKETS: dict[str, tuple[str, dict[str, str]]] = {
    "2,000 students, allocated": ("hospitals --agents 2000 --length 5 --popularity 0.5", WISHES),
    "Marriage, 200, 5 forced": ("marriage --agents 200 --forced 5", {}),
    "Marriage, 100, 30 forbidden": ("marriage --agents 100 --popularity 0.66 --forbidden 30", {}),
    "Roommates, 200, 5 forced": ("roommates --agents 200 --forced 5", {}),
    "Hospitals, 500, 10 rules": ("hospitals --agents 500 --length 8 --forced 5 --forbidden 5", {}),
}


def run(seed: int) -> None:
    print("| Market | Native, s | In the page, s | Ratio |\n| --- | --- | --- | --- |")
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        flags = ["--disable-background-networking"]
        page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags).new_page()
        start = time.perf_counter()
        page.goto(PAGE.as_uri())
        page.wait_for_selector("body[aria-busy=false]")
        ready = time.perf_counter() - start
        engine = Engine(page)
        path = Path(folder, "market.json")
        for name, (recipe, options) in MARKETS.items():
            subprocess.run([BANNS, "generate", *recipe.split(), f"--seed={seed}", "-o", path], check=True)
            command = [str(BANNS), "solve", str(path), "--threads=1", "--json"]
            command += [f"--{option}={value}" for option, value in options.items()]
            native = [json.loads(subprocess.check_output(command)) for _ in range(RUNS)]
            own = [engine.solve({path.name: path.read_text()}, options) for _ in range(RUNS)]
            if len({(result["status"], result["objective"]) for result in native + own}) > 1:
                raise SystemExit(f"{name}: the results differ")
            fast, slow = (
                sorted(sum(one["seconds"].values()) for one in runs)[RUNS // 2] for runs in (native, own)
            )
            print(f"| {name} | {fast:.3f} | {slow:.3f} | {slow / fast:.1f} |", flush=True)
    print(f"\nThe file has {PAGE.stat().st_size / 1e6:.1f} MB, and was ready after {ready:.2f} s.")

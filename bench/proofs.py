"""What a certificate costs: the time to prove, the time to check and the size, against the plain solve."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from linear import BANNS, BUILD

VERIPB = BUILD / "veripb" / "bin" / "veripb"
# A market for `banns generate`, and the options of `banns solve`.
MARKETS = [
    ("marriage --agents 100 --forced 5", ""),
    ("marriage --agents 200 --forced 5", ""),
    ("marriage --agents 20000 --length 10 --forced 100", ""),
    ("roommates --agents 101", ""),
    ("roommates --agents 101", "--relax none"),
    ("roommates --agents 2000 --length 6 --forced 20", "--size maximum"),
    ("vertex-cover --agents 60", "--relax restrictions"),
    ("hospitals --agents 400 --length 6 --forced 4 --forbidden 4", ""),
    ("hospitals --agents 400 --length 6 --ties 0.3 --forced 4 --forbidden 4", ""),
]


def timed(*command: Any) -> tuple[float, str]:
    start = time.perf_counter()
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    return time.perf_counter() - start, done.stdout


def row(recipe: str, options: str, limit: float, seed: int, folder: Path) -> str:
    timed(BANNS, "generate", *recipe.split(), "--seed", seed, "-o", market := folder / "market.json")
    solve = [BANNS, "solve", market, *options.split(), "--time-limit", limit, "--json"]
    plain, _ = timed(*solve)
    proving, answer = timed(*solve, "--proof", folder / "proof")
    checking = 0.0
    for model in folder.glob("*.opb"):
        seconds, said = timed(VERIPB, model, model.with_suffix(".pbp"))
        if "s VERIFIED" not in said:
            sys.exit(f"VeriPB rejects the proof of {recipe} {options}")
        checking += seconds
    result = json.loads(answer)
    shown = "infeasible" if result["certified"] is True else f"{result['certified']} of {result['objective']}"
    sizes = [sum(path.stat().st_size for path in folder.glob(f"*.{kind}")) / 1e6 for kind in ("opb", "pbp")]
    name = f"`{recipe}`" + (f", `{options}`" if options else "")
    return (
        f"| {name} | {shown} | {plain:.2f} | {proving / plain:.1f} | {checking / plain:.1f} "
        f"| {sizes[0]:.1f} | {sizes[1]:.1f} |"
    )


def run(limit: float, seed: int) -> None:
    print("| Market | Certified | Solve, s | With proof, × | Check, × | Model, MB | Proof, MB |")
    print("| --- " * 7 + "|")
    for recipe, options in MARKETS:
        with tempfile.TemporaryDirectory() as folder:
            print(row(recipe, options, limit, seed, Path(folder)), flush=True)

"""Asks the library inside dist/banns.html, through the page's own back end."""

import json
import math
from pathlib import Path
from typing import Any

from playwright.sync_api import Page

BACKEND = Path(__file__).resolve().parent.parent / "web" / "single" / "backend.js"
SOLVE = """async ([files, options, stopsAtBound]) => {
  const fields = [...Object.entries(files).map(([name, text]) => ["input", new File([text], name)]), ...options];
  const one = call("solve", fields, (line) => JSON.parse(line).bound >= stopsAtBound && one.stop());
  return (await one.answer).text();
}"""


class Engine:
    def __init__(self, page: Page) -> None:
        self.function = page.evaluate_handle(
            f"() => {{ {BACKEND.read_text().replace('export ', '')}; return {SOLVE}; }}"
        )

    def solve(self, files: dict[str, str], options: dict[str, Any], stops_at_bound: float = math.inf) -> Any:
        fields = [[name, str(value)] for name, value in options.items()]
        return json.loads(
            self.function.evaluate("(solve, given) => solve(given)", [files, fields, stops_at_bound])
        )

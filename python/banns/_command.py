"""The program that comes with the package."""

import os

from . import _core

PROGRAM = os.path.join(os.path.dirname(_core.__file__), "bin", "banns")


def serve(port: int = 0, *, browser: bool = True) -> None:
    """Run the page, as `banns serve` does, until Ctrl-C."""
    import subprocess

    subprocess.run(
        [PROGRAM, "serve", "--port", str(port), *([] if browser else ["--no-browser"])], check=True
    )

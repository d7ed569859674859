"""assemble_page.py BUILD OUTPUT: joins the page, its worker, the compiled library and the notices in one file."""

import base64
import gzip
import hashlib
import html
import json
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "web" / "page"
SINGLE = ROOT / "web" / "single"
# The Debian packages whose headers or runtime are compiled in. The other libraries come as sources.
# Boost's licence asks for no notice with compiled code, and Debian's for it is larger than all of Banns.
INSTALLED = ["emscripten", "libfast-float-dev", "liblemon-dev"]


def bundled_script(build: Path) -> str:
    """The page's modules, with the worker as their back end."""
    modules = build / "modules"
    shutil.copytree(PAGE, modules, dirs_exist_ok=True)
    shutil.copy(SINGLE / "backend.js", modules)
    command = ["esbuild", "main.js", "--bundle", "--format=esm", "--charset=utf8"]
    return subprocess.run(command, cwd=modules, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def notices(build: Path) -> str:
    files = {"Banns": ROOT / "LICENSE"}
    files |= {path.parts[-3]: path for path in sorted(build.glob("sources/*/debian/copyright"))}
    files |= {package: Path("/usr/share/doc", package, "copyright") for package in INSTALLED}
    # Debian's notices point to this text instead of repeating it.
    files["Apache License 2.0"] = Path("/usr/share/common-licenses/Apache-2.0")
    texts = "\n\n".join(f"==== {name} ====\n\n{path.read_text('utf-8')}" for name, path in files.items())
    return f"<footer><details><summary>Licences</summary><pre>{html.escape(texts)}</pre></details></footer>"


def element(tag: str, attributes: str, text: str) -> str:
    if f"</{tag}" in text.lower() or "<!--" in text:
        raise ValueError(f"the text of <{tag} {attributes}> would end the element early")
    return f"<{tag} {attributes}>{text}</{tag}>"


def policy(script: str, style: str) -> str:
    """Allows the page's own script and style, and a worker from memory. No request can leave."""

    def digest(text: str) -> str:
        return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"

    rules = [
        "default-src 'none'",
        f"script-src {digest(script)} 'wasm-unsafe-eval'",
        f"style-src {digest(style)}",
        "worker-src blob:",
        "img-src data:",
        "base-uri 'none'",
        "form-action 'none'",
    ]
    return f'<meta http-equiv="Content-Security-Policy" content="{"; ".join(rules)}" />'


def carried(build: Path) -> str:
    """What backend.js finds by its id."""
    examples = {path.name: path.read_text("utf-8") for path in sorted((ROOT / "examples").glob("*.*"))}
    texts = {
        "examples": json.dumps(examples),
        "worker": (build / "engine.js").read_text("utf-8") + (SINGLE / "worker.js").read_text("utf-8"),
        "engine": base64.b64encode(gzip.compress((build / "engine.wasm").read_bytes(), mtime=0)).decode(),
    }
    return "\n".join(
        element("script", f'type="text/plain" id="{name}"', text) for name, text in texts.items()
    )


def assemble(build: Path) -> str:
    script, style = bundled_script(build), (PAGE / "style.css").read_text("utf-8")
    parts = {
        "<title>": policy(script, style) + "\n<title>",
        '<link rel="stylesheet" href="style.css" />': element("style", 'media="all"', style),
        '<script type="module" src="main.js"></script>': element("script", 'type="module"', script),
        "</body>": f"{notices(build)}\n{carried(build)}\n</body>",
    }
    rest, page = (PAGE / "index.html").read_text("utf-8"), ""
    for mark, part in parts.items():
        before, rest = rest.split(mark)
        page += before + part
    return page + rest


if __name__ == "__main__":
    output = Path(sys.argv[2])
    output.parent.mkdir(exist_ok=True)
    output.write_text(assemble(Path(sys.argv[1])), "utf-8")
    print(f"{output}: {output.stat().st_size / 1e6:.1f} MB")

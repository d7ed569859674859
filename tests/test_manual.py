"""What the manual shows is true. Its Python and C++ are run by test_python.py and test_install.py."""

import re

import pytest

from manual import PAGES, blocks, commands_of, expect_commands_to_work
from support import ROOT, ask

# That page needs the checker, so test_proofs.py runs it.
WITH_COMMANDS = [page for page in PAGES if any(commands_of(page)) and page.name != "proofs.md"]


@pytest.mark.parametrize("page", WITH_COMMANDS, ids=lambda page: page.name)
def test_the_commands_work(page, tmp_path):
    expect_commands_to_work(page, tmp_path)


@pytest.mark.parametrize("language", ["text", "json"])
def test_the_samples_of_the_formats_are_read(language):
    (sample,) = blocks(ROOT / "docs" / "formats.md", language)
    assert ask("solve", "-", input=sample)["status"] == "optimal"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"

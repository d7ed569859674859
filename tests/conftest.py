import os
import signal
import subprocess

import pytest
from playwright.sync_api import sync_playwright

from support import BANNS, SINGLE_FILE, chromium
from tables import Job

# These need more than `make test` builds, so they run only with their option.
ON_REQUEST = {"test_single_file.py": "--single-file", "test_proofs.py": "--proofs"}


def pytest_addoption(parser):
    parser.addoption("--single-file", action="store_true", help="test dist/banns.html instead of banns serve")
    parser.addoption("--proofs", action="store_true", help="also run what needs VeriPB")


def pytest_ignore_collect(collection_path, config):
    option = ON_REQUEST.get(collection_path.name)
    return (option is not None and not config.getoption(option)) or None


@pytest.fixture
def job(tmp_path):
    return Job(tmp_path)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    command = [BANNS, "serve", "--no-browser"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, cwd=folder, env=os.environ | {"TMPDIR": str(folder)}
    ) as server:
        yield server.stdout.readline().strip()
        server.send_signal(signal.SIGINT)
        assert server.wait(30) == 0
    assert list(folder.iterdir()) == []


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium(), args=["--disable-background-networking"])


@pytest.fixture
def visit(browser, request):
    """Opens the page in a browser profile of its own. It must ask nothing of any other address."""
    is_single = request.config.getoption("--single-file")
    home = SINGLE_FILE.as_uri() if is_single else request.getfixturevalue("address")
    own = (home.partition("#")[0], "blob:", "data:")
    faults, pages = [], []

    def new_page(fragment=""):
        page = browser.new_page(offline=is_single)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("dialog", lambda dialog: dialog.type == "beforeunload" or faults.append(dialog.message))
        page.on("request", lambda sent: sent.url.startswith(own) or faults.append(sent.url))
        page.goto(home + fragment)
        pages.append(page)
        return page

    yield new_page
    for page in pages:
        page.close()
    assert faults == []


@pytest.fixture
def page(visit):
    return visit()

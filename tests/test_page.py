"""banns serve: the guards of its server, and the page in headless Chromium."""

import http.client
import json
import os
import shutil
import signal
import subprocess
from urllib.parse import urlsplit

import openpyxl
import pytest
from playwright.sync_api import expect, sync_playwright

from support import BANNS, ROOMS, run, write_hard

MARKUP = "<img src=x onerror=alert(1)>"
expect.set_options(timeout=30000)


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
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture
def page(browser, address):
    page = browser.new_page()
    faults = []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: faults.append(dialog.message))
    page.on(
        "request",
        lambda request: (
            urlsplit(request.url).netloc in (urlsplit(address).netloc, "") or faults.append(request.url)
        ),
    )
    page.goto(address)
    yield page
    page.close()
    assert faults == []


def post(address, path, fields, **headers):
    url = urlsplit(address)
    body = (
        "".join(
            f'--b\r\nContent-Disposition: form-data; name="{name}"\r\n\r\n{value}\r\n'
            for name, value in fields.items()
        )
        + "--b--\r\n"
    )
    connection = http.client.HTTPConnection(url.hostname, url.port, timeout=60)
    usual = {"X-Banns-Token": url.fragment, "Content-Type": "multipart/form-data; boundary=b"}
    connection.request(
        "POST",
        path,
        body.encode(),
        usual | {name.replace("_", "-"): value for name, value in headers.items()},
    )
    return connection.getresponse()


def test_the_server_answers_only_its_own_page(address):
    fields = {"input": "a: b\nb: a"}
    assert urlsplit(address).hostname == "127.0.0.1"
    assert post(address, "/api/read", fields).status == 200
    assert post(address, "/api/read", fields, X_Banns_Token="0" * 32).status == 403
    assert post(address, "/api/read", fields, Host="elsewhere.example").status == 403
    assert post(address, "/api/read", fields, Origin="http://elsewhere.example").status == 403
    assert post(address, "/api/read", fields, Content_Length=str(65 << 20)).status == 413
    assert post(address, "/api/read", fields, Content_Encoding="gzip").status == 400


def test_the_number_of_solves_is_limited(address, tmp_path):
    fields = {"input": write_hard(tmp_path / "m.json").read_text(), "time-limit": 600, "job": "j"}
    running = [post(address, "/api/solve", fields) for _ in range(4)]
    assert post(address, "/api/solve", fields).status == 429
    post(address, "/api/stop", {"job": "j"}).read()
    assert [json.loads(response.read().splitlines()[-1])["status"] for response in running] == [
        "feasible"
    ] * 4


def download(page, label):
    with page.expect_download() as pending:
        page.get_by_role("button", name=label).click()
    return pending.value.path().read_bytes()


def test_load_solve_forbid_undo_and_download(page, tmp_path):
    rows = [
        "Name,Choice 1,Choice 2,Choice 3",
        f"{MARKUP},Bo,Cy,Di",
        f"Bo,{MARKUP},Cy,Di",
        f"Cy,Di,{MARKUP},Bo",
        f"Di,Cy,Bo,{MARKUP}",
    ]
    page.set_input_files(
        "#files", {"name": "rooms.csv", "mimeType": "text/csv", "buffer": "\n".join(rows).encode()}
    )
    expect(page.locator("#understood")).to_contain_text("one pool of 4")
    page.get_by_role("button", name="Find the matching").click()
    expect(page.locator("#verdict")).to_have_text("All 4 are placed. This matching is stable.")
    expect(page.locator("#pairs")).to_contain_text(MARKUP)

    page.get_by_role("button", name="Options for Cy and Di").click()
    page.get_by_role("button", name="Forbid this pair").click()
    expect(page.locator("#verdict")).to_contain_text(
        "Every rule is kept. This matching has 1 blocking pair, the fewest possible"
    )
    expect(page.locator("#change")).to_contain_text("Blocking pairs go from 0 to 1")
    assert page.locator("img").count() == 0

    (tmp_path / "result.xlsx").write_bytes(download(page, "Workbook"))
    assert openpyxl.load_workbook(tmp_path / "result.xlsx")["Matching"]["A2"].value == MARKUP
    assert json.loads(download(page, "Rankings and rules"))["forbidden"] == [["Cy", "Di"]]
    report = download(page, "Report").decode()
    assert "the fewest possible" in report
    assert MARKUP not in report

    page.get_by_role("button", name="Undo").click()
    expect(page.locator("#verdict")).to_have_text("All 4 are placed. This matching is stable.")
    expect(page.locator("#rule-list li")).to_have_count(0)


def test_a_bad_file_is_explained_and_can_be_corrected(page):
    page.get_by_text("Paste cells").click()
    page.fill("#paste", "Name\tChoice 1\tChoice 2\nAna\tBo\tQuentin\nBo\tAna")
    page.get_by_role("button", name="Add these cells").click()
    expect(page.locator("#error")).to_contain_text('cell C2: there is no "Quentin"')
    page.select_option("[name=absent]", "drop")
    expect(page.locator("#understood")).to_contain_text("one pool of 2")
    expect(page.locator("#error")).to_be_hidden()


def test_an_example_and_its_trade_off_by_keyboard(page):
    for name in ("roommates", "Find the matching", "Show the trade-off", "2 broken rules, 0 blocking pairs"):
        page.get_by_role("button", name=name).press("Enter")
    expect(page.locator("#verdict")).to_contain_text("breaks 2 rules. It is stable")


def test_a_long_solve_shows_progress_and_stops(page, tmp_path):
    page.set_input_files("#files", write_hard(tmp_path / "m.json"))
    page.get_by_text("More settings").click()
    page.fill("[name=time-limit]", "600")
    page.get_by_role("button", name="Find the matching").click()
    expect(page.locator("#progress")).to_contain_text("best so far")
    page.get_by_role("button", name="Stop").click()
    expect(page.locator("#verdict")).to_contain_text("stopped before a proof")


def test_the_report_searches_its_table(browser, tmp_path):
    run("solve", ROOMS, "-o", report := tmp_path / "report.html")
    page = browser.new_page()
    page.goto(report.as_uri())
    page.fill("#search", "hal")
    expect(page.locator("#pairs tbody tr:visible")).to_have_count(1)


SHORT_LISTS = b"Name,Choice 1,Choice 2\nAna,Bo,Cy\nBo,Ana\nCy,Di\nDi,Cy"


def load(page, content, name="rooms.csv"):
    with page.expect_response("**/api/read"):
        page.set_input_files("#files", {"name": name, "mimeType": "text/csv", "buffer": content})


def add_rule(page, first, second, button):
    page.fill("[name=first]", first)
    page.fill("[name=second]", second)
    page.get_by_role("button", name=button).click()


def test_rules_outlive_every_new_reading(page):
    load(page, SHORT_LISTS)
    add_rule(page, "bo", "Ana", "Keep apart")
    add_rule(page, "Ana", "Cy", "Keep apart")
    rules = page.locator("#rule-list li")
    expect(rules).to_contain_text(["Ana and CyNot in use: Cy does not list Ana", "Ana and Bo"])

    page.get_by_text("Correct how it is read").click()
    page.select_option("[name=unlisted]", "last")
    expect(rules).to_contain_text(["Ana and Bo", "Ana and Cy"])
    load(page, b"Name,Choice 1\nAna,Zed\nCy,Ana")
    expect(page.locator("#error")).to_contain_text("“Ranked, but never answered” set to “leave them out”")
    expect(rules).to_have_count(2)
    load(page, b"Name,Choice 1\nAna,Cy\nCy,Ana")
    expect(rules.first).to_contain_text('Not in use: there is no "Bo"')
    load(page, SHORT_LISTS)
    page.get_by_role("button", name="Find the matching").click()
    expect(page.locator("#faults")).to_contain_text("Ana ranks Bo 1st, but has")
    expect(page.locator("#idle-rules")).to_be_hidden()


def test_the_page_tells_the_truth_about_wishes(page):
    load(page, b"Name,Choice 1\nAna,Bo\nBo,Ana\nCy,Ana\nDi,Bo")
    page.get_by_text("Correct how it is read").click()
    page.select_option("[name=unlisted]", "last")
    page.get_by_role("button", name="Find the matching").click()
    expect(page.locator("#verdict")).to_contain_text("All 4 are placed; 2 are off their list.")
    expect(page.locator("#pairs")).to_contain_text("Cynot listedDinot listed")
    expect(page.locator("#choices")).to_contain_text("Not listed2")


def test_a_change_costs_nothing_only_if_nobody_is_worse_off(page):
    load(page, b"Name,Side,Choice 1,Choice 2\nAl,m,Ivy,Joy\nBo,m,Joy,Ivy\nIvy,w,Bo,Al\nJoy,w,Al,Bo")
    page.get_by_role("button", name="Find the matching").click()
    add_rule(page, "Al", "Joy", "Keep together")
    expect(page.locator("#change")).to_contain_text("2 are worse off. 4 moves")


def test_a_rule_that_cannot_apply_is_named_beside_the_verdict(page):
    load(page, SHORT_LISTS)
    add_rule(page, "Ana", "Di", "Keep together")
    page.get_by_role("button", name="Find the matching").click()
    expect(page.locator("#idle-rules")).to_contain_text("1 rule could not be applied. Ana and Di")


def test_a_rule_that_was_taken_from_a_file_stays_away(page):
    content = b"Name,Choice 1,Avoid\nAna,Bo,Bo\nBo,Ana,"
    load(page, content)
    page.get_by_role("button", name="Remove the rule for Ana and Bo").click()
    expect(page.locator("#rule-list li")).to_have_count(0)
    load(page, content)
    page.get_by_role("button", name="Find the matching").click()
    expect(page.get_by_role("button", name="Options for Ana and Bo")).to_be_visible()


def test_the_server_knows_its_own_address_on_port_80():
    command = [BANNS, "serve", "--no-browser", "--port", "80"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        address = server.stdout.readline().strip()
        if not address:
            pytest.skip("port 80 is taken, or needs more rights")
        try:
            fields = {"input": "a: b\nb: a"}
            assert (
                post(address, "/api/read", fields, Host="127.0.0.1", Origin="http://localhost").status == 200
            )
            assert post(address, "/api/read", fields, Host="127.0.0.1:81").status == 403
        finally:
            server.terminate()


def test_closed_places_and_loads_are_shown(page):
    market = (
        "[students]\nAna: kiln loom\nBo: loom\n"
        "[projects]\nkiln [3, supervisor Ash]:\nloom [3, supervisor Ash]:\nAsh [4, supervisor]: Bo Ana\n"
    )
    page.set_input_files("#files", {"name": "m.txt", "mimeType": "text/plain", "buffer": market.encode()})
    expect(page.locator("#understood")).to_contain_text("two sides")
    page.evaluate("document.querySelectorAll('details').forEach((folded) => (folded.open = true))")
    page.select_option("[name=closable]", "yes")
    page.fill("[name=minimum]", "2")
    with page.expect_response("**/read"):
        page.locator("[name=minimum]").blur()
    page.get_by_role("button", name="Find the matching").click()
    expect(page.locator("#verdict")).to_contain_text("All 2 are placed. 1 place is closed.")
    expect(page.locator("#places")).to_contain_text("closed")
    expect(page.locator("#places")).to_contain_text("2 of 4")

"""What only dist/banns.html has. `make test-page` runs these, and the page's own tests on it."""

import io
import json
import random

import pytest
from playwright.sync_api import expect

from clicks import allocate, click, download, load, settle
from engine import Engine
from support import SINGLE_FILE, ask, chromium, run, write_hard
from tables import PLACES, STUDENTS, workbook


@pytest.fixture
def engine(page):
    return Engine(page)


def test_it_is_small_enough_to_mail_and_has_the_notices(page):
    assert SINGLE_FILE.stat().st_size < 8e6
    notices = page.text_content("footer")
    assert all(f"==== {name} ====" in notices for name in ("Banns", "cadical", "zlib", "emscripten"))


def test_the_address_names_an_example(visit):
    expect(visit("#example=roommates").locator("#verdict")).to_contain_text("All 8 are placed")


def test_the_policy_stops_a_request(browser, address):
    page = browser.new_page()
    page.goto(SINGLE_FILE.as_uri())
    request = "url => fetch(url, {mode: 'no-cors'}).then(() => 'sent', () => 'stopped')"
    assert page.evaluate(request, address) == "stopped"
    page.goto(address)
    assert page.evaluate(request, address) == "sent"
    page.close()


def test_statuses_and_values_are_those_of_the_native_program(engine, tmp_path):
    for seed in range(90):
        draw = random.Random(seed)
        family = ["roommates", "marriage", "hospitals"][seed % 3]
        recipe = {
            "agents": draw.choice([8, 21, 40]),
            "length": 5,
            "ties": draw.choice([0, 0.3]),
            "seed": seed,
        }
        recipe |= {"forced": draw.randrange(3), "forbidden": draw.randrange(3)}
        path = tmp_path / "market.json"
        run("generate", family, *(f"--{name}={value}" for name, value in recipe.items()), "-o", path)
        options = {"relax": draw.choice(["stability", "restrictions", "both", "none"])}
        options["prefer"] = draw.choice(["egalitarian", "regret", "size", "rank-maximal"])
        own = engine.solve({"market.json": path.read_text()}, options)
        flags = (f"--{name}={value}" for name, value in options.items())
        native = ask("solve", path, *flags, code=int(own["status"] == "infeasible"))
        for key in ("status", "objective", "bound", "preferences"):
            assert own.get(key) == native.get(key), (seed, key)


@pytest.mark.parametrize(
    ("codec", "name"),
    [
        ("utf-16", "Zoë"),
        ("utf-32", "Zoë"),
        ("cp1252", "Zoë Œuf"),
        ("cp1251", "Анна Белова"),
        ("cp932", "山田太郎"),
        ("cp949", "김민준"),
        ("gbk", "王小明"),
        ("big5", "陳小明"),
    ],
)
def test_code_pages(page, codec, name):
    load(page, {"rooms.csv": f"Name,Choice 1\n{name},Bo\nBo,{name}\n".encode(codec)})
    if not name.startswith("Zo"):
        click(page, f'This reads "{name}"')
    allocate(page)
    expect(page.locator("#people")).to_contain_text(name)


def test_a_workbook_is_read(page):
    workbook(Wishes=STUDENTS, Places=PLACES).save(saved := io.BytesIO())
    load(page, {"job.xlsx": saved.getvalue()})
    allocate(page)
    expect(page.locator("#verdict")).to_contain_text("All 4 are placed")


def test_a_stop_gives_the_best_so_far(engine, tmp_path):
    market = write_hard(tmp_path / "m.json").read_text()
    result = engine.solve({"m.json": market}, {"time-limit": 3000}, stops_at_bound=2)
    assert result["status"] == "feasible"
    assert len(result["matching"]) == 400
    assert result["bound"] >= 2


def test_a_browser_that_cannot_suspend_stops_with_what_is_on_show(browser, tmp_path):
    older = "delete WebAssembly.Suspending; delete WebAssembly.promising;"
    (copy := tmp_path / "banns.html").write_text(
        SINGLE_FILE.read_text().replace('id="worker">', f'id="worker">{older}')
    )
    page = browser.new_page()
    page.add_init_script(older)
    page.goto(copy.as_uri())
    load(page, {"m.json": write_hard(tmp_path / "m.json").read_text()})
    click(page, "Go on to allocate")
    page.get_by_role("button", name="Allocate now").click()
    expect(page.locator("#progress")).to_contain_text("best so far")
    click(page, "Stop, and keep the best so far")
    expect(page.locator("#verdict")).to_contain_text("stopped before a proof")
    assert download(page, "Workbook", tmp_path).read_bytes().startswith(b"PK")
    page.close()


def test_a_lack_of_memory_is_a_message_and_the_work_is_kept(browser, tmp_path):
    pages_of_64_kib = 1024
    flags = ["--disable-background-networking", f"--js-flags=--wasm-max-mem-pages={pages_of_64_kib}"]
    small = browser.browser_type.launch(executable_path=chromium(), args=flags)
    page = small.new_page()
    page.goto(SINGLE_FILE.as_uri())
    rows = (f"P{k},P{(k + 1) % 2000}" for k in range(2000))
    load(page, {"rooms.csv": "\n".join(["Name,Choice 1", *rows])})
    click(page, "Go on to allocate")
    page.get_by_text("More settings").click()
    page.select_option("[name=stability]", "super")
    settle(page)
    allocate(page)
    expect(page.locator("#error")).to_contain_text("more memory than the browser gives")
    assert json.loads(download(page, "Save work", tmp_path).read_text())["options"] == [
        ["stability", "super"]
    ]
    click(page, "Undo")
    allocate(page)
    expect(page.locator("#verdict")).to_contain_text("All 2000 are placed")
    small.close()

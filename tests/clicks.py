"""What a user does on the page."""

from playwright.sync_api import expect

expect.set_options(timeout=30000)


def settle(page):
    expect(page.locator("body")).to_have_attribute("aria-busy", "false")


def click(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()
    settle(page)


def load(page, files, picker="#files"):
    settle(page)
    given = [
        {"name": name, "mimeType": "text/csv", "buffer": text if isinstance(text, bytes) else text.encode()}
        for name, text in files.items()
    ]
    page.set_input_files(picker, given)
    settle(page)


def allocate(page):
    if page.locator("#go-on").is_visible():
        click(page, "Go on to allocate")
    click(page, "Allocate now")


def add_rule(page, first, second, button):
    page.fill("[name=first]", first)
    page.fill("[name=second]", second)
    click(page, button)


def download(page, label, folder):
    with page.expect_download() as pending:
        page.get_by_role("button", name=label, exact=True).click()
    pending.value.save_as(path := folder / pending.value.suggested_filename)
    settle(page)
    return path

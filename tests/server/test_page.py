import pytest

from .running import Page, chromium, has_chromium, wait_until

Keys = pytest.importorskip("selenium.webdriver").Keys
pytestmark = pytest.mark.skipif(not has_chromium(), reason="It needs chromium and chromedriver.")

TEXT = "😀 I ate a apple.\n\nIt is spider in in teh bath."
RIGHT = "😀 I ate an apple.\n\nIt is a spider in the bath."
ERRORS = ["a", "spider", "in", "teh"]


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser, server):
    yield Page(browser, server.url)
    assert not [entry for entry in browser.get_log("browser") if entry["source"] != "network"]


@pytest.fixture
def written(page):
    page.paste(TEXT)
    assert page.underlined() == ERRORS
    return page


def test_a_click_shows_the_reason_and_accepts_one(written, server):
    written.click_underline(3)
    reason = server.check(text=TEXT).json["matches"][3]["message"]
    assert written.find("#popup .reason").text == reason
    written.find("#popup .accept").click()
    assert written.text == TEXT.replace("teh", "the")
    assert written.underlined() == ERRORS[:3]
    assert not written.find("#popup").is_displayed()


def test_all_are_accepted_in_one_step_that_undo_takes_back(written):
    written.find("#accept-all").click()
    assert (written.text, written.underlined()) == (RIGHT, [])
    assert written.find("#status").text == "No errors found."
    written.find("#text").send_keys(Keys.CONTROL, "z")
    assert (written.text, written.underlined()) == (TEXT, ERRORS)


def test_what_is_dismissed_stays_so_as_the_text_changes(written):
    written.click_underline(3)
    written.find("#popup .dismiss").click()
    written.find("#text").send_keys(Keys.CONTROL, Keys.HOME, Keys.NULL, "I saw teh cat. ")
    assert written.underlined() == ["teh", *ERRORS[:3]]
    written.find("#accept-all").click()
    assert written.text == "I saw the cat. " + RIGHT.replace("the", "teh")
    assert written.underlined() == []


def test_all_can_be_dismissed(written):
    written.find("#dismiss-all").click()
    written.find("#text").send_keys(" It is fine.")
    assert (written.text, written.underlined()) == (f"{TEXT} It is fine.", [])


def test_the_keyboard_is_enough(written):
    written.press(Keys.F8, Keys.ENTER, Keys.F8, Keys.TAB, Keys.ENTER, Keys.F8, Keys.ESCAPE)
    assert written.underlined() == ERRORS[2:]
    assert written.browser.switch_to.active_element == written.find("#text")
    while written.browser.switch_to.active_element != written.find("#list .accept"):
        written.press(Keys.TAB)
    written.press(Keys.ENTER, Keys.ENTER)
    assert written.text == RIGHT.replace("a spider", "spider")
    assert written.browser.switch_to.active_element == written.find("#copy")


def test_the_result_is_copied(written):
    written.find("#accept-all").click()
    written.find("#copy").click()
    wait_until(lambda: written.find("#copy").text == "Copied")
    written.find("#text").send_keys(Keys.CONTROL, Keys.END, "v")
    assert written.text == RIGHT * 2


def test_a_dialect_is_chosen(page):
    page.paste("It is colour color.")
    assert page.underlined() == []
    for dialect, wrong in (("american", "colour"), ("british", "color")):
        page.find(f"[data-dialect={dialect}]").click()
        assert page.underlined() == [wrong]


def test_the_page_starts_with_the_servers_dialect_and_has_an_example(browser, real_server):
    page = Page(browser, real_server.url)
    assert page.find("#dialect").get_property("value") == "en-GB"
    page.find("#example").click()
    assert "teh" in page.underlined()


def test_an_answer_about_an_earlier_text_is_not_shown(page, server):
    (server.folder / "gate").touch()
    try:
        page.paste("Please hold teh door.")
        server.wait_for_requests(1)
        page.find("#text").send_keys(Keys.HOME, "It is spider. ")
    finally:
        (server.folder / "gate").unlink()
    assert page.underlined() == ["spider", "teh"]


def test_users_text_stays_text_and_nothing_comes_from_elsewhere(page, server):
    text = 'I saw teh cat. </textarea><img src=x onerror="document.title=1"> &amp; <b>a apple</b>'
    page.paste(text)
    assert page.underlined()
    page.click_underline(0)
    assert page.find("#underlines").get_property("textContent") == text + "\n"
    assert not page.find_all("main img, main b")
    fetched = page.browser.execute_script("return performance.getEntriesByType('resource')")
    assert fetched and all(each["name"].startswith(server.url) for each in fetched)


def test_a_refusal_is_shown(page):
    page.paste("word " * 20_001)
    assert page.underlined() == []
    assert "100,005 characters" in page.find("#status").text


def test_it_fits_a_phone(browser, server):
    page = Page(browser, server.url, width=340, height=640)
    page.paste(f"{TEXT} {'x' * 90}\tend" * 4)
    assert len(page.underlined()) == 16
    page.click_underline(1)
    popup = page.find("#popup").rect
    assert 0 <= popup["x"] < popup["x"] + popup["width"] <= 340
    assert page.find("html").get_property("scrollWidth") == 340
    # The underlines are in place only if their copy of the text wraps as the field does.
    assert page.find("#text").get_property("scrollHeight") == page.find("#text").size["height"]
    page.find("#popup .accept").click()
    assert page.text.count("a spider") == 1

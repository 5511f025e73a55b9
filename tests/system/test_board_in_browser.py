"""The planning board in Chromium, with real pointer and key events."""

import os
import shutil
import sys
import unittest

from boards import BoardTest
from common import HOSTILE_NAMES, hostile_shop, wait_until

# Debian's Selenium is plain Python, and serves any Python 3.
sys.path.append("/usr/lib/python3/dist-packages")
DRIVER = shutil.which("chromedriver")
if DRIVER:
    from selenium import webdriver
    from selenium.webdriver import ActionChains, Keys
    from selenium.webdriver.chrome.service import Service
    from selenium.webdriver.support.select import Select
sys.path.pop()

SHOP = """
machine saw
machine mill
machine drill
job a { steps saw 4 -> drill 2, due 6 }
job b { steps saw 3 or mill 4, due 4 }
job c { steps mill 6, release 4 }
"""


def start_browser():
    options = webdriver.ChromeOptions()
    for flag in (
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
        "--disable-component-update",
    ):
        options.add_argument(flag)
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    options.add_argument("--window-size=1400,1000")
    return webdriver.Chrome(service=Service(DRIVER), options=options)


@unittest.skipUnless(DRIVER or os.environ.get("CI"), "Chromium's driver is not installed")
class Board(BoardTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = start_browser()
        cls.addClassCleanup(cls.browser.quit)

    def open(self, *arguments):
        self.serve(*arguments)
        self.browser.get_log("browser")
        self.browser.get(self.address)
        self.await_text("#activity", "Ready")

    def tearDown(self):
        """A refusal is logged too, and is no fault of the page."""
        logged = [entry["message"] for entry in self.browser.get_log("browser") if entry["source"] != "network"]
        self.browser.get("about:blank")
        self.assertEqual(logged, [])

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map((each) => each.textContent)", selector
        )

    def await_text(self, selector, text):
        wait_until(lambda: text in "".join(self.texts(selector)))
        wait_until(lambda: not self.state()["searching"] and self.texts("#activity") == ["Ready"])

    def drag(self, selector, across, down=0):
        """`across` is in widths of the bar."""
        bar = self.find(selector)
        steps = ActionChains(self.browser).move_to_element(bar).click_and_hold().move_by_offset(6, 0)
        steps.move_by_offset(round(across * bar.rect["width"]) - 6, down).release().perform()

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def test_a_saved_model_is_replanned_and_a_broken_one_keeps_the_last_plan(self):
        self.open()
        self.save("yard.shop", "rent 900", "rent 1000")
        self.await_text(".answer", "£6,620.00")
        self.await_text("#news", "It costs £200.00 more")
        self.save("yard.shop", "crane + gang", "crame + gang")
        self.await_text("#errors", "yard.shop:19:21: error")
        self.assertIn("crane", self.find("#errors").text)
        self.assertIn("£6,620.00", self.find(".answer").text)

    def test_a_drag_pins_shows_its_price_outlasts_a_reload_and_is_undone(self):
        self.open()
        self.drag('#programme [data-job="Frame"] .task', 1)
        # Four more days of overhead, and three of the roof's penalty.
        self.await_text("#news", "Frame is pinned at 2027-03-16 08:00:00. It costs £1,500.00 more.")
        self.assertIn("Now late: Roof", self.find("#news").text)
        self.browser.refresh()
        self.await_text(".answer", "£7,920.00")
        self.assertEqual(len(self.texts("#programme [data-pinned]")), 1)
        self.find("[data-action=undo]").click()
        self.await_text(".answer", "£6,420.00")
        self.assertEqual(self.texts("[data-pinned]"), [])

    def test_a_forbidden_drag_names_its_rule_and_changes_nothing(self):
        self.open(self.write("m.shop", SHOP))
        before = self.download("plan.csv")
        self.drag('#chart [data-job="c"] .work', -0.5)
        self.await_text("#news.refusal", "there is no plan")
        self.drag('#chart [data-job="c"] .work', 0, -34)
        self.await_text("#news.refusal", "step 1 of job 'c' cannot be done on 'saw'")
        self.assertEqual(self.download("plan.csv"), before)

    def test_a_drag_to_another_machine(self):
        self.open(self.write("m.shop", SHOP))
        self.drag('#chart [data-job="b"] .work', 0, -34)
        self.await_text("#news", "Now late: a")
        self.assertIn("b,saw,0,3,,yes", self.download("plan.csv"))

    def test_the_keyboard_alone_asks_why_pins_and_unpins(self):
        self.open()
        while self.browser.switch_to.active_element.get_attribute("data-job") != "Drains":
            self.press(Keys.TAB)
        self.press(Keys.ENTER)
        self.await_text("#causes", "for digger, which has Footing")
        wait_until(lambda: self.browser.switch_to.active_element.get_attribute("id") == "job")
        self.press(Keys.TAB, Keys.TAB, "2027-03-11 08:00", Keys.ENTER)
        self.await_text("#steps", "pinned")
        self.press(Keys.TAB, Keys.TAB, Keys.ENTER)
        self.await_text("#news", "Drains is unpinned")

    def test_now_done_and_a_scenario(self):
        self.open()
        self.find("#what-if input").send_keys("crane.rent 1000 per day", Keys.ENTER)
        self.await_text("#scenario", "What if£6,620.00+£200.00")
        self.find("#now input").send_keys("2027-03-04 08:00", Keys.ENTER)
        self.await_text("#news", "Now is")
        self.find('#programme [data-job="Footing"] .task').click()
        self.await_text("#steps", "under way")
        self.find("#done-1").click()
        self.await_text("#news", "Footing is done")

    def test_columns_and_a_download(self):
        self.open(self.write("o.csv", "Order,saw,Ready\na,3,9\nb,2,0\n"), "--columns", "Ready=ignore")
        self.find("#columns summary").click()
        Select(self.find("#role-2")).select_by_value("release")
        self.await_text(".answer", "Makespan12")
        self.assertEqual(self.find("#line").text, 'jobs from "o.csv" columns "Ready=release"')
        self.browser.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(self.folder)}
        )
        self.press(Keys.ESCAPE)
        self.find("#downloads summary").click()
        self.find('[data-download="plan.csv"]').click()
        wait_until((self.folder / "plan.csv").exists)
        self.assertIn("a,saw,9,12", (self.folder / "plan.csv").read_text())

    def test_names_are_never_markup(self):
        self.open(self.write("odd.shop", hostile_shop().replace("rent 1", "rent 1, delivery 1")))
        for place in range(len(HOSTILE_NAMES)):
            self.browser.find_elements("css selector", ".job")[place].send_keys(Keys.ENTER)
            wait_until(lambda: self.find("#job").is_displayed())
            name = self.texts("#job-name")[0]
            self.assertIn(name.replace("\\u{1b}", "\x1b"), HOSTILE_NAMES)
            self.find("#pin-2").click()
            self.await_text("#news", f"Step 2 of {name} is pinned")
            self.find("#close-job").click()
        self.assertEqual((self.browser.title, self.texts("img, body script")), (HOSTILE_NAMES[0], []))

"""The report page in headless Chromium."""

import html
import json
import os
import re
import shutil
import unittest

from common import EXAMPLE, HOSTILE_NAMES, ROOT, ProgramTest, hostile_shop, taillard

BROWSER = shutil.which("chromium") or shutil.which("google-chrome")
FLAGS = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--disable-component-update"]
FLAGS += ["--no-first-run", "--host-resolver-rules=MAP * ~NOTFOUND", "--allow-file-access-from-files"]


@unittest.skipUnless(BROWSER or os.environ.get("CI"), "Chromium is not installed")
class Page(ProgramTest):
    def inspect(self, arguments, script, width=1200, scripts=True):
        """Loads the page in a frame of that width, and returns what `script` does with its `page` and `view`."""
        self.shopc(*arguments, "--html", "plan.html")
        sandbox = "" if scripts else 'sandbox="allow-same-origin"'
        self.write(
            "probe.html",
            f'<iframe src="plan.html" width="{width}" height="800" {sandbox}></iframe><script>onload = () => {{'
            "const view = frames[0], page = view.document, all = (selector) => [...page.querySelectorAll(selector)];"
            f"document.title = JSON.stringify((() => {{ {script} }})()); }}</script>",
        )
        address = (self.folder / "probe.html").as_uri()
        dom = self.shopc(*FLAGS, f"--user-data-dir={self.folder / 'profile'}", "--dump-dom", address, program=[BROWSER])
        return json.loads(html.unescape(re.search("<title>(.*?)</title>", dom.stdout).group(1)))

    def test_is_complete_without_scripts_on_a_phone(self):
        seen = self.inspect(
            [str(ROOT / "examples/unavailability.shop"), "--method", "unavailability", "--explain", "--compare"],
            """return [page.querySelector(".answer").textContent, page.querySelector(".status strong").textContent,
                all(".work").filter((bar) => bar.getBoundingClientRect().width > 9).length, all(".tree").length,
                page.documentElement.scrollWidth <= view.innerWidth, all("[src], [href]").length,
                page.getElementById("zoom-control").hidden];""",
            width=360,
            scripts=False,
        )
        self.assertIn("Rs 10,200.00", seen[0])
        self.assertEqual(seen[1:], ["optimal", 8, 1, True, 0, True])

    def test_focus_traces_one_job(self):
        seen = self.inspect(
            [EXAMPLE],
            """const traced = () => all(".job").filter((job) =>
                 view.getComputedStyle(job.querySelector(".trace")).display != "none").length;
               const before = traced();
               view.focus();
               all(".job")[1].focus();
               return [before, traced(), page.getElementById("traced").textContent];""",
        )
        self.assertEqual(seen[:2], [0, 1])
        self.assertRegex(seen[2], "^No. 2: ")

    def test_large_chart_zooms_until_names_show(self):
        seen = self.inspect(
            [self.write("big.shop", taillard("ta111")), "--method", "palmer"],
            """const names = () => all(".name:not([display])").length, chart = page.getElementById("chart");
               const before = [names(), chart.clientWidth], zoom = page.getElementById("zoom");
               zoom.value = 6;
               zoom.dispatchEvent(new Event("input"));
               return [all(".work").length, before[0], names() > 5000, chart.clientWidth > 60 * before[1]];""",
        )
        self.assertEqual(seen, [10000, 0, True, True])

    def test_plan_past_what_a_browser_shows_is_summarised(self):
        rows = "".join(f"J{job},1,4\n" for job in range(25_001))
        seen = self.inspect(
            [self.write("big.csv", "job,saw,mill\n" + rows), "--method", "fifo", "--svg", "plan.svg"],
            """return [page.getElementById("summary").textContent, all(".work").length, all("*").length < 5000,
                all(".load title").map((title) => title.textContent.split(",")[0])];""",
        )
        self.assertRegex(seen[0], "summary: 50002 operations .* --csv")
        self.assertEqual(seen[1:3], [0, True])
        self.assertLessEqual({"saw: about 100% busy", "mill: about 100% busy"}, set(seen[3]))
        chart = (self.folder / "plan.svg").read_text(encoding="utf-8")
        self.assertIn(seen[0], chart)
        self.assertLess(len(chart), 20_000)

    def test_names_are_never_markup(self):
        seen = self.inspect(
            [self.write("odd.shop", hostile_shop()), "--explain", "--compare", "--pareto"],
            """return [page.title, all("script").length, all("img").length,
                all(".order li").map((li) => li.textContent)];""",
        )
        self.assertEqual(seen[:3], [HOSTILE_NAMES[0], 1, 0])
        self.assertLessEqual(set(HOSTILE_NAMES[:-1]), set(seen[3]))

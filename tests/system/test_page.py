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
YARD = [str(ROOT / "examples/yard.shop"), "--threads", "1"]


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
                page.documentElement.scrollWidth <= view.innerWidth, all("[src], [href]:not([href^='#'])").length,
                page.querySelector(".zoom").hidden];""",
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
               const before = [names(), chart.clientWidth], zoom = page.querySelector(".zoom input");
               zoom.value = 6;
               zoom.dispatchEvent(new Event("input", {bubbles: true}));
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

    def test_first_screen_has_the_bill_the_finish_what_is_late_and_the_chart(self):
        seen = self.inspect(
            [*YARD, "--with", "Roof.due 2027-03-10"],
            """const bottom = (selector) => page.querySelector(selector).getBoundingClientRect().bottom;
               return [page.querySelector(".answer").textContent, page.getElementById("late").textContent,
                 Math.max(...[".answer", "#late", "#programme .timeline"].map(bottom)) < 800,
                 all("td").filter((cell) => cell.textContent.includes("delivery £400")).length];""",
            scripts=False,
        )
        self.assertRegex(seen[0], "Rental cost£.*Finish.*Late1 of 7")
        self.assertRegex(seen[1], r"Roof by \d days")
        self.assertEqual(seen[2:], [True, 1])

    def test_programme_has_groups_links_float_due_dates_and_now(self):
        seen = self.inspect(
            [*YARD, "--with", "Roof.part_of Shed", "--with", "Roof.due 2027-03-18 12:00", "--now", "2027-03-01 10:00"],
            """const box = (job, part) =>
                 page.querySelector(`#programme [data-job="${job}"] ${part}`).getBoundingClientRect();
               const link = box("Roof", ".link"), frame = box("Frame", ".task"), roof = box("Roof", ".task");
               const near = (a, b) => Math.abs(a - b) < 2, count = (part) => all("#programme .timeline " + part).length;
               return [all("#programme .group").map((row) => row.textContent), count(".link"), count(".due"),
                 near(link.left, frame.right) && near(link.top, frame.top + 7) && near(link.right, roof.left),
                 near(page.querySelector("#programme .now").getBoundingClientRect().left, box("Strip", ".task").left),
                 count(".float") > 0, count(".deciding") > 0, box("Roof", ".caption").width > 20];""",
            scripts=False,
        )
        self.assertEqual(seen, [["Shed"], 6, 1, True, True, True, True, True])

    def test_each_handout_reads_without_scripts(self):
        seen = self.inspect(
            YARD,
            """const rows = (id) => all(id + " tbody tr").map((row) => [...row.cells].map((cell) => cell.textContent));
               return [rows("#look-ahead")[1], rows("#order-book")[0], rows("#load")[0], rows("#dispatch").slice(0, 2),
                 all("nav a").every((link) => page.querySelector(link.getAttribute("href")))];""",
            scripts=False,
        )
        self.assertEqual(seen[0][:3], ["Mon 1 Mar 08:00", "Order", "digger"])
        self.assertEqual(seen[1], ["Roof", "Tue 16 Mar 08:00", "Thu 18 Mar 16:00", "Fri 19 Mar", "1 day 8 h"])
        self.assertEqual(seen[2], ["digger", "100%", "60%", ""])
        self.assertEqual([seen[3][0], seen[3][1][:3]], [["Mon 1 Mar 2027"], ["08:00", "Tue 2 Mar 16:00", "Strip"]])
        self.assertTrue(seen[4])

    def test_filter_finds_jobs_by_their_labels_in_every_view(self):
        seen = self.inspect(
            [str(ROOT / "examples/erp.shop")],
            """const input = page.querySelector("#filter input");
               input.value = "depot hub";
               input.dispatchEvent(new Event("input", {bubbles: true}));
               all("details").forEach((list) => list.open = true);
               const isShown = (each) => each.getClientRects().length && view.getComputedStyle(each).opacity == 1;
               const jobs = (id) => [...new Set(all(id + " [data-job]").filter(isShown).map((one) => one.dataset.job))];
               return ["#programme", "#machines", "#order-book", "#dispatch"].map(jobs);""",
        )
        self.assertEqual(seen, [["WO-101"]] * 4)

    def test_names_are_never_markup_in_a_planners_views(self):
        model = hostile_shop().replace("time_unit", "#").replace("B 2", 'B 2, due 1, part_of "<img src=x>"')
        seen = self.inspect(
            [self.write("odd.shop", model + "start 2027-03-01\n")],
            """return [all("script").length, all("img").length,
                 all("#programme .label").map((label) => label.textContent)];""",
        )
        self.assertEqual(seen[:2], [1, 0])
        self.assertLessEqual({*HOSTILE_NAMES[:-1], "<img src=x>"}, set(seen[2]))

    def test_a_planners_page_prints_on_a3(self):
        self.shopc(*YARD, "--html", "plan.html")
        address = (self.folder / "plan.html").as_uri()
        self.shopc(
            *FLAGS, f"--user-data-dir={self.folder / 'profile'}", "--print-to-pdf=plan.pdf", address, program=[BROWSER]
        )
        sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", (self.folder / "plan.pdf").read_bytes())
        self.assertEqual(set(sizes), {(b"1191", b"841")})

"""Runs the manual's examples, and keeps the shell files in step with the program.

A `shop` or `csv` block whose info string names a file is saved as that file; any other `shop` block must be valid.
Each command in a `console` block is run. With SHOPC_UPDATE set, its output is written back.
"""

import os
import re
import shutil
import subprocess

from common import ROOT, ProgramTest, runner

BLOCK = re.compile(r"^```(shop|csv|console)(?: (\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchor_of(heading):
    """As GitHub makes it."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)$", BLOCK.sub("", page.read_text(encoding="utf-8")), re.MULTILINE)
    return [anchor_of(heading) for heading in headings]


class Manual(ProgramTest):
    def run_block(self, match):
        kind, name, text = match.groups()
        if kind == "console":
            environment = os.environ | {"PATH": f"{runner.BUILD}:{os.environ['PATH']}"}
            text = ""
            for command in re.findall(r"^\$ (.*)$", match.group(3), re.MULTILINE):
                line = ["bash", "-c", "exec 2>&1; " + command.replace("./dev run", "shopc")]
                run = subprocess.run(line, cwd=self.folder, env=environment, stdout=subprocess.PIPE, encoding="utf-8")
                text += f"$ {command}\n{run.stdout}"
            return f"```console\n{text}```"
        if name and name.startswith("examples/"):
            self.assertEqual(text, (ROOT / name).read_text(encoding="utf-8"))
        elif name:
            self.write(name, text)
        else:
            self.shopc(self.write("block." + kind, text), "--check")
        return match.group(0)

    def test_examples_print_what_the_pages_say(self):
        self.maxDiff = None
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        for page in PAGES:
            with self.subTest(page.name):
                text = page.read_text(encoding="utf-8")
                actual = BLOCK.sub(self.run_block, text)
                if os.environ.get("SHOPC_UPDATE"):
                    page.write_text(text := actual, encoding="utf-8")
                self.assertEqual(text, actual)

    def test_links_lead_to_files_and_headings(self):
        for page in PAGES:
            for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
                with self.subTest(f"{page.name}: {name}#{anchor}"):
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))


class Companions(ProgramTest):
    def test_every_option_is_documented_and_completed(self):
        def options(text):
            return set(re.findall(r"--[a-z][a-z-]+", text.replace("\\-", "-"))) - {"--minimise"}

        declared = options(
            " ".join(re.findall(r'"(?:-h,)?--[a-z,-]+"', (ROOT / "frontend/cli/options.cpp").read_text()))
        )
        self.assertEqual(options(self.shopc("--help").stdout), declared)
        for path in (
            "docs/command-line.md",
            "frontend/packaging/shopc.1",
            "frontend/packaging/shopc.bash",
            "frontend/packaging/_shopc",
        ):
            self.assertEqual(options((ROOT / path).read_text()), declared, path)

    def test_help_fits_two_screens(self):
        lines = self.shopc("--help").stdout.splitlines()
        self.assertLessEqual(len(lines), 2 * 23)
        self.assertLessEqual(max(map(len, lines)), 80)

    def test_bash_completes_choices(self):
        script = f"source {ROOT}/frontend/packaging/shopc.bash; _shopc shopc un --method; echo $COMPREPLY"
        self.assertEqual(self.shopc("-c", script, program=["bash"]).stdout, "unavailability\n")

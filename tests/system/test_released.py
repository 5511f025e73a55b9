"""What earlier releases read, wrote and printed keeps its meaning. Files under tests/released are never rewritten."""

import json
import re
import shutil

from common import ROOT, ProgramTest

MOST_JOBS_FOR_SAME_PLAN = 10


def promised_part(result, arguments):
    """Beyond ten jobs, or with chosen times, a later release may print another of the optimal plans."""
    if "--plan" in arguments:
        # A later release may prove more about a user's plan, and reword its messages.
        return {key: result[key] for key in ("metrics", "machines", "operations", "setups")}
    if len(result["sequence"]) > MOST_JOBS_FOR_SAME_PLAN or result.get("scope", {}).get("times") == "chosen":
        return {key: result[key] for key in ("status", "objective")}
    return result


def cut_to(new, old):
    """`new` without the members that `old` did not have."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: cut_to(new[key], old[key]) for key in old if key in new}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [cut_to(*pair) for pair in zip(new, old, strict=True)]
    return new


def header_declarations():
    """Those of the public header, each on one line, without comments or attributes."""
    text = (ROOT / "frontend/api/include/shopc/shopc.hpp").read_text(encoding="utf-8")
    text = re.sub(r"//.*|^#.*|\[\[nodiscard\]\]| private:[^}]*", "", text, flags=re.MULTILINE)
    return {" ".join(part.split()) for part in re.split(r";|\{\n|public:", text) if re.search(r"\w", part)}


class Released(ProgramTest):
    def test_the_header_keeps_its_declarations(self):
        for path in sorted(ROOT.glob("tests/released/*/cpp-api.txt")):
            self.assertEqual(set(path.read_text().splitlines()) - header_declarations(), set(), path)

    def test_results_and_checkpoints_keep_their_meaning(self):
        self.maxDiff = None
        for release in sorted((ROOT / "tests/released").iterdir()):
            shutil.copytree(release, self.folder, dirs_exist_ok=True)
            lines = (release / "cases.txt").read_text().splitlines()
            for name, *arguments in (line.split() for line in lines if not line.startswith("#")):
                with self.subTest(f"{release.name} {name}"):
                    old = promised_part(json.loads((release / f"{name}.json").read_text(encoding="utf-8")), arguments)
                    new = self.result(*arguments, "--time-limit", "0")
                    known = {row["method"] for row in old.get("comparison", [])}
                    new["comparison"] = [row for row in new.get("comparison", []) if row["method"] in known]
                    self.assertEqual(cut_to(new, old), old)
                    self.assertNotIn("proof-restarted", [message["code"] for message in new["messages"]])

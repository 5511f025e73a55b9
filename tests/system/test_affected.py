"""Which files CI lints and compiles alone after a change."""

import subprocess
import sys

from common import ROOT, ProgramTest

sys.path.insert(0, str(ROOT / "tests"))
from affected import affected_since, includes_of  # noqa: E402

FILES = {
    "solver/base/low.hpp": "",
    "solver/base/high.hpp": '#include "base/low.hpp"',
    "solver/user.cpp": '#include <vector>\n#include "base/high.hpp"',
    "frontend/other.cpp": "#include <vector>",
    "CMakeLists.txt": "",
}


class Affected(ProgramTest):
    def setUp(self):
        super().setUp()
        for name, text in FILES.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            self.write(name, text)
        author = ("-c", "user.name=test", "-c", "user.email=test@example.org")
        for command in (["init"], ["add", "."], [*author, "commit", "-m", "Base"]):
            subprocess.run(["git", *command], cwd=self.folder, check=True, capture_output=True)

    def affected(self, base="HEAD"):
        includes_of.cache_clear()
        is_affected = affected_since(base, self.folder)
        return {path.name for path in self.folder.rglob("*.?pp") if is_affected(path)}

    def test_nothing_without_a_change(self):
        self.assertEqual(self.affected(), set())

    def test_all_that_include_a_changed_header(self):
        self.write("solver/base/low.hpp", "int x;")
        self.assertEqual(self.affected(), {"low.hpp", "high.hpp", "user.cpp"})

    def test_all_that_include_a_deleted_header(self):
        (self.folder / "solver/base/low.hpp").unlink()
        self.assertEqual(self.affected(), {"high.hpp", "user.cpp"})

    def test_a_new_file(self):
        self.write("frontend/new.cpp", "")
        self.assertEqual(self.affected(), {"new.cpp"})

    def test_everything_in_doubt(self):
        everything = {"low.hpp", "high.hpp", "user.cpp", "other.cpp"}
        self.assertEqual(self.affected(""), everything)
        self.assertEqual(self.affected("0" * 40), everything)
        self.write("CMakeLists.txt", "project(other)")
        self.assertEqual(self.affected(), everything)

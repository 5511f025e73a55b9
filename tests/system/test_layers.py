"""The build's check that the solver's layers look only downwards."""

import re
from collections import Counter

from common import ROOT, ProgramTest


class Layers(ProgramTest):
    def check(self, file, included, status):
        (self.folder / file).parent.mkdir()
        self.write(file, f'#include "{included}"\n')
        arguments = f"-DROOT={self.folder}", "-P", ROOT / "solver/layers.cmake"
        return " ".join(self.shopc(*arguments, program=["cmake"], status=status).stderr.split())

    def test_a_layer_may_use_all_that_is_below_it(self):
        self.assertEqual(self.check("general/walk.cpp", "base/index.hpp", status=0), "")

    def test_no_two_headers_define_one_class(self):
        """The linker would silently give both the same destructor."""
        names = Counter()
        for header in (*ROOT.glob("solver/**/*.hpp"), *ROOT.glob("frontend/**/*.hpp")):
            text = header.read_text(encoding="utf-8")
            space = re.findall(r"^namespace (shopc\S*)", text, re.MULTILINE)[:1]
            names.update((*space, name) for name in re.findall(r"^(?:class|struct) (\w+) [^;]*?{", text, re.MULTILINE))
        self.assertEqual([name for name, count in names.items() if count > 1], [])

    def test_the_checker_may_not_use_the_timing(self):
        self.assertIn("check/ may not use evaluate/", self.check("check/checker.cpp", "evaluate/builder.hpp", status=1))

"""The build's check that the solver's layers look only downwards."""

from common import ROOT, ProgramTest


class Layers(ProgramTest):
    def check(self, file, included, status):
        (self.folder / file).parent.mkdir()
        self.write(file, f'#include "{included}"\n')
        arguments = f"-DROOT={self.folder}", "-P", ROOT / "solver/layers.cmake"
        return " ".join(self.shopc(*arguments, program=["cmake"], status=status).stderr.split())

    def test_a_layer_may_use_all_that_is_below_it(self):
        self.assertEqual(self.check("general/walk.cpp", "base/index.hpp", status=0), "")

    def test_the_checker_may_not_use_the_timing(self):
        self.assertIn("check/ may not use evaluate/", self.check("check/checker.cpp", "evaluate/builder.hpp", status=1))

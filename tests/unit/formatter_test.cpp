#include "editor/formatter.hpp"

#include <gtest/gtest.h>

#include "editor/document.hpp"

namespace shopc::test {
namespace {

std::string tidied(const std::string& text) {
  return formatted_if_valid(Document("test.shop", text).tokens().text(), text).value_or("refused");
}

TEST(Formatter, SpacesStatementsAndKeepsTheirLines) {
  EXPECT_EQ(tidied("\n\n  MACHINE   saw{rent 10 ,unavailable 1..2}\n\n\n\nroute saw->\n# then\nmill\nblock( a,b )"),
            "MACHINE saw { rent 10, unavailable 1..2 }\n\nroute saw ->\n  # then\n  mill\nblock (a, b)\n");
  EXPECT_EQ(tidied("machine A {\nunit U {\navailable 3\n}\n      }\njob x {\nsteps A 1→A 2 ->   # on\nA 3\n}\n"),
            "machine A {\n  unit U {\n    available 3\n  }\n}\njob x {\n  steps A 1 → A 2 ->  # on\n    A 3\n}\n");
}

TEST(Formatter, AlignsBracesAndComments) {
  EXPECT_EQ(tidied("machine A { rent 1 } # one\nmachine press {} // two\njob x { A 1 }\n"),
            "machine A     { rent 1 }  # one\nmachine press {}          // two\njob x { A 1 }\n");
}

TEST(Formatter, AlignsTablesByTheirWidthOnScreen) {
  EXPECT_EQ(tidied("machine A\njobs { job|A\n-+-\n扉|25  @ 0.2\n\n# next\nOrder #12|3 }\n"),
            "machine A\njobs {\n  job       | A\n  ----------+----------\n  扉        | 25  @ 0.2\n\n  # next\n"
            "  Order #12 | 3\n}\n");
}

TEST(Formatter, KeepsOuterPipesAndEmptyCorners) {
  EXPECT_EQ(tidied("jobs {\n|job|A|\n|:-|-:| # rule\n|x|10|\n}\nchangeover A {\n|red\nblue|1\n}\n"),
            "jobs {\n  | job | A  |\n  |:----|---:|  # rule\n  | x   | 10 |\n}\n"
            "changeover A {\n       | red\n  blue | 1\n}\n");
}

TEST(Formatter, LeavesWhatASpaceWouldChange) {
  EXPECT_EQ(tidied("jobs {\njob|A\n#|1\n#12|2\nC#|3\n}\n"), "jobs {\n  job | A\n  #|1\n  #12 | 2\n  C#  | 3\n}\n");
  const std::string brace_as_cell = "jobs {\njob|family\nx|} }\n";
  EXPECT_EQ(tidied(brace_as_cell), brace_as_cell);
}

TEST(Formatter, AlignsEmptyCells) {
  EXPECT_EQ(tidied("jobs {\njob|A|B\ndoor||2\nx|10|\n|1|2\n}\n"),
            "jobs {\n  job  | A  | B\n  door |    | 2\n  x    | 10 |\n       | 1  | 2\n}\n");
  EXPECT_EQ(tidied("jobs {\n|job||B|\n|x|10||\n}\n"), "jobs {\n  | job |    | B |\n  | x   | 10 |   |\n}\n");
  EXPECT_EQ(tidied("jobs {\njob|A|B\nx|1\n}\n"), "refused");
}

TEST(Formatter, KeepsWindowsLineEnds) { EXPECT_EQ(tidied("machine  A\r\n# b\r\n"), "machine A\r\n# b\r\n"); }

}  // namespace
}  // namespace shopc::test

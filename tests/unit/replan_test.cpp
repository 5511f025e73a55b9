// What a replan makes of its table, in models small enough to work out by hand.
#include "problem/progress.hpp"
#include "sema/compilation.hpp"
#include "support/scratch_folder.hpp"
#include "unit/proven_values.hpp"

namespace shopc::test {
namespace {

/// The proven value of the first objective. The rows have job, machine, start, end, left, pin and status.
std::string replanned_value(const std::string& text, const std::string& rows) {
  const ScratchFolder folder;
  folder.write("plan.csv", "job,machine,start,end,left,pin,status\n" + rows);
  Compilation compilation;
  if (!compilation.compile(folder.path() / "test.shop", text + "\nreplan from \"plan.csv\""))
    return compilation.diagnostics.take(compilation.sources, false, false);
  const Model& model = compilation.model;
  const Solution solution = solve_fully(model);
  if (solution.status != Status::kOptimal) return "not proven";
  return model.text(solution.schedule->metrics[model.objectives.front()]);
}

TEST(Replan, WorkUnderWayEndsByWhatIsLeftOrElseAsLateAsAnyoneSays) {
  const std::string shop = "machine M\njob a { M 6 }\nnow 4";
  EXPECT_EQ(replanned_value(shop, "a,M,0,9,1,,"), "5");
  EXPECT_EQ(replanned_value(shop, "a,M,0,9,,,"), "9");
  EXPECT_EQ(replanned_value(shop, "a,M,1,,,,"), "7");
  EXPECT_EQ(replanned_value(shop, "a,M,1,3,,,"), "3");
  EXPECT_EQ(replanned_value(shop, "a,M,1,3,,,not started"), "10");
}

TEST(Replan, APinOrAFreezeKeepsAStart) {
  const std::string shop = "machine M\njob a { M 6 }\nnow 4";
  EXPECT_EQ(replanned_value(shop, "a,M,8,14,,,"), "10");
  EXPECT_EQ(replanned_value(shop, "a,M,8,14,,yes,"), "14");
  EXPECT_EQ(replanned_value(shop + "\nfreeze 9", "a,M,8,14,,,"), "14");
}

TEST(Replan, AStepLeftOutBeforeOneThatHasBegunIsDone) {
  EXPECT_EQ(replanned_value("machine A\nmachine B\njob a { steps A 50 -> B 2 }\nnow 4", "a,B,3,,,,"), "5");
}

TEST(Replan, WhatIsOnSiteStaysOnHireUntilNow) {
  const std::string shop =
      "machine M { rent 1 }\nmachine N\njob a { steps M 2 }\njob b { steps M 2 or N 2 }\nnow 9";
  EXPECT_EQ(replanned_value(shop, "a,M,0,2,,,\nb,M,9,11,,,"), "9");
  EXPECT_EQ(replanned_value(shop, "a,M,0,2,,,"), "2");
  EXPECT_EQ(replanned_value(shop + "\non_hire M 0..5", "a,M,0,2,,,\nb,M,9,11,,,"), "5");
}

TEST(Replan, AMachineThatWasBlockedIsBilledUntilItsJobWentOn) {
  EXPECT_EQ(replanned_value("machine A { rent 1, blocking }\nmachine B\njob a { A 2, B 2 }\nnow 9",
                            "a,A,0,2,,,\na,B,5,7,,,"),
            "5");
}

TEST(Replan, FactsThatBreakTheModelStand) {
  EXPECT_EQ(replanned_value("machine M\njob a { M 6, deadline 1 }\njob b { M 6, after a }\njob c { M 1 }\nnow 4",
                            "a,M,1,3,,,\nb,M,0,2,,,"),
            "5");
}

}  // namespace
}  // namespace shopc::test

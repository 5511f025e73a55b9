#include <fmt/format.h>
#include <gtest/gtest.h>

#include "import/plan_table.hpp"
#include "sema/compilation.hpp"
#include "support/scratch_folder.hpp"
#include "support/shops.hpp"

namespace shopc::test {
namespace {

Solution without_cp_sat(const std::string& text) {
  Budget budget(Limits{std::nullopt, 1'000'000, nullptr});
  return solve(model_of(text), {.allow_outside_solver = false, .explains_conflicts = false}, budget);
}

TEST(FreeShops, SeeThatDeadlinesOverloadAMachine) {
  const auto week_with = [](int jobs) {
    std::string text =
        "start 2027-03-01\nhours mon..fri 08:00..17:00\nmachine saw\nmachine cnc { count 2 }\nmachine paint\n";
    for (int job = 0; job < jobs; ++job)
      text += fmt::format("job j{} {{ saw 1, cnc 3, paint 1, deadline 2027-03-05 }}\n", job);
    return text;
  };
  // The first and the last hour are of no use to the two CNCs, which leaves them 86.
  EXPECT_EQ(without_cp_sat(week_with(29)).status, Status::kInfeasible);
  EXPECT_TRUE(without_cp_sat(week_with(28)).schedule.has_value());
}

TEST(FreeShops, UseAnotherCopyWhereOneCannotAvoidIdling) {
  EXPECT_TRUE(
      without_cp_sat(
          "machine A { count 2, no_idle }\nmachine B\njob a { A 4, B 1 }\njob b { A 1, B 1 }\nprecedence a -> b\n")
          .schedule.has_value());
}

TEST(FreeShops, GetAFirstPlanAfterTheTimeIsUp) {
  std::string text = "machine A { count 2 }\nmachine B\njobs {\njob | A | B\n";
  for (int job = 0; job < 20'000; ++job) text += fmt::format("j{} | {} | 1\n", job, 1 + job % 7);
  Budget budget(Limits{Clock::now(), std::nullopt, nullptr});
  EXPECT_TRUE(solve(model_of(text + "}\n"), {}, budget).schedule.has_value());
}

/// "RENT until MAKESPAN", or the messages.
std::string given_plan(const std::string& shop, const std::string& rows) {
  Compilation compilation;
  if (!compilation.compile("test.shop", shop)) return "no model";
  const Model& model = compilation.model;
  const ScratchFolder folder;
  folder.write("plan.csv", "job,machine,start,end\n" + rows);
  const std::optional<Schedule> plan =
      read_plan_table(folder.path() / "plan.csv", model, compilation.sources, compilation.diagnostics);
  return plan ? model.text(plan->metrics.rental_cost) + " until " + model.text(plan->metrics.makespan)
              : compilation.diagnostics.take(compilation.sources, false, true);
}

TEST(GivenPlans, MayListStepsOfNoLengthInAnyOrder) {
  EXPECT_EQ(given_plan("machine A\nmachine B\njob a { steps A 0 or B 0 -> A 0 }\n", "a,A,0,0\na,B,0,0\n"),
            "0 until 0");
}

const std::string kFineSite = "start 2027-03-01\nhours mon..fri 08:00..17:00\nmachine A { rent 100 per day }\n";

TEST(GivenPlans, DoNotPayADayForHalfASecondOfRounding) {
  // The setup takes 1:00:00.36, so a start at 09:00:00 sharp would begin the hire on Monday.
  EXPECT_EQ(
      given_plan(kFineSite + "job a { A 3.1416, A.setup 1.0001 }", "a,A,2027-03-02 09:00:00,2027-03-02 12:08:30\n"),
      "100 until 36.1417");
}

TEST(GivenPlans, DoNotPayADayWhereNoIdleHoldsAHiresFirstTask) {
  // The second row's start is rounded down and its end up, so it is the later row that sets the lowest times.
  const std::string shop =
      "start 2027-03-01\nmachine A { rent 100 per day, no_idle }\njob a { A 1.00005 }\njob b { A 1.0001 }";
  EXPECT_EQ(given_plan(
                shop, "a,A,2027-03-02 00:00:00,2027-03-02 01:00:00\nb,A,2027-03-02 01:00:00,2027-03-02 02:00:01\n"),
            "100 until 26.00015");
}

TEST(GivenPlans, KeepTypedStartsAmongTimesThatAreNoWholeSeconds) {
  EXPECT_EQ(given_plan(kFineSite + "job a { A 3.1416 }", "a,A,2027-03-02 10:07,2027-03-02 13:15:30\n"),
            "100 until 37.258267");
}

TEST(GivenPlans, AreFaultedForTheRowThatIsWrongAndNotForRounding) {
  const std::string shop = kFineSite + "job a { A 3.1416 }\njob b { A 1.0001 }\njob c { A 1.0001 }";
  const std::string rows =
      "a,A,2027-03-01 08:00,2027-03-01 11:08:30\nb,A,2027-03-01 11:08:30,2027-03-01 12:08:30\n";
  EXPECT_EQ(given_plan(shop, rows + "c,A,2027-03-01 12:08:30,2027-03-01 13:08:30\n"), "100 until 13.1418");
  for (const char* wrong : {"c,A,2027-03-01 12:00,2027-03-01 13:00\n", "c,A,2027-03-01 13:00,2027-03-01 15:00\n"})
    EXPECT_NE(given_plan(shop, rows + wrong).find("plan.csv:4:1: error"), std::string::npos)
        << given_plan(shop, rows + wrong);
}

}  // namespace
}  // namespace shopc::test

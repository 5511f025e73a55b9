// What the words for crews and programmes mean, in models small enough to work out by hand.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "evaluate/timing/time_grid.hpp"
#include "unit/proven_values.hpp"

namespace shopc::test {
namespace {

TEST(Crews, APoolIsSharedInParts) {
  const std::string jobs = "crew P\njob a { takes 2, needs 1/3 P }\njob b { takes 2, needs 50% P }\n";
  EXPECT_EQ(proven_value(jobs + "job c { takes 2, needs 1/6 P }"), "2");
  EXPECT_EQ(proven_value(jobs + "job c { takes 2, needs 1/5 P }"), "4");
}

TEST(Crews, AShiftsCountReplacesThePools) {
  const std::string jobs = "job a { takes 3, needs P }\njob b { takes 3, needs P }\n";
  EXPECT_EQ(finish_in_a_week(jobs + "crew P { count 2, hours mon 08:00..12:00 count 1, hours mon 12:00..20:00 }"),
            "14");
  EXPECT_EQ(finish_in_a_week(jobs + "crew P { hours mon 08:00..12:00 count 2 }"), "11");
}

TEST(Crews, AShiftsCountLimitsAnUnlimitedPool) {
  EXPECT_EQ(finish_in_a_week("crew P { count unlimited, hours mon 08:00..18:00 count 1 }\njob a { takes 3, needs P "
                             "}\njob b { takes 3, needs P }"),
            "14");
}

TEST(Crews, AStepMayNeedAllOfManyCopiesThatHaveTheirOwnWindows) {
  std::string text = "machine d { count 12 }\njob a { takes 1, needs 12 d }\n";
  for (int copy = 1; copy <= 12; ++copy)
    text += fmt::format("unavailable d {}..{} copy {}\n", copy - 1, copy, copy);
  EXPECT_EQ(proven_value(text), "13");
}

TEST(Crews, AConflictIsFoundWhereMoreCopiesWouldGiveTooManyTeams) {
  std::string text = "machine d { count 6 }\nmachine e { count 6 }\n";
  for (int copy = 1; copy <= 6; ++copy)
    text += fmt::format("unavailable d 20..21 copy {0}\nunavailable e 22..23 copy {0}\n", copy);
  for (const char* job : {"a", "b"})
    text += fmt::format("job {} {{ takes 3, needs 6 d + 6 e, deadline 5 }}\n", job);
  EXPECT_EQ(solve_fully(model_of(text)).status, Status::kInfeasible);
}

TEST(Links, AWaitAfterAWorkingLagMakesAProofDependOnTheGrid) {
  EXPECT_TRUE(grid_limits_proofs(model_of(
      std::string(kWeek) + "interruptions forbid\njob a { takes 4 }\njob b { takes 4, after a + 4 max_wait 0 }")));
}

TEST(Crews, AWindowOnOneMemberLowersTheCount) {
  const std::string pool = "crew P { count 2 }\nunavailable P 1..3 copy 2\n";
  EXPECT_EQ(proven_value(pool + "job a { takes 2, needs 2 P }"), "5");
  // With nobody left it is closed, so the work pauses.
  EXPECT_EQ(proven_value(pool + "unavailable P 1..3 copy 1\njob a { takes 2, needs 2 P }"), "4");
}

TEST(Crews, EachHeldCopyBringsItsNeeds) {
  EXPECT_EQ(proven_value("machine dumper { count 3, needs driver }\ncrew driver { count 2 }\n"
                         "job a { takes 2, needs 2 dumper }\njob b { takes 1, needs dumper }"),
            "3");
}

TEST(Crews, AJobNeedsNoTimeOnAMachineThatALaterJobHolds) {
  EXPECT_EQ(proven_value("machine saw\nmachine crane\njob a { saw 2 }\njob b { steps saw 1 with crane }"), "3");
}

TEST(Crews, AHireBeginsWithASetupThatHoldsSomething) {
  EXPECT_EQ(proven_value("machine mill { rent 1, setup_needs setter }\ncrew setter { unavailable 1..20 }\n"
                         "job a { steps mill 2 setup 1, release 5, deadline 10 }"),
            "7");
}

TEST(Crews, AFleetIsAsLargeAsTheDeadlineAsks) {
  const std::string jobs =
      "crew van { count unlimited, delivery 10 }\njob a { takes 2, needs 2 van }\njob b { takes 2, needs 3 van }\n";
  EXPECT_EQ(proven_value(jobs + "deadline 3"), "50");
  EXPECT_EQ(proven_value(jobs + "deadline 4"), "30");
}

TEST(Links, JoinStartsAndFinishes) {
  for (const auto& [link, finish] :
       {std::pair("", "7"), {"SS + 2", "5"}, {"FF + 2", "6"}, {"SF + 5", "5"}, {"- 2", "5"}})
    EXPECT_EQ(proven_value(std::string("job a { takes 4 }\njob b { takes 3, after a ") + link + " }"), finish)
        << link;
}

TEST(Links, ALagCountsWorkingTimeUnlessItIsElapsed) {
  const std::string first = "job a { takes 4 d }\njob b { takes 1 h, after a + 2 d";
  // From Thursday 16:00 to Tuesday 09:00, or over the weekend to Monday 09:00.
  EXPECT_EQ(finish_in_a_week(first + " }"), "201");
  EXPECT_EQ(finish_in_a_week(first + " elapsed }"), "177");
}

TEST(Links, StraightAfterKeepsAPourFromTheEndOfTheDay) {
  EXPECT_EQ(finish_in_a_week("job pour { takes 8 }\njob float { takes 1, after pour max_wait 0 }"), "34");
}

TEST(Tasks, ElapsedTimeRunsThroughTheNightAndStillHolds) {
  EXPECT_EQ(finish_in_a_week("machine forms\njob cure { takes 35 h elapsed, needs forms, deadline 40 }\n"
                             "job next { takes 1, needs forms }"),
            "36");
}

TEST(Calendars, AJobsOwnReplacesTheShopsInWhatKeepsThem) {
  const std::string night =
      "calendar night { hours daily 20:00..24:00 }\njob a { takes 2, needs gang, calendar night }\n";
  EXPECT_EQ(finish_in_a_week(night + "crew gang"), "22");
  EXPECT_EQ(finish_in_a_week(night + "crew gang { hours tue 00:00..08:00 }"), "26");
}

TEST(Calendars, HoursOnADateOpenEvenAClosedDay) {
  EXPECT_EQ(finish_in_a_week("closed 2027-03-01\nhours 2027-03-01 10:00..12:00\njob a { takes 1 d }"), "38");
}

TEST(Calendars, OwnClosedDaysReplaceTheShops) {
  EXPECT_EQ(finish_in_a_week("closed 2027-03-01\ncrew gang { closed 2027-03-02 }\njob a { takes 9, needs gang }"),
            "57");
}

TEST(Crews, NamesThatLookLikeWordsOrSignsSurviveTheCanonicalText) {
  EXPECT_EQ(proven_value(R"(crew "2 man team"
crew "or"
machine "a + b" { needs "or" }
job "Plot 1 - slab" { takes 1, needs "2 man team" + "a + b" }
job "SS" { takes 1, after "Plot 1 - slab" + 1 }
job "x, y" { takes 1, needs "or", after "SS" })"),
            "4");
}

}  // namespace
}  // namespace shopc::test

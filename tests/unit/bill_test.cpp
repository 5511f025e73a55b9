// What the words for the whole bill and for loads mean, in models small enough to work out by hand.
#include "unit/proven_values.hpp"

namespace shopc::test {
namespace {

std::string cost_in_a_week(const std::string& text) {
  return proven_value(kWeek + text + "\nminimize rental_cost");
}

TEST(Bill, RunningIsPaidForWorkAndNotForPausesOrSetups) {
  EXPECT_EQ(cost_in_a_week("machine M { running 10 per hour }\njob a { steps M 12 setup 3 }"), "120");
  EXPECT_EQ(cost_in_a_week("crew P { running 10 }\njob a { takes 6, needs 1/2 P }"), "30");
  EXPECT_EQ(cost_in_a_week("crew P { running 10 }\njob a { takes 30 h elapsed, needs P }"), "300");
}

TEST(Bill, OverheadPaysForASecondCopy) {
  const std::string site = "machine M { count 2, delivery 50 }\njob a { M 8 }\njob b { M 8 }\noverhead ";
  EXPECT_EQ(cost_in_a_week(site + "40 per day"), "130");
  EXPECT_EQ(cost_in_a_week(site + "60 per day"), "160");
}

TEST(Bill, APenaltyIsForEachStartedPeriod) {
  EXPECT_EQ(proven_value("job a { takes 9, due 2, penalty 100 per 3 }"), "300");
  EXPECT_EQ(proven_value("job a { takes 9, due 9, penalty 100 per 3 }"), "0");
}

TEST(Overtime, IsBoughtOnlyIfItSavesMoreThanItsPrice) {
  const std::string site = "machine M { rent 100 per day }\njob a { M 44 }\novertime sat 08:00..12:00 at ";
  EXPECT_EQ(cost_in_a_week(site + "150"), "750");
  EXPECT_EQ(cost_in_a_week(site + "250"), "800");
}

TEST(Overtime, NeverOpensAClosedDayOrAWindow) {
  const std::string site = "machine M\njob a { M 44 }\novertime sat 08:00..12:00 at 1\n";
  EXPECT_EQ(finish_in_a_week(site), "132");
  EXPECT_EQ(finish_in_a_week(site + "closed 2027-03-06"), "180");
  EXPECT_EQ(finish_in_a_week(site + "unavailable M 2027-03-06"), "180");
}

TEST(Overtime, TheShopsDoesNotOpenAThingWithItsOwnHours) {
  const std::string job = "job a { M 44 }\nmachine M { hours mon..fri 08:00..16:00";
  EXPECT_EQ(finish_in_a_week("overtime sat 08:00..12:00 at 1\n" + job + " }"), "180");
  EXPECT_EQ(finish_in_a_week(job + ", overtime sat 08:00..12:00 at 1 }"), "132");
}

TEST(Overtime, MakesRoomForWorkThatMayNotPause) {
  EXPECT_EQ(cost_in_a_week("overtime mon..fri 16:00..20:00 at 100\ninterruptions forbid\n"
                           "machine M { rent 10 per day }\njob a { steps M 10 }\njob b { steps M 3 }"),
            "120");
}

TEST(Overtime, LagsIgnoreIt) {
  EXPECT_EQ(finish_in_a_week("overtime sat 08:00..16:00 at 0\njob a { takes 40 }\njob b { takes 0, after a + 2 }"),
            "178");
}

TEST(Loads, TakeTheLongestTimeAndSetup) {
  EXPECT_EQ(proven_value("machine K { holds 2 }\njob a { steps K 5 setup 1 }\njob b { steps K 3 setup 2 }"), "7");
}

TEST(Loads, KeepToOneFamilyAndToTheSizeThatFits) {
  const std::string kiln = "machine K { holds 3 }\njob a { K 5, size 2, family red }\njob b { K 3, ";
  EXPECT_EQ(proven_value(kiln + "family red }"), "5");
  EXPECT_EQ(proven_value(kiln + "family blue }"), "8");
  EXPECT_EQ(proven_value(kiln + "family red, size 1.5 }"), "8");
}

TEST(Loads, WaitForALateJobOnlyIfThatPays) {
  const std::string kiln = "machine K { holds 2, running 10 }\njob a { K 5 }\njob b { K 5, release 6 }\nminimize ";
  EXPECT_EQ(proven_value(kiln + "rental_cost"), "50");
  EXPECT_EQ(proven_value(kiln + "flow_time"), "10");
}

}  // namespace
}  // namespace shopc::test

#include <gtest/gtest.h>

#include "problem/time_text.hpp"
#include "report/formats.hpp"
#include "support/shops.hpp"

namespace shopc::test {
namespace {

constexpr std::string_view kWeekdays =
    "start 2027-03-01\nhours mon..fri 08:00..12:00\nhours mon..thu 13:00..18:00\n";

Model site(const std::string& rest) { return model_of(std::string(kWeekdays) + rest); }
Alternative first_visit(const Model& model) { return model.visit(JobId{0}, MachineId{0}); }

std::string rent_of(const std::string& terms, const std::string& work,
                    const std::string& shop = std::string(kWeekdays)) {
  const Model model = model_of(shop + "machine A { " + terms + " }\njob x { A " + work + " }");
  return model.text(solve_fully(model).schedule->metrics.rental_cost);
}

TEST(Durations, HaveManySpellings) {
  for (const char* cell : {"1.5", "1.5 h", "1.5h", "90 min", "1 h 30 min", "1hr 30mins", "1:30", "1:30:00",
                           "5400 s", "3 Hours @ 0.5"}) {
    const Model model = site(std::string("machine A\njob x { A ") + cell + " }");
    EXPECT_EQ(model.text(first_visit(model).work), "1.5") << cell;
  }
  for (const char* cell : {"1 h 30", "1:60", "30 min 1 h", "5 m", "1 h h", "2027-03-01", "-1 h"})
    EXPECT_THROW(site(std::string("machine A\njob x { A ") + cell + " }"), std::runtime_error) << cell;
}

TEST(Durations, CountDaysAsTheShopOrTheMachineStates) {
  const auto hours_of = [](const std::string& statement, const std::string& properties) {
    const Model model = site(statement + "\nmachine A { " + properties + " }\njob x { A 5 d }");
    return model.text(first_visit(model).work);
  };
  EXPECT_EQ(hours_of("", ""), "45");
  EXPECT_EQ(hours_of("day average", ""), "40");
  EXPECT_EQ(hours_of("day 7:30", ""), "37.5");
  EXPECT_EQ(hours_of("day 7:30", "day 6 h"), "30");
  EXPECT_EQ(hours_of("day average", "hours mon..thu 08:00..18:00, hours fri 08:00..10:00"), "42");
  EXPECT_EQ(rent_of("rent 10 per 1 h, 50 per day, charged when_open, day 8 h", "9 h"), "60");
}

TEST(Durations, CountWorkingDaysForWorkAndWholeOnesForTransport) {
  const Model model = site("machine A\nmachine B\njob x { A 1 week, A.setup 2 d, transport 2 d, B 1 }");
  EXPECT_EQ(model.text(first_visit(model).work), "40");
  EXPECT_EQ(model.text(first_visit(model).setup), "18");
  EXPECT_EQ(model.text(first_visit(model).transport), "48");
  const Model in_days = site("time_unit days\nmachine A\njob x { A 2 }");
  EXPECT_EQ(in_days.text(first_visit(in_days).work), "0.75");
}

TEST(Durations, DoNotHideAMissingField) {
  EXPECT_NE(messages_for("machine A\nmachine B\njob x { A 2 h }").find("no value for 'B'"), std::string::npos);
}

TEST(Dates, AloneMeanTheWholeDay) {
  const Model model = site(
      "machine A { unavailable 2027-03-03 }\njob x { A 1, release 2027-03-02, due 2027-03-02 }\ndeadline "
      "2027-03-04");
  EXPECT_EQ(model.text(model.jobs.front().release), "24");
  EXPECT_EQ(model.text(*model.jobs.front().due), "48");
  EXPECT_EQ(model.text(*model.deadline), "96");
  EXPECT_EQ(model.text(model.machines.front().windows.front().to), "72");
}

TEST(Dates, AreNeverTakenForHoursFromTheStart) {
  for (const char* range :
       {"2027-03-01..03", "26..29", "2027-03-02 10:00..12:00", "26 March 2027", "2027-03-01 - 2027-03-03"})
    EXPECT_NE(messages_for(std::string(kWeekdays) + "machine A\njob x { A 1 }\nclosed " + range)
                  .find("expected a whole date"),
              std::string::npos)
        << range;
  for (const char* due : {"17:00", "46465"})
    EXPECT_NE(messages_for(std::string(kWeekdays) + "machine A\njob x { A 1, due " + due + " }")
                  .find("counts from the start"),
              std::string::npos)
        << due;
}

TEST(Dates, BeforeTheStartMakeAJobOverdue) {
  const Model model = site("machine A { rent 1 }\njob x { A 1, release 2027-02-01, due 2027-02-27 }");
  EXPECT_EQ(model.text(solve_fully(model).schedule->metrics.tardiness), "33");
}

TEST(Hours, HaveManySpellings) {
  const auto read = [](const std::string& hours) {
    return shop_text(model_of("start 2027-03-01\nmachine A\njob x { A 1 }\nhours " + hours));
  };
  for (const char* hours :
       {"Mon-Fri 08:00-17:00", "monday to friday 8:00 – 17:00", "weekdays 8am-5pm", "mon..fri 8..17"})
    EXPECT_EQ(read(hours), read("mon..fri 08:00..17:00")) << hours;
  for (const char* hours : {"08:00..17:00", "mon..fri", "mon..fri 9-5", "mon..fri 9:00-5:00", "mon 8am-5",
                            "mon 1-5pm", "mon 08:00..25:00", "mo 08:00..17:00"})
    EXPECT_THROW(read(hours), std::runtime_error) << hours;
}

TEST(Hours, RunOverTheEndOfTheWeek) {
  const Model model =
      model_of("start 2027-03-07 01:00\nhours sat 22:00..06:00\nmachine A\njob x { A 6 }\nminimize makespan");
  EXPECT_EQ(instant_text(model, solve_fully(model).schedule->metrics.makespan), "Sat 13 Mar 2027 23:00");
}

TEST(Terms, AreBilledAsTheManualSays) {
  EXPECT_EQ(rent_of("rent 100 per day, 300 per week, 800 per month", "9 days", "start 2027-03-01\n"), "500");
  EXPECT_EQ(rent_of("rent 100 per day, 300 per week, 800 per month", "3 weeks", "start 2027-03-01\n"), "800");
  EXPECT_EQ(rent_of("rent 100 per day, 300 per week", "2 weeks"), "600");
  EXPECT_EQ(rent_of("rent 100 per day, 300 per week, charged when_open", "49 h"), "400");
  EXPECT_EQ(rent_of("rent 10, rent 70 per day, charged when_open", "10:30"), "85");
  EXPECT_EQ(rent_of("rent 100, charged when_open", "2", std::string(kWeekdays) + "time_unit days\n"), "200");
  EXPECT_EQ(rent_of("rent 100 per day, minimum 25 h, delivery 7", "0"), "207");
  EXPECT_EQ(rent_of("rent 100 per 24 h", "10 h", "start 2027-03-01 20:00\ndeadline 10\n"), "100");
}

TEST(Money, IsReadAndWrittenAsPeopleDo) {
  EXPECT_EQ(rent_of("rent £1,400/day, delivery 90 GBP", "1", "currency \"£\"\n"), "1490");
  for (const char* terms :
       {"rent 1,400 per day", "rent 1, 400 per day", "rent €5", "rent £1.400", "rent 5 per day, 7"})
    EXPECT_THROW(rent_of(terms, "1", "currency \"£\"\n"), std::runtime_error) << terms;
  Model model = model_of("currency \"£\"\nmachine A\njob x { A 1 }");
  EXPECT_EQ(money_text(model, model.scale.once({1'234'567'895'000})), "£1,234,567.90");
  model.currency = "Rs";
  EXPECT_EQ(money_text(model, model.scale.once({-999'500'000})), "-Rs 999.50");
}

TEST(NewWords, LeaveOldNamesAlone) {
  const Model model = model_of("machine quantity { rent 2 }\nmachine start\njob hours {\nquantity 3\nstart 4\n}");
  EXPECT_EQ(model.text(first_visit(model).work), "3");
  EXPECT_FALSE(model.chooses_times());
  EXPECT_EQ(model_of("job,A,Quantity\nx,2,10\n", "orders.csv").machine_count(), 1);
}

}  // namespace
}  // namespace shopc::test

#include <gtest/gtest.h>

#include <cmath>

#include "shopc/shopc.hpp"

namespace {

const char* const kShop = "machine A { rent 2 }\nmachine B { rent 1 }\njob x { A 3, B 1 }\njob y { A 1, B 2.5 }\n";

TEST(Api, AnswerOutlivesItsShop) {
  const shopc::Answer answer = shopc::Shop::parse(kShop).solve();
  EXPECT_EQ(answer.outcome(), shopc::Answer::Outcome::kOptimal);
  EXPECT_EQ(answer.route(), (std::vector<std::string>{"A", "B"}));
  EXPECT_EQ(answer.sequence(), (std::vector<std::string>{"x", "y"}));
  EXPECT_EQ(answer.rental_cost(), 11.5);
  EXPECT_EQ(answer.lower_bound(), 11.5);
  EXPECT_EQ(answer.makespan(), 6.5);
  EXPECT_EQ(answer.rentals().back().hired, 3);
  EXPECT_EQ(answer.operations().back().start, 4);
  EXPECT_NE(answer.json().find("\"rental_cost\": 11.5"), std::string::npos);
}

TEST(Api, InfeasibleShopHasNoPlan) {
  const shopc::Answer answer = shopc::Shop::parse(std::string(kShop) + "deadline 1").solve();
  EXPECT_EQ(answer.outcome(), shopc::Answer::Outcome::kInfeasible);
  EXPECT_TRUE(answer.sequence().empty());
  EXPECT_TRUE(std::isnan(answer.makespan()));
}

TEST(Api, BadInputThrowsItsMessages) {
  EXPECT_THROW(shopc::Shop::load("no-such-file.shop"), shopc::InputError);
  try {
    shopc::Shop::parse("machine A\njob x { A soon }", "mine.shop");
    FAIL();
  } catch (const shopc::InputError& error) {
    EXPECT_EQ(std::string(error.what()).find("mine.shop:2:11: error"), 0U);
  }
}

TEST(Api, ErrorsHoldTheirPlacesAndFixes) {
  try {
    shopc::Shop::parse("machine saw\njob x { sae 1 }", "mine.shop");
    FAIL();
  } catch (const shopc::DetailedInputError& error) {
    const shopc::Notice& notice = error.notices().at(0);
    EXPECT_EQ(notice.level, shopc::Notice::Level::kError);
    ASSERT_TRUE(notice.place && notice.fix);
    EXPECT_EQ(notice.place->column, 9);
    EXPECT_EQ(notice.fix->replacement, "saw");
  }
}

TEST(Api, HiresHaveCopiesDatesAndBills) {
  const shopc::Shop shop = shopc::Shop::read({"site",
                                              "machine pump { count 2, rent 50 per day }",
                                              "job,pump\na,20\nb,20\n",
                                              {"--with=start 2027-03-01", "--with=deadline 2027-03-01 20:00"}});
  EXPECT_EQ(shop.jobs(), (std::vector<std::string>{"a", "b"}));
  const shopc::Answer answer = shop.solve_with({"--threads=1"});
  const shopc::Answer::Hire hire = answer.hires().at(1);
  EXPECT_EQ(hire.machine, "pump");
  EXPECT_EQ(hire.copy, 2);
  EXPECT_EQ(hire.hired_at, "2027-03-01T00:00:00");
  EXPECT_EQ(hire.bill, "1 day at 50");
  EXPECT_EQ(answer.rentals().at(1).machine, "pump #2");
  EXPECT_EQ(answer.activities().at(0).end_at, "2027-03-01T20:00:00");
  EXPECT_EQ(answer.metrics().flow_time, 40);
  EXPECT_TRUE(answer.scope().chosen_times);
}

TEST(Api, QuestionsHaveTypedAnswers) {
  const shopc::Shop shop = shopc::Shop::parse(
      "machine saw\njob a { steps saw 4 }\njob b { steps saw 6, release 1 }\nscenario Two { saw.count 2 }");
  const shopc::Answer answer = shop.solve_with({"--scenarios", "--why=b"});
  ASSERT_EQ(answer.scenarios().size(), 2U);
  EXPECT_EQ(answer.scenarios()[1].name, "Two");
  EXPECT_EQ(answer.scenarios()[1].value, 7);
  ASSERT_EQ(answer.why().size(), 3U);
  EXPECT_EQ(answer.why()[1].kind, shopc::Answer::Cause::Kind::kBusy);
  EXPECT_EQ(answer.why()[1].span.job, "a");
  EXPECT_TRUE(answer.floats().at(1).decides_finish);
  EXPECT_FALSE(answer.changes().has_value());
  EXPECT_EQ(shopc::Shop::read({"model", shop.text(), {}, {"--now=2"}}).solve().makespan(), 12);
}

TEST(Api, OptionsAreThoseOfTheCommand) {
  const shopc::Shop shop = shopc::Shop::parse(kShop);
  EXPECT_EQ(shop.solve_with({"--sequence=y,x"}).rental_cost(), 12);
  EXPECT_EQ(shop.solve_with({"--pareto"}).front().size(), 2U);
  EXPECT_EQ(shop.solve_with({"--compare"}).comparison().at(1).method, "johnson");
  for (const char* wrong : {"--sequence=y", "--threads=0", "--html=a.html", "other.shop"})
    EXPECT_THROW(static_cast<void>(shop.solve_with({wrong})), shopc::UsageError) << wrong;
  EXPECT_THROW(static_cast<void>(shop.solve().ics()), shopc::UsageError);
}

}  // namespace

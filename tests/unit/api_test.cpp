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

}  // namespace

// Defines property tests that say how many of their random cases were checked, and how many were discarded.
#pragma once

// clang-format off
#include <gtest/gtest.h>
#include <rapidcheck.h>
// clang-format on

#include <algorithm>
#include <iostream>
#include <sstream>

namespace shopc::test {

/// RapidCheck itself fails a property that discards more than ten cases for each that it checks.
inline void check_property(void (*property)(), int one_case_in) {
  const ::testing::TestInfo& test = *::testing::UnitTest::GetInstance()->current_test_info();
  rc::detail::TestParams params = rc::detail::configuration().testParams;
  params.maxSuccess = (params.maxSuccess + one_case_in - 1) / one_case_in;
  // With so few cases as the sanitizers get, ten discards in a row are mere chance.
  constexpr int kLeastDiscards = 100;
  params.maxDiscardRatio = std::max(params.maxDiscardRatio, kLeastDiscards / params.maxSuccess);
  int drawn = 0;
  const auto counted = [&] {
    ++drawn;
    property();
  };
  const rc::detail::TestMetadata metadata{std::string(test.test_suite_name()) + "/" + test.name(), test.name()};
  const rc::detail::TestResult result = rc::detail::checkTestable(counted, metadata, params);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  ASSERT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
  std::cout << metadata.id << ": " << params.maxSuccess << " checked, " << drawn - params.maxSuccess
            << " discarded\n";
}

}  // namespace shopc::test

/// It gets one in `one_case_in` of the usual number of cases.
#define SLOW_PROPERTY(suite, name, one_case_in)                                    \
  void suite##name();                                                              \
  TEST(suite, name) { ::shopc::test::check_property(suite##name, (one_case_in)); } \
  void suite##name()

#define PROPERTY(suite, name) SLOW_PROPERTY(suite, name, 1)

// The optimum of a small model, as text.
#pragma once

#include <gtest/gtest.h>

#include "report/formats.hpp"
#include "support/shops.hpp"

namespace shopc::test {

inline constexpr const char* kWeek = "start 2027-03-01\nhours mon..fri 08:00..16:00\n";

/// The proven value of the first objective, which the model's canonical text must have too.
inline std::string proven_value(const std::string& text) {
  std::vector<std::string> values;
  for (const std::string& each : {text, shop_text(model_of(text))}) {
    const Model model = model_of(each);
    const Solution solution = solve_fully(model);
    values.push_back(solution.status == Status::kOptimal
                         ? model.text(solution.schedule->metrics[model.objectives.front()])
                         : "not proven");
  }
  EXPECT_EQ(values.front(), values.back()) << text;
  return values.front();
}

/// In hours from Monday's midnight.
inline std::string finish_in_a_week(const std::string& text) {
  return proven_value(kWeek + text + "\nminimize makespan");
}

}  // namespace shopc::test

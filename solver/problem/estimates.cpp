#include "problem/estimates.hpp"

namespace shopc {

std::pair<Int128, int> weighted_points(EstimateRule rule, std::span<const Time> points) {
  const Int128 least = points.front().raw, likeliest = points[1].raw, most = points.back().raw;
  switch (rule) {
    case EstimateRule::kMean:
      return {least + likeliest + most, 3};
    case EstimateRule::kPert:
      return {least + 4 * likeliest + most, 6};
    case EstimateRule::kYager:
      return {least + likeliest + points[points.size() - 2].raw + most, 4};
    case EstimateRule::kHighRanking:
      break;
  }
  return {3 * likeliest + most - least, 3};
}

std::string_view formula_of(EstimateRule rule) {
  static constexpr std::array<std::string_view, kEstimateRuleNames.size()> kFormulas{
      "(a + b + c) / 3", "(a + 4b + c) / 6", "(a + 2b + c) / 4", "(3b + c - a) / 3"};
  return kFormulas[static_cast<int>(rule)];
}

}  // namespace shopc

#include "evaluate/rehire.hpp"

namespace shopc {

namespace tuning::rehire {
/// With more gaps than make this many pairs, a hire is only tried from nearby ones, and from the last hire's own.
inline constexpr int kMostPairs = 250'000, kLeastReach = 8;
}  // namespace tuning::rehire

std::vector<HireSpan> cheapest_hires(const Tariff& tariff, std::span<const HireSpan> singly) {
  // A return only pays where some time goes unbilled.
  std::vector<HireSpan> runs;
  for (const HireSpan& own : singly) {
    if (!runs.empty() && runs.back().returned == own.hired) {
      runs.back().returned = own.returned;
    } else {
      runs.push_back(own);
    }
  }
  struct Best {
    Amount cost;
    int hires = 0, last_from = 0;
    auto operator<=>(const Best&) const = default;
  };
  const int count = size_of(runs),
            reach = std::max(tuning::rehire::kMostPairs / count, tuning::rehire::kLeastReach);
  // By the number of runs covered.
  std::vector<Best> best(count + 1);
  for (int end = 1; end <= count; ++end) {
    const auto hired_from = [&](int from) {
      return Best{best[from].cost + tariff.bill(runs[from].hired, runs[end - 1].returned), best[from].hires + 1,
                  from};
    };
    best[end] = hired_from(best[end - 1].last_from);
    for (int from = std::max(0, end - reach); from < end; ++from) lower_to(best[end], hired_from(from));
    lower_to(best[end], hired_from(0));
  }
  std::vector<HireSpan> hires(best.back().hires);
  for (int end = count; end > 0; end = best[end].last_from) {
    const HireSpan& first = runs[best[end].last_from];
    hires[best[end].hires - 1] = {first.hired, runs[end - 1].returned,
                                  best[end].cost - best[best[end].last_from].cost, first.first};
  }
  return hires;
}

}  // namespace shopc

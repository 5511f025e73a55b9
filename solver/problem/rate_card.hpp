// The cheapest mix of periods that covers a length. The cheapest covers of all multiples of the periods' common
// divisor follow from one another. Once they have risen by the thriftiest period's price for each such period, over
// a stretch as long as the longest period, they do so for ever, so a short table serves every length.
#pragma once

#include <optional>

#include "problem/hire_terms.hpp"

namespace shopc {

class RateCard {
 public:
  static constexpr int kMostTableEntries = 200'000;

  /// Nothing if the table would be too long.
  static std::optional<RateCard> build(const HireTerms& terms, const Scale& scale);

  [[nodiscard]] Amount price(Time length) const {
    if (periods_.empty()) return pro_rata_ * length;
    if (covers_.empty()) return periods_.front().price * ceil_count(length, periods_.front().length);
    return price_by_table(length);
  }
  /// The longest length that costs at most `most`, which must not be negative. At most kNever.
  [[nodiscard]] Time longest_for(Amount most) const;

  [[nodiscard]] double long_run_rate() const;

  struct Mix {
    /// By entry of the terms' card.
    std::vector<std::int64_t> counts;
    Time pro_rata;
  };
  [[nodiscard]] Mix mix(Time length) const;

 private:
  struct Period {
    Time length;
    Amount price;
    /// In the terms' card; the plain rent counts as a period of one step.
    int entry;
  };

  /// The cheapest cover of so many steps.
  [[nodiscard]] Amount cover(std::int64_t steps) const;
  [[nodiscard]] Amount price_by_table(Time length) const;
  bool fill_table();

  int entry_count_ = 0, pro_rata_entry_ = -1;
  Rate pro_rata_;
  /// The longest first.
  std::vector<Period> periods_;
  Period thriftiest_{};
  Time step_;
  /// By steps. Empty if there is one rate only.
  std::vector<Amount> covers_;
};

}  // namespace shopc

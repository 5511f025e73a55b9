// What a machine's owner charges. A Tariff turns that into a bill.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/quantity.hpp"

namespace shopc {

struct Rent {
  Rate rate;
  /// Zero when rent is counted by the instant.
  Time period{};
  /// The period as the language writes it, such as "week" or "4"; empty if there is none.
  std::string period_name{};
  /// Set where a plain rent was written for a working day, and `rate` is the same for 24 hours.
  std::optional<Rate> for_working_day{};
};

struct HireTerms {
  /// The rate card: a hire pays the cheapest mix of whole periods that covers it. One entry at most has no period.
  std::vector<Rent> card;
  /// For each hire.
  Rate delivery;
  Time minimum;
  /// Whether closed time is free.
  bool is_charged_when_open = false;
  /// Whether a hire is as long as the dates on which it is billed, at 24 hours each.
  bool counts_dates = false;
  bool allows_rehire = false;

  [[nodiscard]] bool has_rent() const {
    return !card.empty() && std::ranges::all_of(card, [](const Rent& rent) { return rent.rate.raw > 0; });
  }
  [[nodiscard]] bool is_free() const { return !has_rent() && !delivery; }
  /// Whether the rent is a single rate on all the time from hire to return.
  [[nodiscard]] bool is_one_rate() const {
    return !has_rent() || (card.size() == 1 && !minimum && !is_charged_when_open && !counts_dates);
  }
};

}  // namespace shopc

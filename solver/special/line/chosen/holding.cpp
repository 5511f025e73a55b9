#include "special/line/chosen/holding.hpp"

#include <numeric>

#include "evaluate/timing/time_grid.hpp"
#include "special/line/chosen/tuning.hpp"

namespace shopc {

namespace tuning::chosen {
/// A hire that is still too long after this effort is taken up again later.
inline constexpr std::int64_t kMostStepsToHold = 300'000;
inline constexpr int kFewestRaisesOfAHire = 2;
}  // namespace tuning::chosen

Time later_hire(const Resource& resource, const Pass::Reach& reach, Time longest) {
  const Tariff& tariff = resource.tariff;
  const Time hire = tariff.earliest_hire(reach.returned, longest);
  if (hire <= reach.hired ||
      tariff.length(reach.hired, resource.calendar->advance(reach.hired, reach.load)) <= longest)
    return hire;
  // The load alone takes too long from here, and so it does from the rest of this open stretch and date.
  return std::max(hire, std::min(resource.calendar->open_until(reach.hired), tariff.next_date(reach.hired)));
}

Time last_hire_to_try(const Resource& resource, Time first_return) {
  const Time cycle = common_cycle(resource.calendar->cycle(), resource.tariff.cycle());
  return std::min(std::max(resource.calendar->settled_from(), first_return) + cycle, kNever - Time{1});
}

std::vector<Stint> whole_stints(const Line& line) {
  std::vector<Stint> stints;
  stints.reserve(line.resource_count());
  for (int resource = 0; resource < line.resource_count(); ++resource)
    stints.push_back({.resource = resource, .is_open = line.resource(resource).allows_rehire});
  return stints;
}

Holder::Holder(const Line& line) : line_(line), grid_(time_grid(line)) { set_stints(whole_stints(line)); }

void Holder::set_stints(const std::vector<Stint>& stints) {
  const bool rent_counts = line_.model().minimizes(Objective::kRentalCost);
  reaches_.resize(stints.size());
  resources_.clear();
  priced_.clear();
  rehired_.clear();
  for (const Stint& stint : stints) {
    const Resource& resource = line_.resource(stint.resource);
    if (rent_counts && !resource.tariff.is_free() && resource.job_count > 0)
      (stint.is_open ? rehired_ : priced_).push_back(size_of(resources_));
    resources_.push_back(&resource);
  }
}

Holder::Outcome Holder::hold_one(Pass& pass, int stint, HireRange& range, Time latest, std::int64_t most_effort) {
  Pass::Reach& reach = reaches_[stint] = pass.run(stint, range.earliest);
  if (range.longest >= kNever) return Outcome::kHeld;
  const Time last_to_try = last_hire_to_try(*resources_[stint], reach.returned);
  for (int tries = 0; reach.returned < kNever; ++tries) {
    const Time hire = later_hire(*resources_[stint], reach, range.longest);
    if (hire <= reach.hired) return Outcome::kHeld;

    if (hire > last_to_try || reach.returned > latest) break;
    if (tries >= tuning::chosen::kFewestRaisesOfAHire && pass.effort() > most_effort) return Outcome::kCutShort;
    range.earliest = hire;
    reach = pass.run(stint, hire);
  }
  return Outcome::kImpossible;
}

Holder::Outcome Holder::hold_back(Pass& pass, HireRanges& ranges, Time latest) {
  Outcome outcome = Outcome::kHeld;
  const std::int64_t most_effort = pass.effort() + tuning::chosen::kMostStepsToHold;
  pass.begin(ranges);
  for (int stint = 0; stint < size_of(resources_); ++stint) {
    const Outcome own = hold_one(pass, stint, ranges[stint], latest, most_effort);
    if (own == Outcome::kImpossible) return own;
    if (own == Outcome::kCutShort) outcome = own;
  }
  return outcome;
}

void Holder::find_shortest(Pass& pass, HireRanges& ranges, Time latest) {
  const std::int64_t most_effort = pass.effort() + tuning::chosen::kMostStepsToShorten;
  HireRanges trial;
  const auto hold_only = [&](int stint, Time longest) {
    trial.assign(ranges.size(), {});
    trial[stint].longest = longest;
    return hold_back(pass, trial, latest) != Outcome::kImpossible && pass.finish().makespan <= latest;
  };
  if (!hold_only(0, kNever)) return;
  const std::vector<Pass::Reach> unheld = reaches_;
  for (const int stint : priced_) {
    const Tariff& tariff = resources_[stint]->tariff;
    Time& shortest = ranges[stint].shortest;
    raise_to(shortest, tariff.least_length(unheld[stint].load));

    Time possible = tariff.length(unheld[stint].hired, unheld[stint].returned);
    // The least length is often possible, so it is tried first.
    for (Time length = shortest; shortest < possible && pass.effort() < most_effort;
         length = on_grid({std::midpoint(shortest.raw, possible.raw)})) {
      if (hold_only(stint, length)) {
        possible = length;
      } else {
        shortest = length + grid_;
      }
    }
  }
}

Amount Holder::least_rehire_rent() const {
  Amount rent;
  for (const int stint : rehired_) {
    const Tariff& tariff = resources_[stint]->tariff;
    rent += tariff.price(tariff.least_length(reaches_[stint].load));
  }
  return rent;
}

Amount Holder::rent() const {
  Amount rent;
  for (const int stint : priced_) rent += resources_[stint]->tariff.price(length(stint));
  return rent;
}

}  // namespace shopc

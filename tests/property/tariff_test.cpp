#include "check/bill_check.hpp"
#include "property/recipes.hpp"

namespace shopc::test {
namespace {

constexpr unsigned kWaysToCharge = kPeriods | kHireTerms | kDates | kWindows | kShifts;

Model one_machine() {
  return logged_model(random_shop({static_cast<unsigned>(any_between(0, 1 << 30)), 3, 1, kWaysToCharge}));
}
Time any_instant(const Model& model) {
  return Time{model.scale.unit().raw / 4} * any_between(0, any_between(0, 1) == 0 ? 200 : 8000);
}

PROPERTY(Tariff, BillsAsTheCheckerDoes) {
  const Model model = one_machine();
  const Machine& machine = model.machines.front();
  const Time hired = any_instant(model), returned = hired + any_instant(model);
  std::int64_t allowance = INT64_MAX;
  WindowList windows(machine.windows, allowance);
  const Hire hire{0, hired, returned, machine.tariff.bill(hired, returned)};
  RC_ASSERT(price_of(model, machine.terms, hired, returned, windows) == std::optional(hire.cost));
}

PROPERTY(Tariff, ItemsCoverTheHireAndAddUp) {
  const Model model = one_machine();
  const Machine& machine = model.machines.front();
  RC_PRE(machine.terms.has_rent());
  const Time length = any_instant(model);
  const RateCard::Mix mix = machine.tariff.mix(length);
  Amount sum = model.scale.once(machine.terms.delivery);
  Time covered = mix.pro_rata;
  for (int entry = 0; entry < size_of(mix.counts); ++entry) {
    const Rent& rent = machine.terms.card[entry];
    sum += rent.period ? model.scale.once(rent.rate) * mix.counts[entry] : rent.rate * mix.pro_rata;
    covered += rent.period * mix.counts[entry];
  }
  RC_ASSERT(covered >= std::max(length, machine.terms.minimum));
  RC_ASSERT(sum == machine.tariff.price(length));
}

PROPERTY(Tariff, InversesAreExact) {
  const Model model = one_machine();
  const Tariff& tariff = model.machines.front().tariff;
  RC_PRE(model.machines.front().terms.has_rent());
  const Amount most = tariff.price(any_instant(model)) + model.scale.once(kUnitRate) * any_between(0, 9);
  RC_ASSERT(tariff.price(tariff.longest_for(most)) <= most);
  RC_ASSERT(tariff.price(tariff.longest_for(most) + Time{1}) > most);
  const Time returned = any_instant(model), length = any_instant(model),
             hired = std::max(Time{}, tariff.earliest_hire(returned, length));
  RC_ASSERT(tariff.length(hired, returned) <= length);
  RC_ASSERT(!hired || tariff.length(hired - Time{1}, returned) > length);
}

}  // namespace
}  // namespace shopc::test

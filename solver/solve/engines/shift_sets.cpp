#include "solve/engines/shift_sets.hpp"

#include "cp_sat/encoding/encode.hpp"
#include "problem/costs.hpp"
#include "problem/overtime.hpp"

namespace shopc {

// A shift after a plan's end changes nothing but adds its price.
Time last_use_of_overtime(const PreparedShop& shop, const Score& best) {
  const CpScope scope = scope_of(shop.problem.model(), best, 0);
  return shop.problem.obstacle() && !shop.may_fit_with_overtime()
             ? scope.latest_end
             : std::min(scope.latest_end, free_horizon(shop.problem, scope.most_waiting));
}

// The shop's bound holds with all overtime free, so a choice costs at least that and its own price.
std::optional<std::vector<Shifts>> shift_sets_to_prove(const PreparedShop& shop, const Score& best, int most) {
  const Model& model = shop.problem.model();
  const Rate factor = model.objectives.front().factor(Objective::kRentalCost);
  const auto is_too_dear = [&](Amount price) {
    return best.feasible() && shop.least.values.front() + weighted(price, factor) > best.values.front();
  };
  const Time until = last_use_of_overtime(shop, best);
  for (const OvertimeOffer& offer : model.overtime)
    for (const Window& window : offer.windows)
      if (window.period &&
          floor_count(until - std::max(window.from, now_of(model) - window.period), window.period) >= most &&
          !is_too_dear(model.scale.once(offer.price)))
        return std::nullopt;
  std::vector<Shifts> sets{model.shifts};
  for (const OvertimeShift& shift : shifts_on_offer(model, until, most)) {
    for (std::size_t at = sets.size(); at-- > 0;) {
      Shifts more = sets[at];
      more.push_back(shift);
      if (!is_too_dear(price_of(model, more) - price_of(model, model.shifts))) sets.push_back(std::move(more));
    }
    if (size_of(sets) > most) return std::nullopt;
  }
  return sets;
}

}  // namespace shopc

#include "general/shift_choice.hpp"

#include "problem/overtime.hpp"

namespace shopc {

namespace tuning::shift_choice {
inline constexpr int kMostWeeks = 2000;
/// A day's or a week's rent is saved only by several shifts together, so one more follows in this many of ten
/// cases.
inline constexpr int kFollowsInTen = 6;
}  // namespace tuning::shift_choice

Shifts shifts_near(const Model& model, const Shifts& bought, Time finish, Random& random) {
  using namespace tuning::shift_choice;
  // Work that may not pause may have to wait for a shift after the finish.
  const bool looks_on = (model.forbids_any_pause() || model.interruptions_forbidden) && random.below(2) == 0;
  const Time reach = finish + (looks_on ? model.scale.day() * random.between(1, 7) : Time{});
  // Those before now are no choice.
  const auto with_past = [&](Shifts shifts) {
    shifts.insert(shifts.begin(), model.shifts.begin(), model.shifts.end());
    return shifts;
  };
  Shifts shifts(bought.begin() + size_of(model.shifts), bought.end()),
      others = shifts_on_offer(model, reach, kMostWeeks);
  if (std::erase_if(shifts, [&](const OvertimeShift& shift) { return shift.from >= finish; }) > 0)
    return with_past(shifts);
  std::erase_if(others, [&](const OvertimeShift& shift) { return std::ranges::binary_search(bought, shift); });
  const int way = shifts.empty() ? 0 : random.below(3);
  const auto take_from = [&](Shifts& some, bool is_one) {
    if (some.empty()) return Shifts{};
    const int first = random.below(size_of(some));
    int end = first + 1;
    while (!is_one && end < size_of(some) && random.below(10) < kFollowsInTen) ++end;
    Shifts taken(some.begin() + first, some.begin() + end);
    some.erase(some.begin() + first, some.begin() + end);
    return taken;
  };
  if (way != 0) take_from(shifts, way == 2 || random.below(2) == 0);
  if (way != 1) std::ranges::copy(take_from(others, way == 2), std::back_inserter(shifts));
  std::ranges::sort(shifts);
  return with_past(shifts);
}

}  // namespace shopc

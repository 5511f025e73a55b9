#include "general/moves/hire_moves.hpp"

namespace shopc {

namespace tuning::hire_moves {
/// An end of a hire moves by fewer days.
inline constexpr int kReach = 16;
}  // namespace tuning::hire_moves

namespace moves {
namespace {

/// A hire, in whole dates if its rent counts them. Its ends are moved from where they are now, since the list may
/// leave far more room than is used.
struct HireInHand {
  int resource = 0;
  Time from, until;
  /// The end of the resource's hire before it, and the beginning of that after it.
  Time idle_since, idle_until = kNever;
};

const Tariff& tariff_of(const Draft& draft, int resource) { return *draft.problem.resource(resource).tariff; }

HireInHand hire_at(const Draft& draft, int index) {
  const std::vector<Layout::Hire>& hires = draft.layout.hires();
  const int resource = hires[index].resource;
  const Tariff& tariff = tariff_of(draft, resource);
  HireInHand hire{
      resource, tariff.beginning_of_date(hires[index].hired), tariff.end_of_date(hires[index].returned), {}};
  if (index > 0 && hires[index - 1].resource == resource)
    hire.idle_since = tariff.end_of_date(hires[index - 1].returned);
  if (index + 1 < size_of(hires) && hires[index + 1].resource == resource)
    hire.idle_until = tariff.beginning_of_date(hires[index + 1].hired);
  return hire;
}

HireInHand any_hire(const Draft& draft) {
  return hire_at(draft, draft.random.below(size_of(draft.layout.hires())));
}

Time any_shift(const Draft& draft, int resource) {
  const Time day = tariff_of(draft, resource).cycle();
  return day ? day * draft.any_distance(1, tuning::hire_moves::kReach) : draft.any_duration();
}

void take_off(const Draft& draft, int resource, Time from, Time until) {
  draft.list.rules.off_hire.add({resource, std::max(Time{}, from), capped(until)});
}
void put_on(const Draft& draft, int resource, Time from, Time until) {
  draft.list.rules.off_hire.remove({resource, std::max(Time{}, from), capped(until)});
}

/// Moves the beginning later by `shift`, which may be negative.
void move_beginning(const Draft& draft, const HireInHand& hire, Time shift) {
  take_off(draft, hire.resource, hire.idle_since, hire.from + shift);
  put_on(draft, hire.resource, hire.from + shift, hire.from);
}
void move_end(const Draft& draft, const HireInHand& hire, Time shift) {
  take_off(draft, hire.resource, hire.until + shift, hire.idle_until);
  put_on(draft, hire.resource, hire.until, hire.until + shift);
}

/// The copies of its machine, or of a stock that it draws on. Those are none unless it is rented.
Problem::Demand any_demand(const Draft& draft, const Problem::Mode& mode) {
  if (mode.joint == nullptr) return mode.demand;
  const std::vector<Problem::Draw>& draws =
      mode.places_setup() && draft.one_in(3) ? mode.joint->setup.draws : mode.joint->work.draws;
  const int drawn = draft.random.below(
      size_of(draws) + (draft.problem.resource(mode.demand.first_resource).is_shared && !draws.empty() ? 0 : 1));
  return drawn < size_of(draws) ? draft.problem.stocks()[draws[drawn].stock].resources : mode.demand;
}

/// Changes the fleet of some stock that has a flat price, from what is in use now. False if it cannot.
bool change_fleet(const Draft& draft, int change) {
  const std::vector<Problem::Stock>& stocks = draft.problem.stocks();
  int stock = draft.random.below(size_of(stocks));
  while (stocks[stock].price != Problem::Stock::Price::kFlat) stock = (stock + 1) % size_of(stocks);
  int& fleet = draft.list.rules.fleets[stock];
  fleet += change;
  return fleet >= stocks[stock].owned && fleet <= stocks[stock].capacity;
}

bool move_an_end(const Draft& draft, auto move, int direction) {
  if (draft.layout.hires().empty()) return false;
  const HireInHand hire = any_hire(draft);
  move(draft, hire, any_shift(draft, hire.resource) * direction);
  return true;
}

}  // namespace

bool begin_hire_later(const Draft& draft) { return move_an_end(draft, move_beginning, 1); }
bool begin_hire_sooner(const Draft& draft) { return move_an_end(draft, move_beginning, -1); }
bool end_hire_later(const Draft& draft) { return move_an_end(draft, move_end, 1); }
bool end_hire_sooner(const Draft& draft) { return move_an_end(draft, move_end, -1); }

bool slide_hire(const Draft& draft) {
  const auto slide = [&](const Draft& /*same*/, const HireInHand& hire, Time shift) {
    take_off(draft, hire.resource, hire.idle_since, hire.idle_until);
    put_on(draft, hire.resource, hire.from + shift, hire.until + shift);
  };
  return move_an_end(draft, slide, draft.any_direction());
}

bool give_up_hire(const Draft& draft) {
  if (draft.layout.hires().empty()) return false;
  const HireInHand hire = any_hire(draft);
  take_off(draft, hire.resource, hire.idle_since, hire.idle_until);
  return true;
}

bool add_hire(const Draft& draft) {
  const int task = draft.any_task();
  const std::span<const Problem::Mode> modes = draft.problem.modes_of(task);
  const Problem::Demand demand = any_demand(draft, modes[draft.random.below(size_of(modes))]);
  if (demand.copies() == 0) return false;
  const int resource = draft.random.between(demand.first_resource, demand.end_resource - 1);
  const Problem::Resource& facts = draft.problem.resource(resource);
  if (facts.tariff == nullptr || (!facts.allows_rehire && draft.layout.first_on(resource) != kNone)) return false;
  // From when the task's job is ready for it, or from somewhat before its start.
  const Time wanted =
      draft.layout.start_of(task) - (draft.one_in(2) ? draft.layout.wait_before(task) : any_shift(draft, resource));
  const Time from = facts.tariff->beginning_of_date(std::max(Time{}, wanted));
  put_on(draft, resource, from,
         !facts.allows_rehire && draft.one_in(2) ? kNever : from + any_shift(draft, resource));
  return true;
}

bool split_hire(const Draft& draft) {
  const std::vector<Layout::Held>& held = draft.layout.held();
  int task = draft.any_task(), resource = draft.layout[task].resource;
  if (!held.empty() && !draft.layout.resource_of(task).allows_rehire) {
    const Layout::Held& hold = held[draft.random.below(size_of(held))];
    std::tie(task, resource) = std::pair(hold.task, hold.resource);
  }
  if (!draft.problem.resource(resource).allows_rehire) return false;
  const Time from = tariff_of(draft, resource).beginning_of_date(draft.layout.use_by(task).from);
  take_off(draft, resource, from, from + any_shift(draft, resource));
  return true;
}

bool trade_hires(const Draft& draft) {
  const std::vector<Layout::Hire>& hires = draft.layout.hires();
  if (hires.size() < 2) return false;
  const int index = draft.random.below(size_of(hires) - 1);
  HireInHand loser = hire_at(draft, index), gainer = hire_at(draft, index + 1);
  if (draft.problem.resource(loser.resource).machine != draft.problem.resource(gainer.resource).machine)
    return false;
  if (draft.one_in(2)) std::swap(loser, gainer);
  const Time shift = draft.one_in(4) ? loser.until - loser.from : any_shift(draft, loser.resource);
  draft.one_in(2) ? move_beginning(draft, loser, shift) : move_end(draft, loser, -shift);
  draft.one_in(2) ? move_beginning(draft, gainer, -shift) : move_end(draft, gainer, shift);
  return true;
}

bool resize_fleets(const Draft& draft) {
  draft.list.rules.fleets = fleets_in_use(draft.problem, draft.layout);
  const int way = draft.random.below(3);
  return (way == 0 || change_fleet(draft, -draft.any_distance(1, 4))) &&
         (way == 1 || change_fleet(draft, draft.any_distance(1, 4)));
}

}  // namespace moves
}  // namespace shopc

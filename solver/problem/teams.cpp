#include "problem/teams.hpp"

#include <set>

namespace shopc {
namespace {

Holds with_more(Holds holds, Holding more) {
  const auto place = std::ranges::lower_bound(holds, more.thing, {}, &Holding::thing);
  if (place == holds.end() || place->thing != more.thing) {
    holds.insert(place, more);
  } else {
    // More than there can be is too many, however many it is.
    place->amount = std::min(place->amount + more.amount, (kMostCopies + 1) * kWhole);
  }
  return holds;
}

/// Each of `ways`, with each way to meet `needs` too. It stops short once there are too many.
std::set<Holds> extended(const Model& model, std::set<Holds> ways, const Needs& needs) {
  for (const std::vector<Holding>& term : needs) {
    if (size_of(ways) > kMostTeams) break;
    std::set<Holds> longer;
    for (const Holding& holding : term) {
      std::set<Holds> own;
      for (const Holds& way : ways) own.insert(with_more(way, holding));
      const Needs& further = model.machines[holding.thing].needs;
      for (int copy = 0; copy < holding.amount / kWhole && !further.empty(); ++copy)
        own = extended(model, std::move(own), further);
      longer.merge(own);
    }
    ways = std::move(longer);
  }
  return ways;
}

std::optional<std::vector<Holds>> unless_too_many(const std::set<Holds>& ways) {
  if (size_of(ways) > kMostTeams) return std::nullopt;
  return std::vector(ways.begin(), ways.end());
}

void append(std::vector<Window>& windows, const std::vector<Window>& more) {
  windows.insert(windows.end(), more.begin(), more.end());
}

std::vector<Window> without_repeats(std::vector<Window> windows) {
  std::ranges::sort(windows);
  windows.erase(std::unique(windows.begin(), windows.end()), windows.end());
  return windows;
}

}  // namespace

int greatest_count(const Machine& thing) {
  return thing.supply ? std::ranges::max(thing.supply->stretches(), {}, &Tally::Stretch::value).value : thing.count;
}

bool can_staff_all_steps(const Model& model) {
  Teams teams(model);
  for (const JobId job : model.jobs.ids()) {
    for (const OperationId operation : model.operations.of(job)) {
      bool has_team = false;
      for (int which = 0; which < model.operations.alternative_count(operation); ++which) {
        const auto& [own, fault] = teams.for_step(job, model.operations.alternative(operation, which));
        if (fault.kind == Teams::Fault::Kind::kTooManyTeams || fault.kind == Teams::Fault::Kind::kTooIntricate)
          return false;
        has_team |= !own.empty();
      }
      if (!has_team) return false;
    }
  }
  return true;
}

std::optional<std::vector<Holds>> holds_of_work(const Model& model, const Alternative& alternative) {
  std::set<Holds> ways{{}};
  if (!alternative.work) return unless_too_many(ways);
  ways = extended(model, std::move(ways), model.machines[alternative.machine].needs);
  if (alternative.with != kNone) ways = extended(model, std::move(ways), model.needs[alternative.with]);
  return unless_too_many(ways);
}

bool places_setup(const Model& model, const Alternative& alternative) {
  const Machine& machine = model.machines[alternative.machine];
  const bool may_have_setup =
      (model.setups_after || machine.holds ? model.operations.has_setups() : alternative.setup.raw > 0) ||
      !machine.changeovers.empty();
  return may_have_setup && !machine.is_counted() && !machine.needs_of_setup().empty();
}

std::optional<std::vector<Holds>> holds_of_setup(const Model& model, const Alternative& alternative) {
  const bool is_placed = places_setup(model, alternative);
  return unless_too_many(
      extended(model, {{}}, is_placed ? model.machines[alternative.machine].needs_of_setup() : Needs{}));
}

std::vector<Teams::Members> Teams::with_copies(const Holds& holds, Fault& fault) const {
  std::vector<Members> ways{{}};
  for (const Holding& holding : holds) {
    const Machine& thing = model_->machines[holding.thing];
    const int odd = thing.is_pool ? 0 : size_of(thing.odd_copies);
    if (holding.amount > greatest_count(thing) * kWhole) {
      fault = {Fault::Kind::kTooFew, holding};
      return {};
    }
    // Each way, with the amount that is still to find.
    std::vector<std::pair<Members, int>> partial;
    partial.reserve(ways.size());
    for (Members& way : ways) partial.emplace_back(std::move(way), holding.amount);
    for (int index = 0; index < odd && size_of(partial) <= kMostTeams; ++index) {
      for (std::size_t at = partial.size(); at-- > 0;) {
        if (partial[at].second == 0) continue;
        partial.push_back(partial[at]);
        partial.back().first.push_back({holding.thing, thing.odd_copies[index].copy});
        partial.back().second -= kWhole;
      }
      std::erase_if(partial,
                    [&](const auto& way) { return way.second > (greatest_count(thing) - index - 1) * kWhole; });
    }
    if (size_of(partial) > kMostTeams) {
      fault = {Fault::Kind::kTooManyTeams};
      return {};
    }
    ways.clear();
    for (auto& [way, left] : partial) {
      if (left > 0) way.push_back({holding.thing, kNone, left});
      ways.push_back(std::move(way));
    }
  }
  return ways;
}

/// Null if it has none.
const NamedCalendar* Teams::calendar_of(std::vector<Window> windows, Fault& fault) {
  const auto [entry, is_new] = calendars_.try_emplace(without_repeats(std::move(windows)));
  if (is_new) {
    std::variant<Calendar, CalendarFault> built = Calendar::build(entry->first);
    if (auto* calendar = std::get_if<Calendar>(&built)) {
      entry->second = NamedCalendar{.windows = entry->first, .calendar = std::move(*calendar)};
    } else {
      entry->second = std::get<CalendarFault>(built);
    }
  }
  if (const auto* why = std::get_if<CalendarFault>(&entry->second); why && *why == CalendarFault::kTooIntricate)
    fault = {Fault::Kind::kTooIntricate};
  return std::get_if<NamedCalendar>(&entry->second);
}

std::vector<Team::Phase> Teams::phases_for(const std::vector<Holds>& ways, const std::vector<Window>& own_windows,
                                           const Job& job, Fault& fault) {
  std::vector<Team::Phase> phases;
  for (const Holds& holds : ways) {
    for (Members& members : with_copies(holds, fault)) {
      std::vector<Window> windows = own_windows;
      for (const Team::Member& member : members)
        if (!job.is_elapsed) append(windows, model_->machines[member.thing].windows_of(member.copy, job.calendar));
      if (const NamedCalendar* open = calendar_of(std::move(windows), fault))
        phases.push_back({std::move(members), open});
    }
    if (size_of(phases) > kMostTeams) break;
  }
  return phases;
}

Teams::Found Teams::find(const Job& job, const Alternative& alternative) {
  const Machine& machine = model_->machines[alternative.machine];
  std::optional<std::vector<Holds>> work = holds_of_work(*model_, alternative);
  const std::optional<std::vector<Holds>> setup = holds_of_setup(*model_, alternative);
  if (!work || !setup) return {{}, {Fault::Kind::kTooManyTeams}};
  const bool holds_nothing = work->front().empty(), is_placed = places_setup(*model_, alternative);
  std::vector<int> own_copies;
  if (machine.is_counted() || machine.count > size_of(machine.odd_copies)) own_copies.push_back(kNone);
  if (!machine.is_counted())
    for (const OddCopy& odd : machine.odd_copies) own_copies.push_back(odd.copy);
  if (machine.is_counted() && !machine.is_stand_in())
    for (Holds& holds : *work) holds = with_more(std::move(holds), {alternative.machine});

  Found found;
  for (const int own_copy : own_copies) {
    std::vector<Window> own_windows;
    if (!machine.is_counted()) own_windows = machine.windows_of(own_copy, job.calendar);
    const bool keeps_shop_hours = machine.is_stand_in() && holds_nothing && !job.is_elapsed;
    if (keeps_shop_hours) own_windows = model_->calendars[job.calendar].windows;
    const std::vector<Team::Phase> setups =
        is_placed ? phases_for(*setup, own_windows, job, found.fault) : std::vector<Team::Phase>(1);
    for (const Team::Phase& phase : phases_for(*work, own_windows, job, found.fault)) {
      Team team{own_copy, phase, {}, keeps_shop_hours ? model_->interruptions_forbidden : machine.forbids_pauses};
      for (const Team::Member& member : phase.members)
        team.forbids_pauses |= model_->machines[member.thing].forbids_pauses;
      team.forbids_pauses &= !phase.open->calendar.always_open();
      team.is_plain = !machine.is_counted() && holds_nothing && !is_placed &&
                      phase.open->windows == without_repeats(machine.windows_of(own_copy));
      for (const Team::Phase& each : setups) found.teams.emplace_back(team).setup = each;
      if (size_of(found.teams) > kMostTeams) return {{}, {Fault::Kind::kTooManyTeams}};
    }
  }
  // To go on without the teams that could not be listed would put a proof in doubt.
  if (found.fault.kind == Fault::Kind::kTooManyTeams || found.fault.kind == Fault::Kind::kTooIntricate)
    found.teams.clear();
  return found;
}

const Teams::Found& Teams::for_step(JobId job, const Alternative& alternative) {
  const Job& facts = model_->jobs[job];
  const auto [entry, is_new] =
      found_.try_emplace({alternative.machine, alternative.with, facts.calendar, facts.is_elapsed ? 1 : 0,
                          alternative.work ? 1 : 0, places_setup(*model_, alternative) ? 1 : 0});
  if (is_new) entry->second = find(facts, alternative);
  return entry->second;
}

}  // namespace shopc

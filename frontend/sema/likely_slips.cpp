#include "sema/likely_slips.hpp"

#include <utility>

namespace shopc {
namespace {

bool counts_in_unstated_hours(const Lowering& lowering) {
  return lowering.model.dates && lowering.find_setting("time_unit") == nullptr;
}

/// With or without a unit. A time that cannot be read, or has a probability of 0, is not.
bool is_written_as_zero(const ast::Token& token) {
  if (const std::optional<Millionths> number = parse_millionths(token.text)) return number->count == 0;
  return parse_duration(token.text) && token.text.find_first_of("123456789") == std::string_view::npos;
}

}  // namespace

void warn_of_plain_rents(Lowering& lowering) {
  const auto& machines = lowering.model.machines;
  const auto by_dates =
      std::ranges::find_if(machines, [](const Machine& machine) { return machine.terms.counts_dates; });
  if (!counts_in_unstated_hours(lowering) || by_dates == machines.end()) return;
  for (const MachineId index : machines.ids()) {
    const std::vector<Rent>& card = machines[index].terms.card;
    if (card.size() == 1 && !card.front().period && card.front().rate)
      lowering.diagnostics.report(message::kPlainRentAmongDays, lowering.origins.machines[index].name,
                                  machines[index].name, by_dates->name);
  }
}

WorkWatcher::WorkWatcher(Lowering& lowering)
    : lowering_(lowering),
      counts_in_unstated_hours_(counts_in_unstated_hours(lowering)),
      first_times_(lowering.model.machines.size()) {}

void WorkWatcher::see(const ast::Token& token, const Alternative& visit) {
  const Model& model = lowering_.model;
  if (!model.dates) return;
  if (!visit.work && !visit.setup && is_written_as_zero(token) && !std::exchange(has_warned_of_zero_, true))
    lowering_.diagnostics.report(message::kZeroStillVisits, token.span, model.jobs.back().name,
                                 model.machines[visit.machine].name);
  if (visit.work && checks_units_ && !has_warned_of_unit_) check_unit(token, first_times_[visit.machine]);
}

void WorkWatcher::check_unit(const ast::Token& token, FirstTimes& first) {
  if (parse_number(token.text)) {
    if (!first.bare) first.bare = token;
  } else if (const std::optional<WrittenDuration> written =
                 first.in_days ? std::nullopt : parse_duration(token.text);
             written && written->parts.front().unit >= TimeUnit::kDay) {
    first.in_days = token;
  }
  if (!first.bare || !first.in_days) return;
  has_warned_of_unit_ = true;
  lowering_.diagnostics.report(message::kHoursAmongDays, first.bare->span, first.bare->text, first.in_days->text);
}

}  // namespace shopc

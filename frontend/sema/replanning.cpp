#include "sema/replanning.hpp"

#include <memory>

#include "diagnostics/replan_messages.hpp"
#include "problem/progress.hpp"
#include "problem/time_text.hpp"
#include "sema/free_shops.hpp"

namespace shopc {
namespace {

struct StatedHire {
  MachineId thing;
  int copy = 0;
  /// It ends at kNever if it is running.
  Interval span;
  Span place;
};

std::optional<StatedHire> read_hire(Lowering& lowering, const ast::Machine& written, Time now) {
  constexpr std::size_t kCopyArgument = 3;
  const Model& model = lowering.model;
  const ast::Clause& clause = written.properties.front();
  const std::vector<ast::Token>& arguments = clause.arguments;
  const MachineId thing = lowering.find_thing({written.name.text, written.name.span});
  const bool is_over = arguments.size() > 1 && !arguments[1].text.empty();
  const auto from = lowering.times.instant(arguments[0], TimeReader::DateMeans::kBeginning);
  const auto to = is_over ? lowering.times.instant(arguments[1], TimeReader::DateMeans::kEnd) : from;
  if (thing == kNoMachine || !from || !to) return std::nullopt;
  const Machine& machine = model.machines[thing];
  StatedHire hire{thing,
                  std::min(machine.owned, machine.count - 1),
                  {from->time, is_over ? std::min(to->time, now) : kNever},
                  clause.span()};
  if (arguments.size() > kCopyArgument)
    hire.copy = read_count(lowering, "copy", arguments[kCopyArgument], 1, machine.count) - 1;
  // One that went back today is over, though its date is not.
  const Time last =
      is_over ? lowering.times.instant(arguments[1], TimeReader::DateMeans::kBeginning).value().time : from->time;
  if (is_over && to->time <= from->time) {
    lowering.diagnostics.report(message::kBackwardWindow, clause.span(), instant_text(model, to->time, Edge::kEnd),
                                instant_text(model, from->time));
  } else if (last > now) {
    lowering.diagnostics.report(message::kHireAfterNow, arguments[is_over ? 1 : 0].span,
                                moment_text(model, now, Edge::kStart));
  } else {
    return hire;
  }
  return std::nullopt;
}

void lower_hires(Lowering& lowering, Progress& progress) {
  std::vector<StatedHire> hires;
  for (const ast::Machine& written : lowering.file.hires)
    if (!written.properties.front().damaged)
      if (const std::optional<StatedHire> hire = read_hire(lowering, written, progress.now)) hires.push_back(*hire);
  std::ranges::stable_sort(hires, {}, &StatedHire::span);
  for (const auto& [thing, number, span, place] : hires) {
    const Machine& machine = lowering.model.machines[thing];
    if (!machine.has_numbers() || number < machine.owned) {
      lowering.diagnostics.report(message::kNothingToHire, place,
                                  copy_name(machine.name, machine.has_numbers() ? number + 1 : 0));
      continue;
    }
    lowering.origins.hires.try_emplace(thing, place);
    CopyProgress& copy = progress.copies[{thing, number}];
    if (copy.hired_since || (!copy.ended_hires.empty() && copy.ended_hires.back().end > span.start)) {
      lowering.diagnostics.report(message::kHiresOverlap, place, machine.name);
    } else if (span.end < kNever) {
      copy.ended_hires.push_back(span);
    } else {
      copy.hired_since = span.start;
    }
  }
}

Time read_moment(Lowering& lowering, const ast::Clause* setting, TimeReader::DateMeans means) {
  const auto moment = setting == nullptr || setting->damaged
                          ? std::nullopt
                          : lowering.times.instant(setting->arguments.front(), means);
  if (moment && moment->time.raw < 0) lowering.diagnostics.report(message::kBeforeStart, setting->span());
  return moment ? std::max(Time{}, moment->time) : Time{};
}

}  // namespace

void lower_progress(Lowering& lowering) {
  const ast::Clause *replan = lowering.find_setting("replan"), *now = lowering.find_setting("now"),
                    *freeze = lowering.find_setting("freeze");
  const ast::Clause* first = replan != nullptr ? replan : now;
  if (first == nullptr && !lowering.file.hires.empty()) first = &lowering.file.hires.front().properties.front();
  if (freeze != nullptr && replan == nullptr) lowering.diagnostics.report(message::kFreezesNothing, freeze->span());
  if (first == nullptr) return;
  Origins& origins = lowering.origins;
  if (origins.one_order_words.empty()) lowering.allow_overtaking(first->keyword.text, first->keyword.span);
  lowering.use_free_word(first->keyword.text, first->keyword.span);
  for (const Origins::MachineOrigin& machine : origins.machines)
    if (!machine.units.empty())
      lowering.diagnostics.fail(message::kReplanWithUnits, machine.units.front(), first->keyword.text);
  Progress progress;
  progress.now = read_moment(lowering, now, TimeReader::DateMeans::kBeginning);
  progress.freeze = read_moment(lowering, freeze, TimeReader::DateMeans::kEnd);
  if (replan != nullptr && !replan->damaged) {
    progress.file = replan->arguments.front().text;
    origins.replan = replan->arguments.front().span;
    if (progress.file.empty()) lowering.diagnostics.report(message::kEmptyName, origins.replan);
    if (now == nullptr) lowering.diagnostics.report(message::kNoNow, replan->span());
  }
  lower_hires(lowering, progress);
  lowering.model.progress = std::make_shared<const Progress>(std::move(progress));
}

void check_stated_hires(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  for (const auto& [index, place] : origins.hires) {
    const Machine& thing = model.machines[MachineId{index}];
    if (thing.terms.is_free()) diagnostics.report(message::kNothingToHire, place, thing.name);
    if (model.hiring().hires_at_zero) diagnostics.fail(message::kHireUnderPolicy, place, name_of(model.policy));
  }
}

}  // namespace shopc

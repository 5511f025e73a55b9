#include "cli/variants.hpp"

#include <utility>

#include "diagnostics/replan_messages.hpp"
#include "problem/time_text.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace tuning::advising {
inline constexpr double kShareToRead = 0.25;
}

namespace {

struct Idea {
  std::string name, statement;
  int dropped_offer = kNone;
};

void add_counts(const Model& model, std::vector<Idea>& ideas) {
  for (const Machine& thing : model.things()) {
    if (thing.is_unlimited) continue;
    const std::string statement = spelled(thing.name) + ".count ";
    ideas.push_back({fmt::format("One more {}", thing.name), statement + std::to_string(thing.count + 1)});
    if (thing.count > 1)
      ideas.push_back({fmt::format("One {} fewer", thing.name), statement + std::to_string(thing.count - 1)});
  }
}

/// `job` is null for the shop's.
void add_deadlines(const Model& model, Time deadline, const Job* job, std::vector<Idea>& ideas) {
  // Without a clock there are no days, so it goes by parts of the deadline.
  constexpr int kSmallPart = 20, kLargePart = 5;
  if (deadline >= kNever) return;
  const Time unit = model.scale.unit();
  const std::string title = job == nullptr ? "Deadline" : "Deadline of " + job->name,
                    statement = job == nullptr ? "deadline " : spelled(job->name) + ".deadline ";
  if (model.scale.second) {
    for (const auto& [name, days] : {std::pair{"a day", 1}, {"a week", 7}}) {
      const Time later = deadline + model.scale.day() * days;
      const std::string written =
          model.dates ? iso_text(model.dates->at(later), ' ') : clock_time_text(model, later);
      ideas.push_back({fmt::format("{} {} later", title, name), statement + written});
    }
    return;
  }
  for (Time last; const int part : {kSmallPart, kLargePart})
    if (const Time more = unit * std::max<std::int64_t>(1, ceil_count(deadline, unit * part));
        std::exchange(last, more) != more)
      ideas.push_back(
          {fmt::format("{} {} later", title, time_text(model, more)), statement + model.text(deadline + more)});
}

std::vector<Idea> ideas_for(const Model& model) {
  std::vector<Idea> ideas;
  add_deadlines(model, model.deadline.value_or(kNever), nullptr, ideas);
  for (int index = 0; index < size_of(model.overtime); ++index) {
    const OvertimeOffer& offer = model.overtime[index];
    const std::string owner = offer.thing == kNoMachine ? "" : " for " + model.machines[offer.thing].name;
    ideas.push_back({fmt::format("No overtime {}{}", offer.hours, owner), "", index});
  }
  add_counts(model, ideas);
  for (const Job& job : model.jobs) add_deadlines(model, job.deadline, &job, ideas);
  return ideas;
}

/// Shifts that were bought before now stay, so the offer ends there.
void withdraw(int offer, Model& model) {
  std::vector<Window>& windows = model.overtime[offer].windows;
  windows.clear();
  for (const OvertimeShift& shift : model.shifts)
    if (shift.offer == offer) windows.push_back({shift.from, shift.to, {}});
}

bool compile(const Recipe& recipe, Compilation& compilation) {
  return read_as_asked(recipe, compilation) && complete_as_asked(recipe, compilation) &&
         compilation.take_in_progress();
}

}  // namespace

Variants scenario_variants(const Recipe& recipe, const std::vector<std::string>& scenarios) {
  Variants variants;
  for (int index = 0; index < size_of(scenarios); ++index) {
    Compilation compilation;
    compilation.scenario = index;
    if (compile(recipe, compilation)) {
      variants.all.push_back({scenarios[index], "", std::make_shared<Model>(std::move(compilation.model))});
      continue;
    }
    variants.errors = compilation.diagnostics.take_resolved(compilation.sources);
    std::erase_if(variants.errors,
                  [](const ResolvedDiagnostic& each) { return each.message.severity != Severity::kError; });
    const Span name = compilation.tree.scenarios[index].name.span;
    variants.errors.back().notes.push_back(
        Diagnostic().add(message::kInScenario, name, scenarios[index]).resolve(compilation.sources).message);
    break;
  }
  return variants;
}

void add_advice(const Recipe& recipe, const Model& model, const Limits& limits, Variants& variants) {
  Budget whole(limits);
  const Budget share(whole, tuning::advising::kShareToRead);
  for (const auto& [name, statement, dropped_offer] : ideas_for(model)) {
    if (share.is_out_of_time()) {
      ++variants.untried;
      continue;
    }
    Compilation compilation;
    if (!statement.empty()) compilation.amendments.push_back(statement);
    if (!compile(recipe, compilation)) continue;
    Model& changed = compilation.model;
    if (dropped_offer != kNone) withdraw(dropped_offer, changed);
    const bool keeps_scores = changed.chooses_times() == model.chooses_times();
    variants.all.push_back({name, statement, std::make_shared<Model>(std::move(changed)), keeps_scores});
  }
}

}  // namespace shopc

#include "sema/holding.hpp"

#include <set>
#include <utility>

#include "diagnostics/crew_messages.hpp"
#include "problem/teams.hpp"
#include "source/limits.hpp"
#include "syntax/fields.hpp"
#include "syntax/steps.hpp"

namespace shopc {
namespace {

/// The first thing about a machine for which it matters which task follows which, and where it stands.
std::optional<std::pair<const char*, Span>> sequence_word(const Lowering& lowering, MachineId index,
                                                          Span first_setup) {
  const Machine& machine = lowering.model.machines[index];
  const Origins::MachineOrigin& origin = lowering.origins.machines[index];
  if (!machine.units.empty()) return std::pair("units", origin.units.front());
  if (machine.holds) return std::pair("'holds'", origin.holds);
  if (machine.no_idle) return std::pair("'no_idle'", origin.no_idle);
  if (machine.blocks) return std::pair("'blocking'", origin.blocking);
  if (first_setup.is_known()) return std::pair("setups", first_setup);
  for (const ast::Table& table : lowering.file.changeovers)
    if (const int owner = lowering.owner_names.find(table.subject.text);
        owner >= 0 && lowering.owners[owner].machine == index)
      return std::pair("changeovers", table.span);
  return std::nullopt;
}

void note_held(Lowering& lowering, MachineId thing, Span span) {
  if (!std::exchange(lowering.model.machines[thing].is_held, true)) lowering.origins.machines[thing].held = span;
}

Span span_of(const Origins& origins, OperationId operation, int which) {
  return which == 0 ? origins.operations[operation] : origins.alternatives.at({operation, which});
}

void for_each_alternative(const Model& model, auto visit) {
  for (const JobId job : model.jobs.ids())
    for (const OperationId operation : model.operations.of(job))
      for (int which = 0; which < model.operations.alternative_count(operation); ++which)
        visit(job, operation, which, model.operations.alternative(operation, which));
}

void report_no_team(const Model& model, const Origins& origins, const Teams::Fault& fault, Span span,
                    Diagnostics& diagnostics) {
  using Kind = Teams::Fault::Kind;
  if (fault.kind == Kind::kTooFew) {
    const Machine& thing = model.machines[fault.lacking.thing];
    const int count = greatest_count(thing);
    diagnostics
        .report(message::kTooFew, span, amount_text(fault.lacking.amount), thing.name, count == 1 ? "is" : "are",
                count)
        .add(message::kDeclaredHere, origins.machines[fault.lacking.thing].name, thing.name);
  } else if (fault.kind == Kind::kNeverOpen) {
    diagnostics.report(message::kNeverOpenTogether, span);
  } else if (fault.kind == Kind::kTooManyTeams) {
    diagnostics.report(message::kOverLimit, span, "the number of ways to choose what this holds", kMostTeams);
  } else {
    diagnostics.report(message::kOverLimit, span,
                       "the cycle in which the windows of all that this holds line up again",
                       fmt::format("{} windows and 10^12 time units", Calendar::kMostWindowsInCycle));
  }
}

}  // namespace

std::optional<int> read_amount(const ast::Token& token, const Machine& thing, Diagnostics& diagnostics) {
  if (token.text.empty()) return kWhole;
  const Ratio ratio = parse_quantity(token.text)->amount;
  const std::optional<Millionths> parts = to_millionths({kWhole}, ratio);
  const std::int64_t amount = parts && !ratio.value.negative ? parts->count / kScale : 0;
  if (amount <= 0 || amount > std::int64_t{kMostCopies} * kWhole) {
    diagnostics.report(message::kBadAmount, token.span, kMostCopies, token.text);
  } else if (amount % kWhole != 0 && !thing.is_pool) {
    diagnostics.report(message::kPartOfACopy, token.span, thing.name);
  } else {
    return static_cast<int>(amount);
  }
  return std::nullopt;
}

void report_unexpected(const Unexpected& fault, const Message& hint, Diagnostics& diagnostics) {
  const auto& [found, expected] = fault;
  diagnostics
      .report(message::kExpected, found.span, expected,
              found.text.empty() ? "nothing" : fmt::format("'{}'", found.text))
      .add(hint, found.span);
}

Needs read_needs(Lowering& lowering, const ast::Token& text, std::string_view word) {
  lowering.allow_overtaking(word, text.span);
  std::variant<WrittenNeeds, Unexpected> parsed = parse_needs(text, lowering.owner_names);
  if (const auto* fault = std::get_if<Unexpected>(&parsed)) {
    report_unexpected(*fault, message::kWriteNeeds, lowering.diagnostics);
    return {};
  }
  Needs needs;
  for (const std::vector<WrittenHolding>& term : std::get<WrittenNeeds>(parsed)) {
    std::vector<Holding> options;
    for (const auto& [amount, name, copy] : term) {
      if (!copy.text.empty())
        report_unexpected({copy, "no number of a copy"}, message::kWriteNeeds, lowering.diagnostics);
      const MachineId thing = lowering.find_thing(name);
      const std::optional<int> read =
          thing == kNoMachine ? std::nullopt
                              : read_amount(amount, lowering.model.machines[thing], lowering.diagnostics);
      if (!read) continue;
      options.push_back({thing, *read});
      note_held(lowering, thing, name.span);
    }
    if (!options.empty()) needs.push_back(std::move(options));
  }
  return needs;
}

void lower_needs(Lowering& lowering, MachineId machine, const ast::Machine& written) {
  for (const ast::Clause& property : written.properties) {
    const std::string_view word = property.keyword.text;
    if (property.damaged || (word != "needs" && word != "setup_needs")) continue;
    const ast::Token& text = property.arguments.front();
    const bool is_nothing = text.is_none() || (!text.quoted && is_keyword(text.text, "none") &&
                                               lowering.owner_names.find(text.text) < 0);
    Needs needs = is_nothing ? Needs{} : read_needs(lowering, text, word);
    Origins::MachineOrigin& origin = lowering.origins.machines[machine];
    (word == "needs" ? origin.needs : origin.setup_needs) = property.span();
    Machine& facts = lowering.model.machines[machine];
    (word == "needs" ? facts.needs : facts.setup_needs.emplace()) = std::move(needs);
  }
}

void mark_held_things(Lowering& lowering) {
  const auto mark = [&](const ast::Token& text) {
    const std::variant<WrittenNeeds, Unexpected> parsed = parse_needs(text, lowering.owner_names);
    if (std::holds_alternative<Unexpected>(parsed)) return;
    for (const std::vector<WrittenHolding>& term : std::get<WrittenNeeds>(parsed))
      for (const WrittenHolding& holding : term)
        if (const int owner = lowering.owner_names.find(Lowering::name_in(holding.name)); owner >= 0)
          note_held(lowering, lowering.owners[owner].machine, holding.name.span);
  };
  const auto mark_steps = [&](const std::vector<ast::Step>& steps) {
    for (const ast::Step& step : steps)
      for (const ast::Alternative& written : step)
        if (written.with) mark(*written.with);
  };
  for (const ast::Routing& routing : lowering.file.routings) mark_steps(routing.steps);
  for (const ast::Table& table : lowering.file.jobs) {
    for (std::size_t column = 1; column < table.width(); ++column) {
      const FieldKind kind =
          resolve_model_field(table.header[column - 1], lowering.owner_names).value_or(Field{}).kind;
      for (std::size_t cell = column; cell < table.cells.size(); cell += table.width()) {
        if (kind == FieldKind::kNeeds) mark(table.cells[cell]);
        if (kind == FieldKind::kSteps) mark_steps(parse_steps(table.cells[cell]));
      }
    }
  }
}

bool has_tasks(const Lowering& lowering) {
  return std::ranges::any_of(lowering.file.jobs, [&](const ast::Table& table) {
    return std::ranges::any_of(table.header, [&](const ast::FieldName& field) {
      return is_keyword(field.name.text, "takes") &&
             lowering.owner_names.find(field.name.text) == NameTable::kMissing;
    });
  });
}

void add_stand_in(Lowering& lowering) {
  Model& model = lowering.model;
  if (model.stand_in() != kNoMachine) return;
  Machine& stand_in = model.machines.emplace_back();
  stand_in.name = "tasks";
  stand_in.kind = Machine::Kind::kStandIn;
  stand_in.is_unlimited = true;
  stand_in.count = kMostCopies;
  lowering.origins.machines.emplace_back().name = lowering.file.start;
}

void check_held_things(Lowering& lowering) {
  Model& model = lowering.model;
  if (std::ranges::none_of(model.machines, &Machine::is_counted)) return;
  add_stand_in(lowering);
  if (lowering.diagnostics.error_count() > 0) return;
  ByMachine<Span> first_setups(model.machines.size());
  for_each_alternative(model, [&](JobId /*job*/, OperationId operation, int which, const Alternative& facts) {
    const Machine& machine = model.machines[facts.machine];
    const Span span = span_of(lowering.origins, operation, which);
    if (facts.setup && !first_setups[facts.machine].is_known()) first_setups[facts.machine] = span;
    if (!facts.work && machine.is_counted() && machine.has_numbers())
      lowering.diagnostics.report(message::kEmptyStepOnHeld, span, machine.name);
    if (!facts.work && facts.with != kNone) lowering.diagnostics.report(message::kEmptyStepHolds, span);
  });
  for (const MachineId index : model.machines.ids()) {
    const Machine& machine = model.machines[index];
    const Origins::MachineOrigin& origin = lowering.origins.machines[index];
    if (const auto word =
            machine.is_counted() ? sequence_word(lowering, index, first_setups[index]) : std::nullopt) {
      if (machine.kind == Machine::Kind::kCrew) {
        lowering.diagnostics.report(message::kNotForACrew, word->second, machine.name, word->first);
      } else {
        lowering.diagnostics.report(message::kCannotBeHeld, origin.held, machine.name, word->first)
            .add(message::kConflictsWith, word->second, fmt::format("'{}' has {} here", machine.name, word->first));
      }
    }
    if (machine.setup_needs && !machine.setup_needs->empty() && !first_setups[index].is_known() &&
        machine.changeovers.empty())
      lowering.diagnostics.report(message::kNoSetupToStaff, origin.setup_needs, machine.name);
    std::set<int> needed;
    for (const Needs* needs : {&machine.needs, &machine.needs_of_setup()})
      for (const std::vector<Holding>& term : *needs)
        for (const Holding& holding : term) needed.insert(holding.thing);
    for (const int thing : needed)
      if (const Machine& other = model.machines[MachineId{thing}]; !other.needs.empty())
        lowering.diagnostics.report(message::kNestedNeeds, lowering.origins.machines[MachineId{thing}].needs,
                                    other.name, machine.name, machine.name);
  }
}

void check_teams(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  if (!features_of(model).has(Feature::kCounted) && !features_of(model).has(Feature::kOwnCalendars)) return;
  using Kind = Teams::Fault::Kind;
  Teams teams(model);
  std::int64_t further_teams = 0;
  const auto found_for = [&](JobId job, OperationId operation, int which) -> const Teams::Found& {
    return teams.for_step(job, model.operations.alternative(operation, which));
  };
  for_each_alternative(model, [&](JobId job, OperationId operation, int which, const Alternative& facts) {
    const auto& [own, fault] = found_for(job, operation, which);
    const Machine& machine = model.machines[facts.machine];
    const Span span = span_of(origins, operation, which);
    if (machine.no_idle && !std::ranges::all_of(own, &Team::is_plain))
      diagnostics.report(message::kNoIdleWaits, span, machine.name)
          .add(message::kSettingHere, origins.machines[facts.machine].no_idle, "no_idle");
    if ((further_teams += std::max(0, size_of(own) - 1)) > limits::kFurtherTeams)
      diagnostics.fail(message::kOverLimit, span, "the number of ways to choose what all steps hold",
                       limits::kFurtherTeams);
    if (!own.empty()) return;
    bool has_other = false;
    for (int other = 0; other < model.operations.alternative_count(operation); ++other)
      has_other |= !found_for(job, operation, other).teams.empty();
    if (!has_other || (fault.kind != Kind::kTooFew && fault.kind != Kind::kNeverOpen))
      return report_no_team(model, origins, fault, span, diagnostics);
    diagnostics.report(
        message::kNeverChosen, span,
        fault.kind == Kind::kNeverOpen
            ? std::string("the things that it needs are never all open at once")
            : fmt::format("it needs more of '{}' than there is", model.machines[fault.lacking.thing].name));
  });
  if (diagnostics.error_count() > 0) throw Diagnostics::GiveUp{};
}

}  // namespace shopc

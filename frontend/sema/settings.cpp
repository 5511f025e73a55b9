#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "base/phrases.hpp"
#include "diagnostics/crew_messages.hpp"
#include "keywords.hpp"
#include "sema/calendars.hpp"
#include "sema/free_shops.hpp"
#include "sema/goals.hpp"
#include "sema/hire_terms.hpp"
#include "sema/holding.hpp"
#include "sema/loads.hpp"
#include "sema/lowering.hpp"
#include "sema/overtime.hpp"
#include "sema/replanning.hpp"

namespace shopc {
namespace {

constexpr std::array<std::string_view, 3> kPolicyAliases{"rp1", "rp2", "rp3"};
constexpr std::array<std::string_view, 1> kObjectiveAliases{"cost"};

template <class Choice>
std::optional<Choice> choice_named(std::string_view word, std::span<const std::string_view> choices) {
  const auto found =
      std::ranges::find_if(choices, [&](std::string_view choice) { return is_keyword(word, choice); });
  return found == choices.end() ? std::nullopt : std::optional(static_cast<Choice>(found - choices.begin()));
}

/// As the papers name them: "RP3", "Policy III", "P-3".
std::optional<Policy> numbered_policy(std::string_view words) {
  static constexpr std::array<std::string_view, 3> kRoman{"i", "ii", "iii"};
  std::string folded = case_folded(words);
  std::erase_if(folded, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
  for (const std::string_view name : {"rentalpolicy", "policy", "rp", "p", ""}) {
    if (!folded.starts_with(name)) continue;
    const std::string_view number = std::string_view(folded).substr(name.size());
    const std::optional<Policy> policy = choice_named<Policy>(number, kRoman);
    return policy || name.empty() ? policy : choice_named<Policy>("rp" + std::string(number), kPolicyAliases);
  }
  return std::nullopt;
}

class SettingLowering {
 public:
  explicit SettingLowering(Lowering& lowering)
      : lowering_(lowering), model_(lowering.model), cluster_spans_(model_.jobs.size()) {}

  void lower(const ast::Clause& setting) {
    const std::string_view keyword = setting.keyword.text;
    if (keyword == "block" || keyword == "group") return lower_cluster(setting);
    if (keyword == "precedence") return lower_precedence(lowering_, setting);
    if (keyword == "overtime") return lower_overtime(lowering_, setting, kNoMachine);
    if (keyword == "hours" || keyword == "closed") return;
    if (const auto [first, added] = seen_.try_emplace(keyword, setting.keyword.span); !added)
      return lowering_.given_twice(fmt::format("'{}'", keyword), setting.keyword.span, first->second);
    if (keyword == "no_wait") return lowering_.use_free_word(keyword, setting.span());
    if (keyword == "blocking") return lower_blocking(setting);
    const ast::Token& first = setting.arguments.front();
    if (keyword == "overtaking") lower_overtaking(setting);
    if (keyword == "shop") model_.title = first.text;
    if (keyword == "route") lower_route(setting);
    if (keyword == "minimize") lower_objectives(setting);
    if (keyword == "setups") model_.setups_after = lowering_.read_choice(setting, "place for setups") == "after";
    if (keyword == "transports")
      model_.transports_on_machines = lowering_.read_choice(setting, "kind of transport") == "on_machines";
    if (keyword == "rental") lower_policy(first);
    if (keyword == "deadline") lower_deadline(setting);
    if (keyword == "overhead") lower_overhead(lowering_, setting);
    if (keyword == "grid") lower_grid(setting);
  }

 private:
  void lower_blocking(const ast::Clause& setting) {
    lowering_.use_free_word("blocking", setting.span());
    for (const MachineId machine : model_.machines.ids())
      if (model_.machines[machine].kind == Machine::Kind::kMachine &&
          !std::exchange(model_.machines[machine].blocks, true))
        lowering_.origins.machines[machine].blocking = setting.span();
  }

  void lower_overtaking(const ast::Clause& setting) {
    const std::string_view choice = lowering_.read_choice(setting, "rule for overtaking");
    if (choice == "forbid") lowering_.origins.one_order_words.push_back({"overtaking forbid", setting.span()});
    if (choice == "allow") lowering_.allow_overtaking("overtaking allow", setting.span());
  }

  void lower_policy(const ast::Token& word) {
    const std::optional<Policy> policy = word.quoted ? numbered_policy(word.text) : policy_named(word.text);
    if (!policy) lowering_.read_choice(word, "rental policy", kPolicyNames);
    model_.policy = policy.value_or(Policy::kCheapest);
    lowering_.origins.states_policy = true;
    lowering_.origins.policy = word.span;
  }

  void lower_deadline(const ast::Clause& setting) {
    const auto deadline = lowering_.times.instant(setting.arguments.front(), TimeReader::DateMeans::kEnd);
    if (deadline && deadline->time.raw < 0) lowering_.diagnostics.report(message::kBeforeStart, setting.span());
    model_.deadline = deadline ? deadline->time : Time{};
    lowering_.origins.deadline = setting.span();
  }

  void lower_grid(const ast::Clause& setting) {
    const std::optional<Time> step = lowering_.times.duration(setting.arguments.front());
    if (step == Time{}) lowering_.diagnostics.report(message::kZeroGrid, setting.arguments.front().span);
    model_.grid = step.value_or(Time{});
    lowering_.origins.grid = setting.span();
  }

  void report(const GoalFault& fault, const ast::Token& entry) {
    const ast::Token part{fault.part, entry.span_of(fault.part)};
    if (fault.kind == GoalFault::Kind::kUnknownObjective) {
      lowering_.read_choice(part, "objective", kObjectiveNames);
    } else {
      lowering_.diagnostics.report(
          fault.kind == GoalFault::Kind::kBadFactor ? message::kBadFactor : message::kBadTerm, part.span,
          part.text);
    }
  }

  void lower_objectives(const ast::Clause& setting) {
    std::map<Objective, Span> seen;
    lowering_.origins.states_objectives = true;
    lowering_.origins.objectives = setting.span();
    for (const ast::Token& entry : setting.arguments) {
      if (entry.quoted) {
        lowering_.read_choice(entry, "objective", kObjectiveNames);
        continue;
      }
      const std::variant<Goal, GoalFault> parsed = parse_goal(entry.text);
      const Goal* goal = std::get_if<Goal>(&parsed);
      if (goal == nullptr) {
        report(std::get<GoalFault>(parsed), entry);
      } else if (goal->plain && !seen.try_emplace(*goal->plain, entry.span).second) {
        lowering_.given_twice(fmt::format("'{}'", goal->name), entry.span, seen[*goal->plain]);
      } else if (size_of(model_.objectives) == kMostGoals) {
        lowering_.diagnostics.fail(message::kOverLimit, entry.span, "the number of objectives", kMostGoals);
      } else {
        model_.objectives.push_back(*goal);
      }
    }
  }

  void lower_route(const ast::Clause& setting) {
    const ast::Token& first = setting.arguments.front();
    lowering_.origins.route = setting.span();
    const bool is_one_word = setting.arguments.size() == 1 && !first.quoted;
    model_.any_route = is_one_word && is_keyword(first.text, "any");
    model_.open_route = is_one_word && is_keyword(first.text, "open") &&
                        lowering_.owner_names.find(first.text) == NameTable::kMissing;
    if (model_.any_route) lowering_.origins.one_order_words.push_back({"route any", setting.span()});
    if (model_.open_route) lowering_.allow_overtaking("route open", setting.span());
    if (model_.any_route || model_.open_route) return;
    model_.route.clear();
    std::vector<Span> seen(model_.machines.size());
    bool is_whole = true;
    for (const ast::Token& name : setting.arguments) {
      const MachineId machine = lowering_.find_machine(name);
      is_whole &= machine != kNoMachine;
      if (machine == kNoMachine) continue;
      if (model_.machines[machine].kind == Machine::Kind::kCrew)
        lowering_.diagnostics.report(message::kNotOnARoute, name.span, model_.machines[machine].name);
      if (seen[machine].is_known())
        lowering_.given_twice(fmt::format("machine '{}'", name.text), name.span, seen[machine]);
      seen[machine] = name.span;
      model_.route.push_back(machine);
    }
    for (MachineId machine{0}; is_whole && machine < model_.machine_count(); ++machine) {
      if (seen[machine].is_known() || model_.machines[machine].kind != Machine::Kind::kMachine) continue;
      const std::string& name = model_.machines[machine].name;
      lowering_.diagnostics.report(message::kRouteOmits, setting.span(), name)
          .add(message::kDeclaredHere, lowering_.origins.machines[machine].name, name);
    }
  }

  void lower_cluster(const ast::Clause& setting) {
    Cluster cluster{{}, setting.keyword.text == "block"};
    lowering_.origins.one_order_words.push_back({std::string(setting.keyword.text), setting.keyword.span});
    for (const ast::Token& name : setting.arguments) {
      const JobId job = lowering_.find_job(name);
      if (job == kNoJob) continue;
      if (cluster_spans_[job].is_known()) {
        lowering_.diagnostics.report(message::kTwoClusters, name.span, name.text)
            .add(message::kFirstGivenHere, cluster_spans_[job]);
        continue;
      }
      cluster_spans_[job] = name.span;
      cluster.jobs.push_back(job);
    }
    if (setting.arguments.size() == 1)
      lowering_.diagnostics.report(message::kLoneJob, setting.span(), setting.keyword.text);
    if (cluster.jobs.size() < 2) return;
    for (const JobId job : cluster.jobs) model_.jobs[job].cluster = size_of(model_.clusters);
    model_.clusters.push_back(std::move(cluster));
  }

  Lowering& lowering_;
  Model& model_;
  std::map<std::string_view, Span> seen_;
  std::vector<Span> cluster_spans_;
};

}  // namespace

std::optional<int> Lowering::read_choice(const ast::Token& word, std::string_view kind,
                                         std::span<const std::string_view> choices) {
  if (const std::optional<int> choice = choice_named<int>(word.text, choices); choice && !word.quoted)
    return choice;
  const std::string written = word.quoted ? fmt::format("\"{}\"", word.text) : std::string(word.text);
  Diagnostic& diagnostic =
      diagnostics.report(message::kUnknownChoice, word.span, kind, written, choices_text(choices));
  if (const std::optional<int> near = closest(word.text, choices))
    diagnostic.suggest(word.span, word.span, choices[*near]);
  return std::nullopt;
}

std::string_view Lowering::read_choice(const ast::Clause& clause, std::string_view kind) {
  const std::vector<std::string_view> choices = grammar::choices_of(clause.keyword.text);
  const std::optional<int> choice = read_choice(clause.arguments.front(), kind, choices);
  return choice ? choices[*choice] : "";
}

bool Lowering::forbids_pauses(const ast::Clause& clause) {
  return read_choice(clause, "rule for interruptions") == "forbid";
}

std::optional<Policy> policy_named(std::string_view word) {
  const std::optional<Policy> policy = choice_named<Policy>(word, kPolicyNames);
  return policy ? policy : numbered_policy(word);
}

std::optional<Objective> objective_named(std::string_view word) {
  return is_keyword(word, kObjectiveAliases.front()) ? Objective::kRentalCost
                                                     : choice_named<Objective>(word, kObjectiveNames);
}

std::string choices_text(std::span<const std::string_view> choices) {
  return list_text({choices.begin(), choices.end()});
}

void lower_early_settings(Lowering& lowering, Grain grain) {
  Model& model = lowering.model;
  const auto whole_setting = [&](std::string_view keyword) {
    const ast::Clause* setting = lowering.find_setting(keyword);
    return setting == nullptr || setting->damaged ? nullptr : setting;
  };
  const ast::Clause *time_unit = whole_setting("time_unit"), *start = lowering.find_setting("start");
  grain.has_clock |= start != nullptr;
  lowering.times.set_grain(grain, time_unit, start);
  if (const ast::Clause* estimates = whole_setting("estimates"))
    model.estimates.rule = static_cast<EstimateRule>(
        lowering.read_choice(estimates->arguments.front(), "rule for estimates", kEstimateRuleNames)
            .value_or(static_cast<int>(EstimateRule::kYager)));
  if (time_unit != nullptr) model.time_unit = time_unit->arguments.front().text;
  if (const ast::Clause* currency = whole_setting("currency")) model.currency = currency->arguments.front().text;
  if (const ast::Clause* interruptions = whole_setting("interruptions")) {
    model.interruptions_forbidden = lowering.forbids_pauses(*interruptions);
    lowering.origins.interruptions = interruptions->span();
  }
  if (const ast::Clause* day = whole_setting("day")) lowering.day = read_day(lowering, *day);
  lower_calendars(lowering);
}

void lower_settings(Lowering& lowering) {
  SettingLowering settings(lowering);
  for (const ast::Clause& setting : lowering.file.settings)
    if (!setting.damaged) settings.lower(setting);
  lower_progress(lowering);
  const bool is_new_kind =
      lowering.model.dates || lowering.origins.has_real_terms || lowering.model.uses_free_words;
  if (!lowering.origins.states_policy && is_new_kind) lowering.model.policy = Policy::kCheapest;
  check_free_shop(lowering);
  check_loads(lowering);
  check_held_things(lowering);
  unite_calendars(lowering);
}

}  // namespace shopc

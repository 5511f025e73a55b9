#include "cli/overrides.hpp"

#include <utility>

#include "problem/ordering.hpp"
#include "problem/progress.hpp"
#include "source/unicode.hpp"
#include "syntax/names.hpp"
#include "system/failure.hpp"

namespace shopc {
namespace {

/// A list as papers write it: `3-1-2`, `3 -> 1 -> 2`, `3 1 2` or `(3, 1, 2)`. A declared name always wins.
std::vector<std::string> as_separate_names(std::vector<std::string> names, const NameTable& table) {
  const auto is_known = [&](const std::string& name) { return table.find(name) >= 0; };
  if (names.front().starts_with('(') && names.back().ends_with(')') && !is_known(names.front()) &&
      !is_known(names.back())) {
    names.front() = trimmed(std::string_view(names.front()).substr(1));
    names.back() = trimmed(std::string_view(names.back()).substr(0, names.back().size() - 1));
  }
  if (names.size() > 1 || is_known(names.front())) return names;
  const std::string_view list = names.front();
  for (const std::string_view joint : {"->", "→", "–", "−", " - ", "-", " "}) {
    std::vector<std::string> parts;
    for (std::size_t from = 0; from <= list.size();) {
      const std::size_t end = std::min(list.find(joint, from), list.size());
      parts.emplace_back(trimmed(list.substr(from, end - from)));
      from = end + joint.size();
    }
    if (parts.size() > 1 && 2 * std::ranges::count_if(parts, is_known) >= size_of(parts)) return parts;
  }
  return names;
}

/// The indexes that `names` stand for; they must name each of `items` once.
template <class Id, class Item>
std::vector<Id> permutation_named(const IndexedVector<Id, Item>& items, const std::vector<std::string>& names,
                                  std::string_view option, std::string_view kind) {
  constexpr std::size_t kMostListed = 10;
  NameTable table;
  for (const Item& item : items) table.add(item.name);
  std::vector<Id> chosen;
  std::vector<char> seen(items.size());
  for (const std::string& name : as_separate_names(names, table)) {
    const int index = table.find(name);
    if (index < 0) {
      const std::optional<int> near = closest(name, table.names());
      throw Failure(kBadUsage, fmt::format("{} names the unknown {} '{}'{}", option, kind, name,
                                           near ? fmt::format("; did you mean '{}'?", items[Id{*near}].name)
                                           : names.size() == 1 && name == names.front() && items.size() > 1
                                               ? "; put a comma between names"
                                               : ""));
    }
    if (std::exchange(seen[index], 1) != 0)
      throw Failure(kBadUsage, fmt::format("{} names {} '{}' twice", option, kind, name));
    chosen.emplace_back(index);
  }
  std::vector<std::string> missing;
  for (Id index{0}; index < size_of(items) && missing.size() < kMostListed; ++index)
    if (!seen[index]) missing.push_back(fmt::format("'{}'", items[index].name));
  if (const std::size_t more = items.size() - chosen.size() - missing.size(); more > 0)
    missing.push_back(fmt::format("{} more", more));
  if (!missing.empty())
    throw Failure(kBadUsage,
                  fmt::format("{} must name every {}, and leaves out {}", option, kind, list_text(missing)));
  return chosen;
}

}  // namespace

void check_input_choice(const InputChoice& choice, const Compilation& compilation) {
  const bool is_benchmark = compilation.kind == FileKind::kBenchmark;
  const auto require = [](bool is_given, bool fits, std::string_view option, std::string_view kind) {
    if (is_given && !fits) throw Failure(kBadUsage, fmt::format("{} is for {}, and this is not one", option, kind));
  };
  require(!choice.instance.empty(), is_benchmark || compilation.imported.has_projects, "--instance",
          "a benchmark or XER file");
  require(choice.format != InputChoice::Format::kUnsaid, is_benchmark, "--format", "a benchmark file");
  require(choice.rows != InputChoice::Rows::kUnsaid, is_benchmark || compilation.imported.has_sheet, "--rows",
          "a table or a benchmark file");
  require(!choice.columns.empty(), compilation.imported.has_sheet, "--columns", "a table");
  require(!choice.sheet.empty(), compilation.imported.has_workbook || compilation.imported.has_projects, "--sheet",
          "a workbook");
}

void apply_overrides(const Options& options, Model& model, Origins& origins) {
  if (!options.rents.empty()) {
    Route machines = model.route;
    std::ranges::sort(machines);
    if (machines.empty()) throw Failure(kBadUsage, "--rent is for machines, and the model has none");
    if (options.rents.size() != 1 && options.rents.size() != machines.size())
      throw Failure(
          kBadUsage,
          fmt::format("--rent has {} values, and the model has {} ({}); give one for each, or one for all",
                      options.rents.size(), counted(size_of(machines), "machine"), route_text(model, machines)));
    for (std::size_t place = 0; const MachineId index : machines) {
      std::vector<Rent>& card = model.machines[index].terms.card;
      if (card.size() > 1)
        throw Failure(kBadUsage,
                      fmt::format("--rent cannot replace the rate card of '{}'; use --with and a machine statement",
                                  model.machines[index].name));
      card.resize(1);
      card.front().rate = options.rents[place++ % options.rents.size()];
    }
    origins.states_rent = true;
  }
  if (!options.objectives.empty()) {
    model.objectives = options.objectives;
    origins.states_objectives = true;
    origins.objectives = {};
  }
  if (!options.route.empty()) {
    std::ranges::sort(model.route);
    ByMachine<Machine> machines;
    for (const MachineId index : model.route) machines.push_back(model.machines[index]);
    const Route declared = std::exchange(model.route, {});
    for (const int place : permutation_named(machines, options.route, "--route", "machine"))
      model.route.push_back(declared[place]);
    model.any_route = model.open_route = false;
  }
  if (options.policy) origins.policy = {};
  check_one_order(options, model, origins);
  model.policy = options.policy.value_or(model.policy);
}

void check_one_order(const Options& options, const Model& model, const Origins& origins) {
  if (model.allows_overtaking &&
      (!options.sequence.empty() || (options.method != Method::kAuto && !is_shop_rule(options.method))))
    throw Failure(kBadUsage,
                  fmt::format("{} needs one order of the jobs on all machines, and with '{}' each machine has its "
                              "own; to price a plan of yours, use --plan",
                              options.sequence.empty() ? "--method" : "--sequence", origins.overtaking_word.text));
}

void check_questions(const Options& options, const Model& model, int scenarios) {
  if (options.scenarios && scenarios == 0)
    throw Failure(kBadUsage, "the model has no scenario; add one, as in: scenario \"Two vans\" { van.count 2 }");
  if (!options.promise.empty() && (!model.progress || model.progress->file.empty()))
    throw Failure(kBadUsage, "--promise needs the plan that stands; give it with --replan");
  if (!options.plan.empty() && model.progress)
    throw Failure(kBadUsage,
                  "--plan checks a plan from its beginning, and so cannot go with 'now', 'on_hire' or a replan; to "
                  "price a table as it is, give it to --replan, with a --freeze after its end");
}

JobId job_named(const Model& model, const std::string& name, std::string_view option) {
  NameTable table;
  for (const Job& job : model.jobs) table.add(job.name);
  if (const int index = table.find(normalized(name)); index >= 0) return JobId{index};
  const std::optional<int> near = closest(name, table.names());
  throw Failure(kBadUsage, fmt::format("{} names the unknown job '{}'{}", option, name,
                                       near ? fmt::format("; did you mean '{}'?", table.names()[*near]) : ""));
}

Order order_named(const Model& model, const std::vector<std::string>& names) {
  Order order = permutation_named(model.jobs, names, "--sequence", "job");
  if (const int index = broken_cluster(model, order); index != kNone) {
    const Cluster& cluster = model.clusters[index];
    throw Failure(kBadUsage, fmt::format("--sequence breaks the {} {}: its jobs must run back to back{}",
                                         cluster.ordered ? "block" : "group", order_text(model, cluster.jobs),
                                         cluster.ordered ? ", in that order" : ""));
  }
  return order;
}

}  // namespace shopc

#include "report/advice.hpp"

#include <fmt/format.h>

#include "report/wording.hpp"

namespace shopc {
namespace {

template <class Items, class Name>
std::string option_list(const Items& items, Name name_of_item) {
  std::string list;
  for (const auto& item : items) list.append(list.empty() ? "" : ",").append(listed_name(name_of_item(item)));
  return list;
}

}  // namespace

std::string shell_word(const std::string& word) {
  const auto is_plain = [](char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 ||
           std::string_view("_-,.").find(letter) != std::string_view::npos;
  };
  if (std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return quoted + "'";
}

std::optional<Advice> advise(const Result& result, bool states_objectives, const Limits& limits) {
  const Model& model = result.model;
  const bool was_searched = result.method == Method::kAuto && !result.is_given;
  const std::optional<CheaperTimes> times = find_cheaper_times(model, result.solution, was_searched, limits);
  if (!times) return std::nullopt;
  Advice advice{*times, {"--rental", std::string(name_of(Policy::kCheapest))}};
  const auto add = [&](const char* option, std::string value) {
    advice.options.insert(advice.options.end(), {option, std::move(value)});
  };
  if (!states_objectives && features_of(model).has(Feature::kDueTimes))
    add("--minimize", option_list(model.objectives, [](const Goal& goal) { return goal.name; }));
  if (!times->keeps_order || !was_searched) return advice;
  const Plan& plan = result.solution.plan;
  if (model.any_route)
    add("--route", option_list(plan.route, [&](MachineId machine) { return model.machines[machine].name; }));
  add("--sequence", option_list(plan.order, [&](JobId job) { return model.jobs[job].name; }));
  return advice;
}

std::string advice_text(const Model& model, const Advice& advice) {
  constexpr std::size_t kLongestOrderShown = 200;
  std::string options;
  for (const std::string& word : advice.options)
    options +=
        " " + (word.size() > kLongestOrderShown && &word == &advice.options.back() ? "ORDER, with the order above"
                                                                                   : shell_word(word));
  const CheaperTimes& times = advice.times;
  return fmt::format("choosing when to hire saves {}{} ({}), for {} and {} {}: add{}",
                     times.is_proven ? "" : "at least ", money_text(model, times.saving),
                     percent(times.saving, times.saving + times.metrics.rental_cost),
                     money_text(model, times.metrics.rental_cost), model.dates ? "a finish on" : "a makespan of",
                     moment_text(model, times.metrics.makespan), options);
}

}  // namespace shopc

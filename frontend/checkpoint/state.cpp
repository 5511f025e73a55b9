#include "checkpoint/state.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "evaluate/split/allocation.hpp"
#include "problem/ordering.hpp"
#include "solve/choice_of_engine.hpp"
#include "special/line/trees/subtree.hpp"

namespace shopc {
namespace {

using Json = nlohmann::json;

struct Damaged {};

void require(bool holds) {
  if (!holds) throw Damaged{};
}

/// The values are strings, since they may pass 64 bits.
Json encode_score(const Score& score) {
  Json list{score.excess.raw};
  // Only a replan can have the last, and a release that knows no replans reads no more than the others.
  for (const Amount value : std::span(score.values).first(score.values.size() - (score.values.back() ? 0 : 1)))
    list.push_back(fmt::to_string(value.raw));
  return list;
}

Score decode_score(const Json& list) {
  constexpr std::size_t kMostDigits = 38;
  Score score{{list.at(0).get<std::int64_t>()}};
  require(score.excess.raw >= 0 && score.excess <= kNoPlan.excess && list.size() <= 1 + score.values.size());
  for (std::size_t rank = 0; rank + 1 < list.size(); ++rank) {
    const auto digits = list.at(rank + 1).get<std::string>();
    require(digits.size() <= kMostDigits && digits.find_first_not_of("0123456789") == std::string::npos);
    for (const char digit : digits) score.values[rank].raw = score.values[rank].raw * 10 + (digit - '0');
  }
  return score;
}

std::vector<int> decode_integers(const Json& list) {
  require(list.is_array());
  std::vector<int> numbers;
  for (const Json& item : list) {
    require(item.is_number_integer() && std::abs(item.get<double>()) <= INT32_MAX);
    numbers.push_back(item.get<int>());
  }
  return numbers;
}

template <class Id>
Json encode_indexes(const std::vector<Id>& indexes) {
  return std::vector<int>(indexes.begin(), indexes.end());
}

/// Different indexes below `count`.
template <class Id>
std::vector<Id> decode_indexes(const Json& list, int count) {
  std::vector<Id> indexes;
  std::vector<char> seen(count);
  for (const int index : decode_integers(list)) {
    require(index >= 0 && index < count && std::exchange(seen[index], 1) == 0);
    indexes.emplace_back(index);
  }
  return indexes;
}

Time decode_start(const Json& start) {
  require(start.is_number_unsigned() && start.get<std::uint64_t>() <= kLargestRaw + 1);
  return {start.get<std::int64_t>()};
}

/// The engine checks whether they fit the shop.
std::vector<Placement> decode_placements(const Json& list) {
  std::vector<Placement> placements;
  for (const Json& item : list) {
    const std::vector<int> places = decode_integers(item.at(0));
    require(places.size() == 3);
    placements.push_back({places[0], places[1], places[2], decode_start(item.at(1))});
  }
  return placements;
}

Json encode_plan(const Plan& plan) {
  Json item{{"route", encode_indexes(plan.route)}, {"order", encode_indexes(plan.order)}};
  for (const Time start : plan.starts) item["starts"].push_back(start.raw);
  for (const auto& [resource, turn, step, start] : plan.placements)
    item["placements"].push_back({{resource, turn, step}, start.raw});
  for (const auto& [mode, setup_start, copies, setup_copies] : plan.staffing)
    item["staffing"].push_back({mode, setup_start.raw, copies, setup_copies});
  for (const auto& [from, to, offer] : plan.shifts) item["shifts"].push_back({from.raw, to.raw, offer});
  return item;
}

Plan decode_plan(const Json& item, const Model& model) {
  Plan plan{decode_indexes<MachineId>(item.at("route"), model.machine_count()),
            decode_indexes<JobId>(item.at("order"), model.job_count())};
  require(plan.route.size() == model.route.size() && (model.any_route || plan.route == model.route));
  require(plan.order.size() == model.jobs.size() && broken_cluster(model, plan.order) == kNone);
  if (item.contains("placements")) plan.placements = decode_placements(item.at("placements"));
  for (const Json& task : item.value("staffing", Json::array()))
    plan.staffing.push_back({decode_integers(Json::array({task.at(0)})).front(), decode_start(task.at(1)),
                             decode_integers(task.at(2)), decode_integers(task.at(3))});
  for (const Json& shift : item.value("shifts", Json::array()))
    plan.shifts.push_back({decode_start(shift.at(0)), decode_start(shift.at(1)),
                           decode_integers(Json::array({shift.at(2)})).front()});
  if (!item.contains("starts")) return plan;
  for (const Json& start : item.at("starts")) plan.starts.push_back(decode_start(start));
  std::size_t resources = 0;
  for (const Machine& machine : model.machines) resources += std::max<std::size_t>(1, machine.units.size());
  require(model.chooses_times() && plan.starts.size() == resources * model.jobs.size());
  return plan;
}

Subproblem decode_subproblem(const Json& item) {
  return {item.at("engine").get<std::string>(), decode_integers(item.at("code")), decode_score(item.at("bound"))};
}

/// Version 1 held a line's subtrees, and did not name their tree. Only the two-ended one fixes jobs at the back,
/// and either can open a subtree that fixes none there.
Subproblem migrate_subtree(const Json& item, const Model& model) {
  Subtree subtree{
      decode_indexes<MachineId>(item.at("route"), model.machine_count()), {}, {}, decode_score(item.at("bound"))};
  for (const auto& [name, moves] : {std::pair{"path", &subtree.path}, {"branches", &subtree.branches}}) {
    for (const int move : decode_integers(item.at(name))) {
      moves->push_back({JobId{std::abs(move) - 1}, move > 0 ? Side::kFront : Side::kBack});
      if (move < 0) subtree.tree = TreeKind::kTwoEnded;
    }
  }
  Subproblem subproblem = encode(subtree);
  require(decode(subproblem, model).has_value());
  return subproblem;
}

/// Version 1 split all work by network simplex. Where another method does now, equally cheap splits may be chosen
/// otherwise, so a bound from then proves nothing. Work that no engine can open makes the proof start again.
bool was_split_alike_in_version_1(const Model& model) {
  return std::ranges::all_of(model.route, [&](MachineId machine) {
    return model.machines[machine].units.empty() || is_split_by_simplex(model, machine);
  });
}

}  // namespace

std::string encode_state(const SearchState& state) {
  Json all{{"best", nullptr}, {"open", Json::array()}};
  if (state.best) all["best"] = encode_plan(*state.best);
  for (const Subproblem& part : state.open)
    all["open"].push_back({{"engine", part.tag}, {"code", part.code}, {"bound", encode_score(part.bound)}});
  return all.dump();
}

std::string encode_elite(int searcher, const Plan& plan) { return Json{searcher, encode_plan(plan)}.dump(); }

std::pair<int, Plan> decode_elite(std::string_view bytes, const Model& model) {
  const Json item = Json::parse(bytes);
  return {item.at(0).get<int>(), decode_plan(item.at(1), model)};
}

std::optional<SearchState> decode_state(std::string_view bytes, const Model& model, int version) {
  try {
    const Json all = Json::parse(bytes);
    SearchState state;
    if (const Json& best = all.at("best"); !best.is_null()) {
      require(best.contains("placements") == needs_free_engine(model));
      state.best = decode_plan(best, model);
    }
    require(all.at("open").is_array());
    for (const Json& item : all.at("open"))
      state.open.push_back(version == 1 ? migrate_subtree(item, model) : decode_subproblem(item));
    if (version == 1 && !was_split_alike_in_version_1(model)) state.open = {{"another-split", {}, {}}};
    return state;
  } catch (const Json::exception&) {
    return std::nullopt;
  } catch (const Damaged&) {
    return std::nullopt;
  }
}

}  // namespace shopc

// A subtree's code is the length and the entries of its route, of its path and of its branches. A move is the job's
// index plus one at the front, and the negative of that at the back.
#include "special/line/trees/subtree.hpp"

#include <utility>

namespace shopc {
namespace {

constexpr std::array<std::string_view, 2> kTreeTags{"prefix-tree", "two-ended-tree"};

/// Takes the next list off the code.
std::optional<std::span<const int>> take_list(std::span<const int>& code) {
  if (code.empty() || code.front() < 0 || code.front() >= size_of(code)) return std::nullopt;
  const std::span<const int> list = code.subspan(1, code.front());
  code = code.subspan(1 + list.size());
  return list;
}

bool read_route(std::span<const int> list, const Model& model, Route& route) {
  std::vector<char> seen(model.machines.size());
  for (const int machine : list) {
    if (machine < 0 || machine >= model.machine_count() || std::exchange(seen[machine], 1) != 0) return false;
    route.emplace_back(machine);
  }
  return model.any_route || route == model.route;
}

bool read_moves(std::span<const int> list, TreeKind tree, std::vector<char>& fixed, std::vector<Move>& moves) {
  const int least = tree == TreeKind::kTwoEnded ? -size_of(fixed) : 1;
  for (const int move : list) {
    if (move < least || move > size_of(fixed) || move == 0) return false;
    moves.push_back({JobId{std::abs(move) - 1}, move > 0 ? Side::kFront : Side::kBack});
    if (std::exchange(fixed[moves.back().job], 1) != 0) return false;
  }
  return true;
}

}  // namespace

Subproblem encode(const Subtree& subtree) {
  std::vector<int> code{size_of(subtree.route)};
  code.insert(code.end(), subtree.route.begin(), subtree.route.end());
  for (const std::vector<Move>* moves : {&subtree.path, &subtree.branches}) {
    code.push_back(size_of(*moves));
    for (const Move& move : *moves) code.push_back(move.side == Side::kFront ? move.job + 1 : -move.job - 1);
  }
  return {std::string(kTreeTags[static_cast<int>(subtree.tree)]), std::move(code), subtree.bound};
}

std::optional<Subtree> decode(const Subproblem& subproblem, const Model& model) {
  const auto* tag = std::ranges::find(kTreeTags, subproblem.tag);
  if (tag == kTreeTags.end()) return std::nullopt;
  Subtree subtree{{}, {}, {}, subproblem.bound, static_cast<TreeKind>(tag - kTreeTags.begin())};
  std::span<const int> code = subproblem.code;
  const auto route = take_list(code), path = take_list(code), branches = take_list(code);
  if (!route || !path || !branches || !code.empty() || !read_route(*route, model, subtree.route))
    return std::nullopt;

  const bool is_root = path->empty() && branches->empty();
  if (is_root && subtree.tree == TreeKind::kPrefix) return subtree;
  if (size_of(subtree.route) < model.machine_count() || size_of(*path) >= model.job_count()) return std::nullopt;
  std::vector<char> fixed(model.jobs.size());
  if (!read_moves(*path, subtree.tree, fixed, subtree.path) ||
      !read_moves(*branches, subtree.tree, fixed, subtree.branches))
    return std::nullopt;
  const auto is_at_first_side = [&](const Move& move) { return move.side == subtree.branches.front().side; };
  return std::ranges::all_of(subtree.branches, is_at_first_side) ? std::optional(subtree) : std::nullopt;
}

}  // namespace shopc

#include "methods/modified_distribution.hpp"

#include <fmt/format.h>

#include <tuple>

#include "problem/ordering.hpp"

namespace shopc {
namespace {

/// The textbook's "big M": the price of a barred cell, above any sum of real ones.
constexpr Int128 kBigM = Int128{1} << 96U;

std::string tableau_price_text(Int128 price) {
  const Int128 multiples = (price + (price < 0 ? -kBigM : kBigM) / 2) / kBigM;
  const Amount rest{(price - multiples * kBigM) * kScale};
  if (multiples == 0) return text(rest, {});
  const std::string big = multiples == 1 ? "M" : multiples == -1 ? "-M" : fmt::format("{}M", multiples);
  return rest ? big + (rest.raw > 0 ? "+" : "") + text(rest, {}) : big;
}

class Tableau {
 public:
  explicit Tableau(const Transportation& problem)
      : problem_(problem),
        rows_(size_of(problem.supplies)),
        columns_(size_of(problem.demands)),
        amounts_(problem.costs.size()),
        basic_(amounts_.size()) {
    // The least-cost start. Closing one line at a time leaves a spanning tree, even if some of its cells hold
    // nothing.
    std::vector<int> cells = indexes(size_of(amounts_));
    std::ranges::stable_sort(cells, {}, [&](int cell) { return cost(cell); });
    std::vector<Time> supplies = problem.supplies, demands = problem.demands;
    std::vector<char> closed(rows_ + columns_);
    int open_rows = rows_, open_columns = columns_;
    for (const int cell : cells) {
      const int row = cell / columns_, column = cell % columns_;
      if (closed[row] || closed[rows_ + column]) continue;
      basic_[cell] = 1;
      amounts_[cell] = std::min(supplies[row], demands[column]);
      supplies[row] -= amounts_[cell];
      demands[column] -= amounts_[cell];
      const bool closes_row = !supplies[row] && (open_rows > 1 || open_columns == 1);
      closed[closes_row ? row : rows_ + column] = 1;
      --(closes_row ? open_rows : open_columns);
    }
  }

  /// Sets the prices, and returns the cell to bring in, or kNone. The first that pays, unlike the best, cannot
  /// cycle.
  int find_entering(bool take_first) {
    std::vector<std::vector<int>> cells_of(rows_ + columns_);
    for (int cell = 0; cell < size_of(basic_); ++cell) {
      if (!basic_[cell]) continue;
      cells_of[cell / columns_].push_back(cell);
      cells_of[rows_ + cell % columns_].push_back(cell);
    }
    prices_.assign(rows_ + columns_, 0);
    parent_cell_.assign(rows_ + columns_, kNone);
    depth_.assign(rows_ + columns_, 0);
    for (std::vector<int> stack{0}; !stack.empty();) {
      const int node = stack.back();
      stack.pop_back();
      for (const int cell : cells_of[node]) {
        if (cell == parent_cell_[node]) continue;
        const int next = other_end(cell, node);
        prices_[next] = cost(cell) - prices_[node];
        parent_cell_[next] = cell;
        depth_[next] = depth_[node] + 1;
        stack.push_back(next);
      }
    }
    int entering = kNone;
    for (int cell = 0; cell < size_of(basic_) && !(take_first && entering != kNone); ++cell)
      if (gain(cell) < (entering == kNone ? 0 : gain(entering))) entering = cell;
    return entering;
  }

  /// Returns the amount moved.
  Time pivot(int entering) {
    std::array<std::vector<int>, 2> paths;
    std::array<int, 2> nodes{entering / columns_, rows_ + entering % columns_};
    while (nodes[0] != nodes[1]) {
      const int end = depth_[nodes[0]] >= depth_[nodes[1]] ? 0 : 1;
      paths[end].push_back(parent_cell_[nodes[end]]);
      nodes[end] = other_end(paths[end].back(), nodes[end]);
    }
    int leaving = paths[0].empty() ? paths[1].front() : paths[0].front();
    for (const std::vector<int>& path : paths)
      for (std::size_t at = 0; at < path.size(); at += 2)
        if (std::tie(amounts_[path[at]], path[at]) < std::tie(amounts_[leaving], leaving)) leaving = path[at];
    const Time moved = amounts_[entering] = amounts_[leaving];
    for (const std::vector<int>& path : paths)
      for (std::size_t at = 0; at < path.size(); ++at) amounts_[path[at]] += moved * (at % 2 == 0 ? -1 : 1);
    basic_[leaving] = 0;
    basic_[entering] = 1;
    return moved;
  }

  [[nodiscard]] Table table() const {
    Table table{{"Job"}};
    table.header.insert(table.header.end(), problem_.column_names.begin(), problem_.column_names.end());
    table.header.emplace_back("u");
    for (int row = 0; row < rows_; ++row) {
      auto& cells = table.rows.emplace_back(1, problem_.row_names[row]);
      for (int cell = row * columns_; cell < (row + 1) * columns_; ++cell)
        cells.push_back(basic_[cell] ? fmt::format("{} at {}", text(amounts_[cell], problem_.scale),
                                                   tableau_price_text(cost(cell)))
                                     : "[" + tableau_price_text(gain(cell)) + "]");
      cells.push_back(tableau_price_text(prices_[row]));
    }
    auto& last = table.rows.emplace_back(1, "v");
    for (int column = 0; column < columns_; ++column) last.push_back(tableau_price_text(prices_[rows_ + column]));
    last.emplace_back();
    return table;
  }

  [[nodiscard]] const std::vector<Time>& amounts() const { return amounts_; }

 private:
  [[nodiscard]] Int128 cost(int cell) const {
    return problem_.costs[cell] == kBarred ? kBigM : problem_.costs[cell].raw;
  }
  [[nodiscard]] Int128 gain(int cell) const {
    return cost(cell) - prices_[cell / columns_] - prices_[rows_ + cell % columns_];
  }
  [[nodiscard]] int other_end(int cell, int node) const {
    return node < rows_ ? rows_ + cell % columns_ : cell / columns_;
  }

  const Transportation& problem_;
  int rows_, columns_;
  std::vector<Time> amounts_;
  std::vector<char> basic_;
  /// By node of the tree of basic cells: the rows, then the columns.
  std::vector<Int128> prices_;
  std::vector<int> parent_cell_, depth_;
};

}  // namespace

std::optional<Distribution> distribute(const Transportation& problem, Meter& meter) {
  constexpr int kMostTableauxShown = 12;
  const int columns = size_of(problem.demands);
  Distribution result;
  Tableau tableau(problem);
  bool stalled = false;
  for (int round = 1;; ++round) {
    const int entering = tableau.find_entering(stalled);
    meter.add(std::int64_t{60} * size_of(problem.costs));
    if (meter.stopped()) return std::nullopt;
    const bool shown = round < kMostTableauxShown || entering == kNone;
    if (shown) result.tableaux.push_back({fmt::format("tableau {}", round), {}, tableau.table()});
    if (round == 1)
      result.tableaux.back().sentences.emplace_back(
          "The start fills the cheapest cells first. A cell in use shows its time and cost; any other shows [cost "
          "- u - v].");
    if (entering == kNone) break;
    const Time moved = tableau.pivot(entering);
    stalled = !moved;
    if (shown)
      result.tableaux.back().sentences.push_back(fmt::format(
          "Row {} on {} would lower the cost, so {} moves into it.", problem.row_names[entering / columns],
          problem.column_names[entering % columns], text(moved, problem.scale)));
  }
  result.amounts = tableau.amounts();
  for (std::size_t cell = 0; cell < result.amounts.size(); ++cell)
    result.cost += problem.costs[cell] * result.amounts[cell];
  result.tableaux.back().sentences.push_back(fmt::format(
      "No bracket is negative, so this allocation is the cheapest: {}.", text(result.cost, problem.scale)));
  return result;
}

}  // namespace shopc

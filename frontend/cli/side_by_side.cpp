#include "cli/side_by_side.hpp"

#include <numeric>
#include <set>

#include "import/progress_table.hpp"
#include "report/formats.hpp"
#include "solve/starting_plans.hpp"
#include "source/reading.hpp"

namespace shopc {
namespace tuning::side_by_side {
/// Of the time, for passing the plans round at the end.
inline constexpr double kSpareShare = 0.05;
}  // namespace tuning::side_by_side

namespace {

class SideBySide {
 public:
  SideBySide(std::span<const Variant> variants, const SearchOptions& options, Budget& budget, const Driver& driver)
      : variants_(variants), options_(options), budget_(budget), driver_(driver), rows_(variants.size()) {}

  std::vector<Solution> run(std::span<const Schedule> sketches) {
    const int count = size_of(rows_);
    const double spare = 2 * count * tuning::side_by_side::kSpareShare;
    for (int row = 0; row < count; ++row)
      search(row, row == 0 ? sketches : std::span<const Schedule>{}, 1 / (2 * count - row + spare));
    // The user's own model comes last, and so gains from all the others.
    for (int row = count; row-- > 0;) {
      const auto open =
          std::count_if(rows_.begin(), rows_.begin() + row + 1, [](const Row& each) { return each.is_open(); });
      if (rows_[row].is_open() && !budget_.exhausted())
        search(row, {}, 1 / (static_cast<double>(open) * (1 + 2 * tuning::side_by_side::kSpareShare)));
    }
    while (pass_plans_round()) continue;
    std::vector<Solution> solutions;
    for (Row& row : rows_) solutions.push_back(std::move(row.solution));
    return solutions;
  }

 private:
  struct Row {
    Solution solution;
    /// Its plan as a table, whose names and dates mean the same in every model.
    std::string table;
    /// Counts its plans.
    int version = 0;
    /// The rows and versions whose plans it has been offered.
    std::set<std::pair<int, int>> seen;

    [[nodiscard]] bool is_open() const {
      return solution.status == Status::kFeasible || solution.status == Status::kUnknown;
    }
  };

  [[nodiscard]] const Model& model_of(int row) const { return *variants_[row].model; }

  [[nodiscard]] Score score_in(int row) const {
    const std::optional<Schedule>& schedule = rows_[row].solution.schedule;
    return schedule ? score_of(model_of(row), schedule->metrics) : kNoPlan;
  }

  void note_plan(int row) {
    if (!rows_[row].solution.schedule) return;
    rows_[row].table = csv_operations(model_of(row), *rows_[row].solution.schedule);
    ++rows_[row].version;
  }

  /// Another row's plan, unless it has been offered already, or is sure to be no better.
  std::optional<Schedule> news_for(int row, int other) {
    const bool is_no_better =
        variants_[row].keeps_scores && variants_[other].keeps_scores && score_in(other) >= score_in(row);
    if (row == other || rows_[other].version == 0 || is_no_better ||
        !rows_[row].seen.emplace(other, rows_[other].version).second)
      return std::nullopt;
    Sources sources;
    Diagnostics unheard;
    const SourceFile* table = decode("", rows_[other].table, {}, sources, unheard);
    return table == nullptr ? std::nullopt : read_sketch(*table, model_of(row), unheard);
  }

  /// With the best first, where scores compare.
  [[nodiscard]] std::vector<int> by_score() const {
    std::vector<int> order(rows_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int row) { return score_in(row); });
    return order;
  }

  /// Returns whether the row's plan got better.
  bool offer_others(int row) {
    bool has_gained = false;
    for (const int other : by_score()) {
      Solution& solution = rows_[row].solution;
      if (solution.status == Status::kInfeasible) break;
      if (const std::optional<Schedule> sketch = news_for(row, other);
          sketch && take_if_better(model_of(row), *sketch, solution)) {
        note_plan(row);
        has_gained = true;
      }
    }
    return has_gained;
  }

  bool pass_plans_round() {
    bool has_gained = false;
    for (int row = 0; row < size_of(rows_); ++row) has_gained |= offer_others(row);
    return has_gained;
  }

  void search(int row, std::span<const Schedule> sketches, double share) {
    Budget part(budget_, share);
    offer_others(row);
    const Solution before = rows_[row].solution;
    SearchOptions options = options_;
    options.explains_conflicts = row == 0;
    Solution& solution = rows_[row].solution = solve(model_of(row), options, part, driver_, [&](Search& search) {
      search.start();
      if (before.schedule) search.offer(before.plan);
      for (const Schedule& sketch : sketches) start_from(sketch, search);
    });
    if (solution.schedule && before.bound > solution.bound) {
      solution.bound = before.bound;
      settle_status(model_of(row), solution);
    }
    solution.nodes += before.nodes;
    note_plan(row);
  }

  std::span<const Variant> variants_;
  const SearchOptions& options_;
  Budget& budget_;
  const Driver& driver_;
  std::vector<Row> rows_;
};

}  // namespace

std::vector<Solution> solve_side_by_side(std::span<const Variant> variants, std::span<const Schedule> sketches,
                                         const SearchOptions& options, Budget& budget, const Driver& driver) {
  return SideBySide(variants, options, budget, driver).run(sketches);
}

}  // namespace shopc

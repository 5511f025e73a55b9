#include "import/sheet/column_patterns.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace shopc {

bool is_in_runs(const ColumnFacts& column) {
  std::vector<std::string_view> runs = column.texts;
  runs.erase(std::unique(runs.begin(), runs.end()), runs.end());
  return runs.size() == column.distinct_count();
}

bool are_crossed(const ColumnFacts& one, const ColumnFacts& other) {
  const std::size_t rows = one.texts.size();
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (std::size_t row = 0; row < rows; ++row) pairs.emplace(one.texts[row], other.texts[row]);
  const auto repeats = [&](const ColumnFacts& facts) {
    return facts.distinct_count() > 1 && 3 * facts.distinct_count() <= 2 * rows;
  };
  return repeats(one) && repeats(other) && 4 * pairs.size() > 3 * rows;
}

bool changes_within_a_job(const ColumnFacts& jobs, const ColumnFacts& column) {
  std::map<std::string_view, std::string_view> first_by_job;
  std::string_view job;
  for (std::size_t row = 0; row < column.texts.size(); ++row) {
    const std::string_view text = column.texts[row];
    if (!jobs.texts[row].empty()) job = jobs.texts[row];
    if (!text.empty() && first_by_job.try_emplace(job, text).first->second != text) return true;
  }
  return false;
}

bool keeps_row_order(const ColumnFacts& jobs, const ColumnFacts& column) {
  std::map<std::string_view, double> last_by_job;
  for (std::size_t row = 0; row < column.values.size(); ++row)
    if (const double step = column.values[row]; std::exchange(last_by_job[jobs.texts[row]], step) > step)
      return false;
  return true;
}

bool numbers_steps_of(const ColumnFacts& jobs, const ColumnFacts& column, SharedSteps shared) {
  if (!column.is_whole() || !jobs.has_repeats()) return false;
  std::map<std::string_view, std::vector<double>> by_job;
  for (std::size_t row = 0; row < column.values.size(); ++row)
    by_job[jobs.texts[row]].push_back(column.values[row]);
  const double first = std::ranges::min(column.values), step = std::max(first, 1.0);
  for (auto& [job, numbers] : by_job) {
    std::ranges::sort(numbers);
    if (shared == SharedSteps::kAllow) numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    for (std::size_t at = 0; at < numbers.size(); ++at)
      if (numbers[at] != first + step * static_cast<double>(at)) return false;
  }
  return step == 1 || step == 10;
}

}  // namespace shopc

#include "import/benchmark_layouts.hpp"

#include <algorithm>

#include "base/quantity.hpp"
#include "diagnostics/table_messages.hpp"
#include "import/benchmark_tree.hpp"
#include "import/file_kind.hpp"
#include "source/limits.hpp"

namespace shopc {
namespace {

using Format = InputChoice::Format;
using Rows = InputChoice::Rows;

class LayoutReader {
 public:
  LayoutReader(const SourceFile& source, const InputChoice& choice, Diagnostics& diagnostics)
      : source_(source), choice_(choice), diagnostics_(diagnostics), rest_(source.text) {}

  void read(ast::File& file) {
    jobs_ = take_count("the number of jobs", 1, limits::kJobs);
    header_ = source_.span_of(line_);
    machines_ = take_count("the number of machines", 1, limits::kMachines);
    if (!choice_.instance.empty() && choice_.instance != "1")
      diagnostics_.fail(message::kNoSuchInstance, header_, choice_.instance, "1");
    BenchmarkTree tree(source_, header_, jobs_, machines_, file, diagnostics_);
    if (choice_.format == Format::kFlexible) {
      read_flexible(tree);
    } else {
      for (int machine = 0; machine < machines_ && choice_.format == Format::kHybrid; ++machine)
        tree.set_count(machine, take("a number of machines"));
      const std::vector<std::string_view> dues =
          take_all(choice_.format == Format::kDueDates ? jobs_ : 0, "a due date");
      tree.add_times(take_times(), dues);
      if (choice_.format == Format::kDueDates) tree.set("minimize", "tardiness");
      if (choice_.format == Format::kHybrid) tree.set("overtaking", "allow");
      for (int machine = 0; machine < machines_ && choice_.format == Format::kChangeovers; ++machine)
        tree.add_changeovers(machine, by_rows(take_all(std::int64_t{jobs_} * jobs_, "a changeover"), jobs_));
    }
    if (has_more()) refuse(numbers_[next_], "the end of the file");
  }

 private:
  [[noreturn]] void refuse(std::string_view found, std::string_view wanted) const {
    diagnostics_.fail(message::kNotThisFormat, source_.span_of(found),
                      kBenchmarkFormats[static_cast<int>(choice_.format) - 1], wanted,
                      found.empty() ? "the end of the file" : fmt::format("'{}'", found));
  }

  bool has_more() {
    while (next_ == numbers_.size() && !rest_.empty()) {
      const std::string_view line = take_line(rest_);
      if (line.empty() || line.starts_with('#')) continue;
      numbers_ = numbers_in(line_ = line);
      next_ = 0;
    }
    return next_ < numbers_.size();
  }

  std::string_view take(std::string_view wanted) {
    if (!has_more()) refuse(line_.substr(line_.size()), wanted);
    return numbers_[next_++];
  }
  std::vector<std::string_view> take_all(std::int64_t count, std::string_view wanted) {
    std::vector<std::string_view> all;
    while (size_of(all) < count) all.push_back(take(wanted));
    return all;
  }
  int take_count(std::string_view what, int least, std::int64_t most) {
    const std::string_view text = take(what);
    const std::int64_t count = whole_number(text);
    if (count < least || count > most) refuse(text, fmt::format("{}, from {} to {}", what, least, most));
    return static_cast<int>(count);
  }

  static BenchmarkTree::Cells by_rows(std::vector<std::string_view> numbers, int width) {
    return
        [all = std::move(numbers), width](int row, int column) { return all[std::int64_t{row} * width + column]; };
  }

  /// Only the hybrid files come both ways round.
  BenchmarkTree::Cells take_times() {
    const int width = has_more() ? size_of(numbers_) : 0;
    Rows rows = choice_.rows;
    if (rows == Rows::kUnsaid && choice_.format == Format::kHybrid && jobs_ > 1 && machines_ > 1) {
      if ((width == jobs_) == (width == machines_))
        diagnostics_.fail(message::kChooseRows, header_,
                          width == jobs_ ? "the matrix is square" : "the matrix's lines are wrapped");
      if (width == jobs_) rows = Rows::kMachines;
    }
    std::vector<std::string_view> times = take_all(std::int64_t{jobs_} * machines_, "a time");
    if (rows != Rows::kMachines) return by_rows(std::move(times), machines_);
    return [cells = by_rows(std::move(times), jobs_)](int job, int machine) { return cells(machine, job); };
  }

  void read_flexible(BenchmarkTree& tree) {
    // The header may end with the mean number of options.
    if (next_ + 1 == numbers_.size()) ++next_;
    std::vector<std::vector<std::vector<BenchmarkTree::Option>>> jobs;
    std::vector<Span> rows;
    // Machines are numbered from 1, unless there is a 0.
    int first = 1;
    std::string_view highest;
    while (size_of(jobs) < jobs_) {
      auto& steps = jobs.emplace_back();
      const int count = take_count("a number of operations", 1, limits::kOperations);
      rows.push_back(source_.span_of(line_));
      while (size_of(steps) < count) {
        auto& step = steps.emplace_back();
        for (int options = take_count("a number of options", 1, machines_); options > 0; --options) {
          const int machine = take_count("a machine's number", 0, machines_);
          if (machine == 0) first = 0;
          if (machine == machines_) highest = numbers_[next_ - 1];
          step.push_back({machine, take("a time")});
        }
      }
    }
    if (first == 0 && !highest.empty())
      refuse(highest, fmt::format("a machine's number, from 0 to {} since there is a 0", machines_ - 1));
    for (int job = 0; job < jobs_; ++job) {
      for (auto& step : jobs[job])
        for (BenchmarkTree::Option& option : step) option.machine -= first;
      tree.add_steps(jobs[job], rows[job]);
    }
  }

  const SourceFile& source_;
  const InputChoice& choice_;
  Diagnostics& diagnostics_;
  /// The text after the line in hand, and that line's numbers.
  std::string_view rest_, line_ = rest_.substr(0, 0);
  std::vector<std::string_view> numbers_;
  std::size_t next_ = 0;
  Span header_;
  int jobs_ = 0, machines_ = 0;
};

}  // namespace

bool fits_flexible_layout(std::string_view text) {
  const auto take_numbers = [&] {
    std::string_view line;
    while (!text.empty() && (line.empty() || line.starts_with('#'))) line = take_line(text);
    return numbers_in(line.starts_with('#') ? "" : line);
  };
  const std::vector<std::string_view> header = take_numbers();
  if (header.size() != 2 && header.size() != 3) return false;
  for (std::int64_t job = whole_number(header[0]); job > 0; --job) {
    const std::vector<std::string_view> numbers = take_numbers();
    std::int64_t steps = numbers.empty() ? 0 : whole_number(numbers.front()), at = 1;
    if (steps < 1) return false;
    for (; steps > 0 && at < size_of(numbers); --steps) {
      const std::int64_t options = whole_number(numbers[at]);
      if (options < 1 || options > std::min<std::int64_t>(whole_number(header[1]), size_of(numbers))) return false;
      at += 1 + 2 * options;
    }
    if (steps > 0 || at != size_of(numbers)) return false;
  }
  return whole_number(header[0]) > 0 && take_numbers().empty();
}

void import_layout(const SourceFile& source, const InputChoice& choice, ast::File& file, Diagnostics& diagnostics) {
  LayoutReader(source, choice, diagnostics).read(file);
}

}  // namespace shopc

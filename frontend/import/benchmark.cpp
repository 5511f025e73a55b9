#include "import/benchmark.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "base/phrases.hpp"
#include "diagnostics/table_messages.hpp"
#include "import/benchmark_layouts.hpp"
#include "import/benchmark_sections.hpp"
#include "import/benchmark_tree.hpp"
#include "import/evidence.hpp"
#include "import/file_kind.hpp"
#include "import/psplib.hpp"
#include "problem/ordering.hpp"
#include "source/limits.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

using Rows = InputChoice::Rows;
using Format = InputChoice::Format;

/// Lines of numbers with no prose between them.
struct Block {
  std::string_view name;
  std::vector<std::string_view> lines;
  /// Taillard's captions or five-number header, which mean that rows are machines.
  bool is_taillard = false;
  /// His job shops and open shops have a second matrix, with the machine that each time is for.
  std::string_view machines_caption;
  std::vector<std::string_view> machine_rows;
  /// The prose before it.
  std::vector<std::string_view> captions;
  /// A block of releases, due times and weights after the times.
  std::string_view due_caption;
  std::vector<std::string_view> due_rows;
};

bool is_taillards_caption(std::string_view line) {
  return is_keyword(line.substr(0, line.find_last_not_of(" \t:") + 1), "machines");
}

std::vector<Block> find_blocks(std::string_view text) {
  std::vector<Block> blocks(1);
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (line.empty()) continue;
    // A row with a slip in it is still a row, so that the slip is reported and the rows after it are not lost.
    const bool continues_rows = !blocks.back().lines.empty() && line.front() >= '0' && line.front() <= '9';
    if (is_number_line(line) || continues_rows) {
      Block& block = blocks.back();
      (!block.due_caption.empty()        ? block.due_rows
       : !block.machines_caption.empty() ? block.machine_rows
                                         : block.lines)
          .push_back(line);
      continue;
    }
    const std::string folded = case_folded(line);
    if (folded.find("processing times") != std::string::npos || folded == "times") {
      blocks.back().is_taillard = true;
    } else if (is_taillards_caption(line) && blocks.back().lines.size() > 1) {
      blocks.back().machines_caption = line;
    } else if (folded.starts_with("reldue") && !blocks.back().lines.empty()) {
      blocks.back().due_caption = line;
    } else if (!line.starts_with('#') ||
               (blocks.back().lines.size() > 1 && folded.find("number of jobs") != std::string::npos)) {
      if (!blocks.back().lines.empty()) blocks.emplace_back();
      blocks.back().captions.push_back(line);
      if (folded.starts_with("instance ")) blocks.back().name = trimmed(line.substr(line.find(' ')));
    }
  }
  if (blocks.back().lines.empty()) blocks.pop_back();
  return blocks;
}

struct Instance {
  std::string_view name, header;
  std::int64_t jobs = 0, machines = 0;
  std::span<const std::string_view> rows;
  bool is_taillard = false, has_header = true;
  std::string_view machines_caption{};
  std::span<const std::string_view> machine_rows{};
  std::string_view due_caption{};
  std::span<const std::string_view> due_rows{};
};

/// If the prose before a block gives its size, and all its lines fit that.
std::optional<Instance> instance_by_captions(const Block& block) {
  const auto size = size_in_captions(block.captions);
  if (!size) return std::nullopt;
  const auto [jobs, machines] = *size;
  const std::int64_t rows = size_of(block.lines), width = size_of(numbers_in(block.lines.front()));
  if (!(rows == jobs && (width == machines || (width % 2 == 0 && width / 2 == machines))) &&
      !(rows == machines && width == jobs))
    return std::nullopt;
  return Instance{block.name,        block.captions.back(), jobs, machines,
                  block.lines,       block.is_taillard,     true, block.machines_caption,
                  block.machine_rows};
}

/// The first instance in `lines`: a header and the rows that it calls for, or all the rows if they do not fit it.
Instance take_instance(const Block& block, std::span<const std::string_view>& lines) {
  const std::vector<std::string_view> first = numbers_in(lines.front());
  const bool is_split = first.size() == 1 && lines.size() > 1 && numbers_in(lines[1]).size() == 1;
  Instance instance{block.name,
                    lines.front(),
                    whole_number(first.front()),
                    is_split           ? whole_number(lines[1])
                    : first.size() > 1 ? whole_number(first[1])
                                       : -1,
                    lines.subspan(is_split ? 2 : 1),
                    block.is_taillard || first.size() == 5,
                    true,
                    block.machines_caption,
                    block.machine_rows};
  const auto rows = static_cast<std::int64_t>(instance.rows.size());
  const auto width = static_cast<std::int64_t>(rows == 0 ? 0 : numbers_in(instance.rows.front()).size());
  const auto ends_after = [&](std::int64_t count) {
    return count > 0 &&
           (count == rows ||
            (count < rows && numbers_in(instance.rows[count]).size() == first.size() && width != size_of(first)));
  };
  const bool is_job_rows =
      (width == instance.machines || width / 2 == instance.machines) && ends_after(instance.jobs);
  if (is_job_rows || (width == instance.jobs && ends_after(instance.machines))) {
    instance.rows = instance.rows.first(is_job_rows ? instance.jobs : instance.machines);
  } else if (const auto captioned =
                 lines.size() == block.lines.size() ? instance_by_captions(block) : std::nullopt) {
    instance = *captioned;
  } else if (!block.is_taillard && width == size_of(first) &&
             (width > 2 || rows != instance.jobs * std::int64_t{instance.machines == 2})) {
    instance = {block.name, lines.front(), rows + 1, width, lines, false, false};
  }
  lines = {instance.rows.data() + instance.rows.size(), lines.data() + lines.size()};
  if (lines.empty())
    std::tie(instance.due_caption, instance.due_rows) = std::pair(block.due_caption, std::span(block.due_rows));
  return instance;
}

const Instance& choose(const SourceFile& source, const std::vector<Instance>& instances, const std::string& wanted,
                       Diagnostics& diagnostics) {
  constexpr std::size_t kMostListed = 40;
  if (wanted.empty() && instances.size() == 1) return instances.front();
  std::vector<std::string> names;
  for (const Instance& instance : instances) {
    if (!wanted.empty() && case_folded(instance.name) == case_folded(wanted)) return instance;
    if (names.size() < kMostListed)
      names.push_back((instance.name.empty() ? std::to_string(names.size() + 1) : shortened(instance.name, 20)) +
                      (instance.has_header && instance.jobs > 0 && instance.machines > 0
                           ? fmt::format(" ({}x{})", instance.jobs, instance.machines)
                           : ""));
  }
  if (const std::int64_t number = whole_number(wanted); number >= 1 && number <= size_of(instances))
    return instances[number - 1];
  if (instances.size() > kMostListed) names.push_back(fmt::format("a number up to {}", instances.size()));
  if (wanted.empty())
    diagnostics.fail(message::kChooseInstance, source.span_of(instances.front().header), instances.size(),
                     list_text(names, "or"));
  diagnostics.fail(message::kNoSuchInstance, source.span_of(instances.front().header), wanted,
                   list_text(names, "or"));
}

class InstanceReader {
 public:
  InstanceReader(const SourceFile& source, const Instance& instance, Diagnostics& diagnostics)
      : source_(source),
        instance_(instance),
        diagnostics_(diagnostics),
        header_(source.span_of(instance.header)),
        jobs_(instance.jobs),
        machines_(instance.machines) {}

  void read(Rows stated, Format format, ast::File& file) {
    // What the user says the rows are shows that a header has its two numbers the other way round.
    const bool has_rows_of_jobs = is_shaped(jobs_, machines_), has_rows_of_machines = is_shaped(machines_, jobs_);
    if (instance_.has_header ? has_rows_of_jobs != has_rows_of_machines && instance_.machines_caption.empty() &&
                                   stated == (has_rows_of_jobs ? Rows::kMachines : Rows::kJobs)
                             : stated == Rows::kMachines)
      std::swap(jobs_, machines_);
    check_size();
    for (const std::string_view row : instance_.rows) {
      const std::vector<std::string_view> own = numbers_in(row);
      numbers_.insert(numbers_.end(), own.begin(), own.end());
      if (size_of(numbers_) > 2 * jobs_ * machines_) refuse_shape();
    }
    const bool has_machines = !instance_.machines_caption.empty();
    const bool is_pairs = size_of(numbers_) == 2 * jobs_ * machines_ && is_shaped(jobs_, 2 * machines_);
    if (!is_pairs && size_of(numbers_) != jobs_ * machines_) refuse_shape();
    if (has_machines) read_machine_rows(format);
    if (is_pairs) unpair();
    if (format == Format::kJobShop && routes_.empty())
      diagnostics_.fail(message::kNotThisFormat, header_, "job-shop", "a machine's number with each time",
                        "times alone");
    // In an open shop the two ways round give the same makespan.
    const bool is_square_and_open =
        format == Format::kOpenShop && stated == Rows::kUnsaid && is_shaped(jobs_, machines_);
    const Rows rows = !routes_.empty() || is_square_and_open ? Rows::kJobs : find_rows(stated);
    if (stated != Rows::kUnsaid && stated != rows)
      diagnostics_.fail(message::kRowsConflict, header_, stated == Rows::kJobs ? "jobs" : "machines",
                        rows == Rows::kJobs ? "jobs" : "machines");
    build(rows, format, file);
    if (routes_.empty() && !instance_.is_taillard && format == Format::kUnsaid)
      diagnostics_.report(message::kColumnsTaken, header_,
                          fmt::format("took this as {} on {}, with a row for each {}{}", counted(jobs_, "job"),
                                      counted(machines_, "machine"), rows == Rows::kJobs ? "job" : "machine",
                                      stated != Rows::kUnsaid ? ""
                                      : rows == Rows::kJobs   ? "; if the rows are machines, use --rows machines"
                                                              : "; if the rows are jobs, use --rows jobs"));
    if (!instance_.due_caption.empty()) add_due_rows(file.jobs.back());
  }

 private:
  /// Each has a release, a due time, a number that is not used and a weight, with -1 for none.
  void add_due_rows(ast::Table& table) const {
    constexpr std::array<std::pair<std::string_view, int>, 3> kFields{{{"release", 0}, {"due", 1}, {"weight", 3}}};
    const Span caption = source_.span_of(instance_.due_caption);
    if (size_of(instance_.due_rows) != jobs_) diagnostics_.fail(message::kBadDueRows, caption);
    std::vector<ast::Token> cells;
    for (std::int64_t job = 0; job < jobs_; ++job) {
      const std::vector<std::string_view> numbers = numbers_in(instance_.due_rows[job]);
      if (numbers.size() != 4) diagnostics_.fail(message::kBadDueRows, source_.span_of(instance_.due_rows[job]));
      std::ranges::copy(std::span(table.cells).subspan(job * table.width(), table.width()),
                        std::back_inserter(cells));
      for (const auto& [field, place] : kFields)
        cells.push_back({numbers[place] == "-1" ? "-" : numbers[place], source_.span_of(numbers[place])});
    }
    table.cells = std::move(cells);
    for (const auto& [field, place] : kFields) table.header.push_back({{field, caption}});
  }

  [[noreturn]] void refuse_shape() const {
    // Only a header has counts to quote.
    const std::size_t width = numbers_in(instance_.header).size();
    const auto rows_as_wide = std::ranges::count_if(
        instance_.rows, [&](std::string_view row) { return numbers_in(row).size() == width; });
    const bool is_a_row = is_number_line(instance_.header) && width > 2 &&
                          (2 * rows_as_wide >= size_of(instance_.rows) || (width != 3 && width != 5));
    if (!instance_.has_header || jobs_ < 0 || machines_ < 0 || is_a_row) {
      const auto odd = std::ranges::find_if(instance_.rows,
                                            [&](std::string_view row) { return numbers_in(row).size() != width; });
      if (odd != instance_.rows.end())
        diagnostics_.fail(message::kRaggedRow, source_.span_of(*odd), counted(size_of(numbers_in(*odd)), "cell"),
                          width);
      diagnostics_.fail(message::kExpected, header_, "the numbers of jobs and machines",
                        fmt::format("'{}'", instance_.header));
    }
    diagnostics_.report(message::kMatrixShape, header_, counted(jobs_, "job"), counted(machines_, "machine"))
        .add(message::kOtherFormats, header_);
    throw Diagnostics::GiveUp{};
  }

  void check_size() const {
    if (jobs_ > limits::kJobs) diagnostics_.fail(message::kOverLimit, header_, "the number of jobs", limits::kJobs);
    if (machines_ > limits::kMachines)
      diagnostics_.fail(message::kOverLimit, header_, "the number of machines", limits::kMachines);
    if (jobs_ < 1 || machines_ < 1) refuse_shape();
    if (jobs_ * machines_ > limits::kOperations)
      diagnostics_.fail(message::kOverLimit, header_, "the number of jobs times machines", limits::kOperations);
  }

  [[nodiscard]] bool is_shaped(std::int64_t rows, std::int64_t width) const {
    return size_of(instance_.rows) == rows && std::ranges::all_of(instance_.rows, [&](std::string_view row) {
             return size_of(numbers_in(row)) == width;
           });
  }

  [[nodiscard]] Rows find_rows(Rows stated) const {
    const bool fits_jobs = is_shaped(jobs_, machines_), fits_machines = is_shaped(machines_, jobs_);
    if (!fits_jobs && !fits_machines && !instance_.has_header) refuse_shape();
    if (fits_jobs != fits_machines && instance_.has_header) return fits_jobs ? Rows::kJobs : Rows::kMachines;
    if (stated != Rows::kUnsaid) return stated;
    if (instance_.is_taillard || jobs_ * machines_ == 1) return Rows::kMachines;
    diagnostics_
        .report(message::kChooseRows, header_,
                !instance_.has_header ? "the matrix has no header"
                : fits_jobs           ? "the matrix is square"
                                      : "the matrix's lines are wrapped")
        .add(message::kOpenShopFormat, header_);
    throw Diagnostics::GiveUp{};
  }

  /// Machines are numbered from 0 or from 1.
  void add_route(const std::vector<std::int64_t>& numbers, std::string_view row) {
    const std::int64_t base = std::ranges::min(numbers) == 1 ? 1 : 0;
    std::vector<int>& route = routes_.emplace_back();
    std::vector<char> is_named(machines_);
    for (const std::int64_t number : numbers) {
      if (number < base || number - base >= machines_ || std::exchange(is_named[number - base], 1) != 0 ||
          size_of(numbers) != machines_)
        diagnostics_.fail(message::kBadMachineNumbers, source_.span_of(row));
      route.push_back(static_cast<int>(number - base));
    }
  }

  void read_machine_rows(Format format) {
    const Span caption = source_.span_of(instance_.machines_caption);
    // Only his job-shop files leave out the colon.
    if (format == Format::kUnsaid && is_taillards_caption(instance_.machines_caption) &&
        instance_.machines_caption.ends_with(':'))
      diagnostics_.fail(message::kChooseFormat, caption);
    if (size_of(instance_.machine_rows) != jobs_ || !is_shaped(jobs_, machines_)) refuse_shape();
    for (const std::string_view row : instance_.machine_rows) {
      std::vector<std::int64_t> numbers;
      for (const std::string_view number : numbers_in(row)) numbers.push_back(whole_number(number));
      add_route(numbers, row);
    }
  }

  /// Takes the machine numbers out of "machine time" pairs.
  void unpair() {
    for (std::int64_t job = 0; job < jobs_; ++job) {
      std::vector<std::int64_t> numbers;
      for (std::int64_t cell = job * machines_; cell < (job + 1) * machines_; ++cell) {
        numbers.push_back(whole_number(numbers_[2 * cell]));
        numbers_[cell] = numbers_[2 * cell + 1];
      }
      add_route(numbers, instance_.rows[job]);
    }
  }

  void build(Rows rows, Format format, ast::File& file) const {
    BenchmarkTree tree(source_, header_, jobs_, machines_, file, diagnostics_);
    const auto time = [&](int job, int stage) {
      return numbers_[rows == Rows::kJobs ? job * machines_ + stage : stage * jobs_ + job];
    };
    const bool has_one_route = format == Format::kUnsaid && instance_.machines_caption.empty() &&
                               std::ranges::adjacent_find(routes_, std::not_equal_to{}) == routes_.end();
    if (!has_one_route && format != Format::kOpenShop) {
      for (int job = 0; job < jobs_; ++job) {
        std::vector<std::vector<BenchmarkTree::Option>> steps;
        steps.reserve(machines_);
        for (int stage = 0; stage < machines_; ++stage) steps.push_back({{routes_[job][stage], time(job, stage)}});
        tree.add_steps(steps, source_.span_of(instance_.rows[job]));
      }
      return;
    }
    if (has_one_route) tree.set_route(routes_.empty() ? indexes(static_cast<int>(machines_)) : routes_.front());
    if (!has_one_route) tree.set("route", "open");
    tree.add_times([&](int job, int machine) {
      return time(job, routes_.empty()
                           ? machine
                           : static_cast<int>(std::ranges::find(routes_[job], machine) - routes_[job].begin()));
    });
  }

  const SourceFile& source_;
  const Instance& instance_;
  Diagnostics& diagnostics_;
  Span header_;
  std::int64_t jobs_, machines_;
  std::vector<std::string_view> numbers_;
  /// By job; empty if the file names no machines.
  std::vector<std::vector<int>> routes_;
};

/// False if the file has no such two sections, or has them as Taillard's files do.
bool import_sections(const SourceFile& source, const InputChoice& choice, ast::File& file,
                     Diagnostics& diagnostics) {
  const std::optional<RouteSections> sections = find_route_sections(source.text);
  if (!sections || (is_taillards_caption(sections->routes_caption) && sections->is_as_announced)) return false;
  const std::vector<Instance> only{{{},
                                    sections->header,
                                    size_of(sections->times),
                                    size_of(numbers_in(sections->times.front())),
                                    sections->times,
                                    false,
                                    true,
                                    sections->routes_caption,
                                    sections->routes}};
  InstanceReader(source, choose(source, only, choice.instance, diagnostics), diagnostics)
      .read(choice.rows, choice.format, file);
  if (choice.format == Format::kUnsaid)
    warn_of_guess(diagnostics, source.span_of(sections->routes_caption),
                  "this section holds the jobs' routes, and that each job's times are in the order of its steps",
                  {"they are in the order of the machines", "put them in that of the steps"});
  return true;
}

/// Whether its rows are as many and as long as a matrix of times, or of pairs, would have them.
bool has_plain_shape(const Instance& instance) {
  std::int64_t count = 0;
  for (const std::string_view row : instance.rows) count += size_of(numbers_in(row));
  const bool has_size = instance.jobs > 0 && instance.machines > 0 && count % instance.jobs == 0;
  return has_size && (count / instance.jobs == instance.machines ||
                      count / instance.jobs - instance.machines == instance.machines);
}

bool is_flexible(const SourceFile& source, std::span<const Instance> instances, Diagnostics& diagnostics) {
  const bool is_plain = std::ranges::all_of(instances, has_plain_shape) && instances.front().has_header,
             fits = fits_flexible_layout(source.text);
  const std::string extension = case_folded(std::filesystem::path(source.name).extension().string());
  if (extension.starts_with(".fjs")) return fits || !is_plain;
  if (fits && !is_plain)
    warn_of_guess(diagnostics, source.span_of(instances.front().header),
                  "this is a flexible job shop, since its rows fit that layout",
                  {"it is not", "name its layout with --format"});
  return fits && !is_plain;
}

}  // namespace

bool import_benchmark(const SourceFile& source, const InputChoice& choice, ast::File& file,
                      Diagnostics& diagnostics) {
  if (choice.format == Format::kPsplib || (choice.format == Format::kUnsaid && is_psplib(source))) {
    import_psplib(source, file, file.jobs.emplace_back(ast::Table{ast::Table::Form::kTable, source.start()}),
                  diagnostics);
    return true;
  }
  if (choice.format != Format::kUnsaid && choice.format != Format::kJobShop && choice.format != Format::kOpenShop) {
    import_layout(source, choice, file, diagnostics);
    return true;
  }
  if (import_sections(source, choice, file, diagnostics)) return true;
  const std::vector<Block> blocks = find_blocks(source.text);
  std::vector<Instance> instances;
  for (const Block& block : blocks)
    for (std::span<const std::string_view> lines = block.lines; !lines.empty();)
      instances.push_back(take_instance(block, lines));
  if (choice.format == Format::kUnsaid && is_flexible(source, instances, diagnostics)) {
    import_layout(source, {choice.instance, choice.rows, Format::kFlexible}, file, diagnostics);
    return true;
  }
  const Instance& instance = choose(source, instances, choice.instance, diagnostics);
  const bool is_all_numbers =
      blocks.size() == 1 && blocks.front().due_caption.empty() && blocks.front().machines_caption.empty();
  if (instances.size() == 1 && !instance.has_header && is_all_numbers && choice.format == Format::kUnsaid)
    return false;
  InstanceReader(source, instance, diagnostics).read(choice.rows, choice.format, file);
  if (instances.size() == 1) return true;
  const std::string name =
      instance.name.empty() ? std::to_string(&instance - instances.data() + 1) : std::string(instance.name);
  const Span header = source.span_of(instance.header);
  file.settings.push_back({{"shop", header},
                           {{file.keep(normalized(fmt::format(
                                 "{}, instance {}", std::filesystem::path(source.name).filename().string(), name))),
                             header}}});
  return true;
}

}  // namespace shopc

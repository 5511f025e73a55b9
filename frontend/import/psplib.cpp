#include "import/psplib.hpp"

#include "base/quantity.hpp"
#include "diagnostics/crew_messages.hpp"
#include "import/benchmark_tree.hpp"
#include "import/file_kind.hpp"
#include "import/planner/declarations.hpp"
#include "source/limits.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

constexpr std::string_view kLinksTitle = "PRECEDENCE RELATIONS:";

/// The words of a part of the file, one by one.
class Numbers {
 public:
  Numbers(const SourceFile& source, std::string_view text, Diagnostics& diagnostics)
      : source_(source), rest_(trimmed(text)), diagnostics_(diagnostics) {}

  ast::Token take(std::string_view what, std::int64_t least = 0, std::int64_t most = INT64_MAX) {
    const ast::Token token = next();
    if (const std::int64_t value = whole_number(token.text); value < least || value > most)
      refuse(token, most == INT64_MAX ? std::string(what)
                    : least == most   ? fmt::format("{} {}", what, least)
                                      : fmt::format("{} from {} to {}", what, least, most));
    return token;
  }
  int take_count(std::string_view what, int least, int most) {
    return static_cast<int>(whole_number(take(what, least, most).text));
  }
  void finish(std::string_view what) {
    if (!rest_.empty()) refuse(next(), what);
  }

 private:
  ast::Token next() {
    constexpr std::string_view kBlanks = " \t\r\n";
    const std::string_view word = rest_.substr(0, rest_.find_first_of(kBlanks));
    rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(kBlanks, word.size())));
    return {word, source_.span_of(word)};
  }
  [[noreturn]] void refuse(const ast::Token& token, std::string_view what) {
    diagnostics_.fail(message::kExpected, token.span, what,
                      token.text.empty() ? "nothing" : fmt::format("'{}'", token.text));
  }

  const SourceFile& source_;
  std::string_view rest_;
  Diagnostics& diagnostics_;
};

class ProjectReader {
 public:
  ProjectReader(const SourceFile& source, ast::File& file, Diagnostics& diagnostics)
      : source_(source), file_(file), diagnostics_(diagnostics) {}

  void read_patterson() {
    Numbers numbers(source_, source_.text, diagnostics_);
    read_job_count(numbers);
    read_resource_count(numbers);
    read_capacities(numbers);
    for (int job = 0; job < size_of(tasks_); ++job) {
      read_work(job, numbers);
      read_successors(job, numbers);
    }
    numbers.finish("the end of the file");
  }

  void read_sections() {
    Numbers jobs = value_of("jobs (incl. supersource/sink"), resources = value_of("- renewable");
    read_job_count(jobs);
    read_resource_count(resources);
    for (const char* kind : {"- nonrenewable", "- doubly constrained"})
      if (const ast::Token count = value_of(kind).take("a number"); whole_number(count.text) > 0)
        diagnostics_.fail(message::kOnlyRenewable, count.span);
    Numbers project = section("PROJECT INFORMATION:");
    project.take("the project's number");
    project.take("the number of jobs");
    release_ = project.take("a release time");

    Numbers links = section(kLinksTitle), work = section("REQUESTS/DURATIONS:"),
            capacities = section("RESOURCEAVAILABILITIES:");
    for (int job = 0; job < size_of(tasks_); ++job) {
      links.take("the number of job", job + 1, job + 1);
      if (const ast::Token modes = links.take("a number of modes", 1); whole_number(modes.text) > 1)
        diagnostics_.fail(message::kOnlyRenewable, modes.span);
      read_successors(job, links);
      work.take("the number of job", job + 1, job + 1);
      work.take("mode", 1, 1);
      read_work(job, work);
    }
    read_capacities(capacities);
    for (Numbers* part : {&links, &work, &capacities}) part->finish("a line of stars");
  }

  void write_tree(ast::Table& table) {
    std::vector<ast::Machine> crews;
    for (int resource = 0; resource < size_of(capacities_); ++resource) {
      const ast::Token& count = capacities_[resource];
      if (is_needed_[resource])
        crews.push_back({{file_.keep(fmt::format("R{}", resource + 1)), count.span},
                         {{{"count", count.span}, {count}}},
                         {},
                         true});
    }
    declare_things(std::move(crews), OwnRates::kKeep, file_);
    for (const char* word : {"takes", "needs", "after", "release"}) table.header.push_back({{word, table.span}});
    for (int job = 0; job < size_of(tasks_); ++job) {
      Task& task = tasks_[job];
      const auto cell = [&](std::string& text, Span span) {
        return text.empty() ? ast::Token{"-", task.takes.span} : ast::Token{file_.keep(std::move(text)), span};
      };
      table.cells.insert(table.cells.end(), {{file_.keep(std::to_string(job + 1)), task.takes.span},
                                             task.takes,
                                             cell(task.needs, task.needs_span),
                                             cell(task.after, task.after_span),
                                             release_});
    }
  }

 private:
  struct Task {
    ast::Token takes{};
    std::string needs{}, after{};
    Span needs_span{}, after_span{};
  };

  [[nodiscard]] std::string_view text_after(std::string_view title) const {
    const std::size_t at = source_.text.find(title);
    if (at == std::string::npos) diagnostics_.fail(message::kNoSection, source_.start(), title);
    return std::string_view(source_.text).substr(at + title.size());
  }

  [[nodiscard]] Numbers value_of(std::string_view label) const {
    std::string_view rest = text_after(label);
    const std::string_view line = take_line(rest);
    return {source_, line.substr(line.find(':') + 1), diagnostics_};
  }

  /// From its first line that begins with a number, up to the stars.
  [[nodiscard]] Numbers section(std::string_view title) const {
    std::string_view text = text_after(title);
    text = text.substr(0, text.find('*'));
    for (std::string_view rest = text; !rest.empty() && !is_number_line(take_line(rest).substr(0, 1));) text = rest;
    return {source_, text, diagnostics_};
  }

  void read_job_count(Numbers& numbers) { tasks_.resize(numbers.take_count("a number of jobs", 1, limits::kJobs)); }
  void read_resource_count(Numbers& numbers) {
    capacities_.resize(numbers.take_count("a number of resources", 0, limits::kMachines));
    is_needed_.resize(capacities_.size());
  }
  void read_capacities(Numbers& numbers) {
    for (ast::Token& capacity : capacities_) capacity = numbers.take("a resource's capacity");
  }

  void read_work(int job, Numbers& numbers) {
    Task& task = tasks_[job];
    task.takes = numbers.take("a duration");
    for (int resource = 0; resource < size_of(capacities_); ++resource) {
      const ast::Token amount = numbers.take("an amount of a resource");
      if (whole_number(amount.text) == 0 || whole_number(task.takes.text) == 0) continue;
      task.needs_span = {task.needs.empty() ? amount.span.begin : task.needs_span.begin, amount.span.end};
      task.needs += fmt::format("{}{} R{}", task.needs.empty() ? "" : " + ", amount.text, resource + 1);
      is_needed_[resource] = true;
    }
  }

  void read_successors(int job, Numbers& numbers) {
    for (int left = numbers.take_count("a number of successors", 0, size_of(tasks_)); left > 0; --left) {
      const ast::Token successor = numbers.take("a successor", 1, size_of(tasks_));
      Task& later = tasks_[whole_number(successor.text) - 1];
      later.after += fmt::format("{}{}", later.after.empty() ? "" : ", ", job + 1);
      later.after_span = successor.span;
    }
  }

  const SourceFile& source_;
  ast::File& file_;
  Diagnostics& diagnostics_;
  std::vector<Task> tasks_;
  std::vector<ast::Token> capacities_;
  std::vector<bool> is_needed_;
  ast::Token release_{"-", source_.start()};
};

bool has_sections(const SourceFile& source) {
  return source.text.starts_with("****") && source.text.find(kLinksTitle) != std::string::npos;
}

}  // namespace

bool is_psplib(const SourceFile& source) {
  const std::string extension = case_folded(std::filesystem::path(source.name).extension().string());
  return has_sections(source) || extension == ".rcp" || (extension == ".sm" && source.text.starts_with('*'));
}

void import_psplib(const SourceFile& source, ast::File& file, ast::Table& table, Diagnostics& diagnostics) {
  ProjectReader reader(source, file, diagnostics);
  if (source.text.find(':') == std::string::npos) {
    reader.read_patterson();
  } else {
    reader.read_sections();
  }
  reader.write_tree(table);
}

}  // namespace shopc

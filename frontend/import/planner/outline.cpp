#include "import/planner/outline.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>

#include "diagnostics/planner_messages.hpp"
#include "import/planner/declarations.hpp"
#include "import/planner/summary_links.hpp"
#include "problem/machine.hpp"
#include "source/limits.hpp"
#include "syntax/names.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

class OutlineWriter {
 public:
  OutlineWriter(const Outline& outline, ast::File& file, Diagnostics& diagnostics)
      : outline_(outline),
        file_(file),
        diagnostics_(diagnostics),
        stated_(outline.resources.size()),
        most_needed_(outline.resources.size()) {
    NameTable names;
    std::vector<const ast::Machine*> things;
    for (const ast::Machine& thing : file.machines)
      if (names.add(thing.name.text) == NameTable::kMissing) things.push_back(&thing);
    for (std::size_t resource = 0; resource < stated_.size(); ++resource)
      if (const int index = names.find(outline.resources[resource].name.text); index >= 0)
        stated_[resource] = things[index];
  }

  void write(ast::Table& table) {
    for (const char* word : {"takes", "needs", "after", "calendar", "release", "due", "deadline", "part_of"})
      table.header.push_back({{word, table.span}});
    const std::vector<std::vector<Outline::Link>> links = links_between_jobs(outline_, diagnostics_);
    for (std::size_t index = 0; index < outline_.tasks.size(); ++index) {
      const Outline::Task& task = outline_.tasks[index];
      if (task.is_summary && !task.needs.empty())
        warn("task", task.name, "it is a summary, so its own resources are left out");
      if (task.is_summary) continue;
      table.cells.push_back(task.name);
      for (const std::string& text : {task.takes, needs_text(task), links_text(links[index])})
        table.cells.push_back(cell_of(text, task));
      table.cells.push_back(name_cell(task.calendar, task));
      for (const auto date : {&Outline::Task::release, &Outline::Task::due, &Outline::Task::deadline})
        table.cells.push_back(cell_of(inherited(task, date), task));
      table.cells.push_back(name_cell(task.parent == kNone ? "" : outline_.tasks[task.parent].name.text, task));
    }
    declare_resources();
  }

 private:
  void warn(std::string_view kind, const ast::Token& name, const std::string& what) const {
    diagnostics_.report(message::kNotHonoured, name.span, kind, name.text, what);
  }

  [[nodiscard]] ast::Token cell_of(const std::string& text, const Outline::Task& task) const {
    return {text.empty() ? "-" : file_.keep(text), task.name.span};
  }
  [[nodiscard]] ast::Token name_cell(std::string_view name, const Outline::Task& task) const {
    return {name.empty() ? "-" : file_.keep(std::string(name)), task.name.span, !name.empty()};
  }

  [[nodiscard]] const std::string& inherited(const Outline::Task& task, std::string Outline::Task::*date) const {
    return (task.*date).empty() && task.parent != kNone ? inherited(outline_.tasks[task.parent], date) : task.*date;
  }

  [[nodiscard]] bool is_pool(int resource) const {
    const ast::Machine* thing = stated_[resource];
    return thing == nullptr ||
           (thing->is_crew && !has_clause(thing->properties, "rent") && !has_clause(thing->properties, "delivery"));
  }

  /// In whole per cent. A resource that is assigned twice is needed for the sum.
  std::string needs_text(const Outline::Task& task) {
    std::map<int, double> amounts;
    for (const auto& [resource, amount] : task.needs) amounts[resource] += amount;
    std::vector<std::string> terms;
    for (const auto& [resource, amount] : amounts) {
      const std::string_view name = outline_.resources[resource].name.text;
      int percent = std::max(1, static_cast<int>(std::lround(100 * std::min<double>(amount, kMostCopies))));
      if (amount > kMostCopies)
        warn("task", task.name,
             fmt::format("it holds {} of '{}', which is the most that can be", kMostCopies, name));
      if (percent % 100 != 0 && !is_pool(resource)) {
        warn("task", task.name, fmt::format("it holds whole copies of '{}', and not {}%", name, percent));
        percent += 100 - percent % 100;
      }
      raise_to(most_needed_[resource], (percent + 99) / 100);
      const std::string share = percent == 100       ? ""
                                : percent % 100 == 0 ? fmt::format("{} ", percent / 100)
                                                     : fmt::format("{}% ", percent);
      terms.push_back(share + in_quotes(name));
    }
    return fmt::to_string(fmt::join(terms, " + "));
  }

  [[nodiscard]] std::string links_text(const std::vector<Outline::Link>& links) const {
    std::vector<std::string> terms;
    terms.reserve(links.size());
    for (const Outline::Link& link : links)
      terms.push_back(fmt::format("{} {}{} {}", in_quotes(outline_.tasks[link.from].name.text),
                                  link.is_from_start ? 'S' : 'F', link.is_to_finish ? 'F' : 'S', link.lag));
    // A summary may pass on a link that its task has already.
    std::erase_if(terms, [seen = std::set<std::string>{}](const std::string& term) mutable {
      return !seen.insert(term).second;
    });
    return fmt::to_string(fmt::join(terms, ", "));
  }

  /// Only those that some task needs. There are never fewer than one task needs, or it could not be planned at all.
  void declare_resources() {
    std::vector<ast::Machine> things;
    for (std::size_t index = 0; index < stated_.size(); ++index) {
      const Outline::Resource& resource = outline_.resources[index];
      if (most_needed_[index] == 0) continue;
      ast::Machine& thing = things.emplace_back(ast::Machine{resource.name, resource.properties, {}, true});
      if (stated_[index] != nullptr && (!resource.count || has_clause(stated_[index]->properties, "count")))
        continue;
      const double given = std::min<double>(resource.count.value_or(1), kMostCopies);
      const int count = std::max(most_needed_[index], static_cast<int>(given));
      if (count != given)
        warn("resource", resource.name,
             fmt::format("its count is {}, and not {:g}, since {}", count, given,
                         count > given ? "one task needs so many" : "a count is whole"));
      if (count > 1)
        thing.properties.push_back(clause_of("count", std::to_string(count), resource.name.span, file_));
    }
    declare_things(std::move(things), OwnRates::kGiveWay, file_);
  }

  const Outline& outline_;
  ast::File& file_;
  Diagnostics& diagnostics_;
  /// By resource: the model's thing of its name, or null; and the most copies that one task needs.
  std::vector<const ast::Machine*> stated_;
  std::vector<int> most_needed_;
};

}  // namespace

void make_names_unique(Outline& outline, ast::File& file) {
  std::map<std::pair<bool, std::string_view>, int> counts;
  for (const Outline::Task& task : outline.tasks) ++counts[{task.is_summary, task.name.text}];
  std::set<std::string_view> taken;
  for (const auto& [key, count] : counts)
    if (!key.first && count == 1) taken.insert(key.second);
  for (Outline::Task& task : outline.tasks) {
    std::string_view& name = task.name.text;
    if (counts[{task.is_summary, name}] == 1 && !name.empty()) continue;
    if (task.is_summary && task.parent != kNone && !name.empty()) {
      name = file.keep(
          shortened(fmt::format("{} / {}", outline.tasks[task.parent].name.text, name), limits::kNameCharacters));
      continue;
    }
    const std::string with_id = fmt::format("{} ({})", name.empty() ? "Task" : name, task.id);
    name = file.keep(with_id);
    if (!taken.insert(name).second) taken.insert(name = file.keep(fmt::format("{} {}", with_id, taken.size())));
  }
}

void write_outline(const Outline& outline, ast::File& file, ast::Table& table, Diagnostics& diagnostics) {
  OutlineWriter(outline, file, diagnostics).write(table);
}

}  // namespace shopc

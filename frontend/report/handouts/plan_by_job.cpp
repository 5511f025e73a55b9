#include "report/handouts/plan_by_job.hpp"

#include <fmt/format.h>

#include "import/sheet/cell_values.hpp"
#include "import/sheet/vocabulary.hpp"

namespace shopc {
namespace {

/// Any number may be a sum of money, whatever its heading, unless that ends in a word for a count or a name.
bool may_hold_money(const LabelColumn& label) {
  constexpr std::string_view kHarmless = "|quantity|qty|pcs|pieces|part|item|drawing|plot|id|code|no|number|";
  const std::vector<LabelWord> words = words_in(label.heading);
  const bool is_harmless =
      !words.empty() && kHarmless.find("|" + words.back().folded + "|") != std::string_view::npos;
  return std::ranges::any_of(label.texts, [&](const std::string& text) {
    // As in "1,200", "(450)" and "EUR 90".
    const std::size_t figure = text.find_first_of("0123456789");
    const bool has_code = figure == 4 && text[3] == ' ' && std::ranges::all_of(text.substr(0, 3), [](char letter) {
                            return letter >= 'A' && letter <= 'Z';
                          });
    const bool begins_with_figure =
        (figure == 0 || has_code || (figure == 1 && (text[0] == '(' || text[0] == '-'))) &&
        kind_of_cell(text) != CellKind::kDate;
    return has_currency_sign(text) || (begins_with_figure && !is_harmless);
  });
}

}  // namespace

bool has_handouts(const Result& result) {
  constexpr int kMostOperations = 20'000;
  return result.solution.schedule && result.model.operations.count() <= kMostOperations;
}

std::string held_text(const Model& model, std::span<const Holdings::Entry> entries) {
  std::vector<std::string> terms;
  for (const auto& [index, amount, copies] : entries) {
    const Machine& thing = model.machines[index];
    if (copies.empty()) terms.push_back(amount == kWhole ? thing.name : amount_text(amount) + " " + thing.name);
    for (const int copy : copies) terms.push_back(copy_name(thing.name, thing.count > 1 ? copy + 1 : 0));
  }
  return fmt::to_string(fmt::join(terms, " + "));
}

PlanByJob::PlanByJob(const Result& result)
    : model(result.model),
      schedule(*result.solution.schedule),
      steps(model, schedule),
      holdings(model, schedule),
      starts(first_starts(model, schedule)),
      links(model.jobs.size()),
      is_deciding(model.operations.count()),
      floats_(floats_of(model, result.solution.plan)) {
  for (const JobId job : model.jobs.ids()) ways.push_back(way_of(model, schedule, job));
  for (const std::vector<Precedence>* all : {&model.settled_links, &model.precedences})
    for (const Precedence& link : *all) links[link.later].push_back(link);
  if (floats_)
    for (const OperationId operation : floats_->deciding) is_deciding[operation] = 1;
  for (const LabelColumn& label : model.labels)
    if (result.prices == Prices::kShown || !may_hold_money(label)) labels.push_back(&label);
}

Order PlanByJob::programme_order() const {
  Order order = schedule.order;
  std::ranges::stable_sort(order, {}, [&](JobId job) { return std::pair(model.jobs[job].heading, starts[job]); });
  return order;
}

std::string PlanByJob::heading_of(JobId job) const {
  return model.jobs[job].heading == kNone ? "" : model.headings[model.jobs[job].heading];
}

std::optional<Time> PlanByJob::promised(JobId job) const {
  const Time limit = std::min(model.jobs[job].due.value_or(kNever), model.jobs[job].deadline);
  return limit < kNever ? std::optional(limit) : std::nullopt;
}

bool PlanByJob::decides_finish(JobId job) const {
  return std::ranges::any_of(ways[job], [&](OperationId operation) { return is_deciding[operation] != 0; });
}

std::optional<Time> PlanByJob::float_of(JobId job) const {
  const Time slack = floats_ ? floats_->of_job(model, job) : kNever;
  return slack < kNever ? std::optional(slack) : std::nullopt;
}

std::string PlanByJob::place_of(OperationId operation) const {
  const WorkList* list = steps[operation].list;
  if (list == nullptr) return "";
  return list->machine == model.stand_in() ? held_text(model, holdings.of_work(operation)) : name_of(model, *list);
}

std::string PlanByJob::things_of(JobId job) const { return model.is_task(job) ? place_of(ways[job].front()) : ""; }

std::vector<Handout::Column> PlanByJob::job_columns() const {
  std::vector<Handout::Column> columns{{"Job"}};
  for (const LabelColumn* label : labels) columns.push_back({label->heading});
  columns.push_back({"Quantity"});
  return columns;
}

std::vector<Handout::Cell> PlanByJob::job_cells(JobId job) const {
  std::vector<Handout::Cell> cells{model.jobs[job].name};
  for (const LabelColumn* label : labels) cells.push_back(text_cell(label->texts[job]));
  const Rate quantity = model.jobs[job].quantity;
  cells.push_back(quantity ? Handout::Figure{static_cast<double>(quantity.raw) / kScale, text(quantity)}
                           : Handout::Cell{});
  return cells;
}

Handout::Cell PlanByJob::due_cell(JobId job) const {
  const std::optional<Time> due = promised(job);
  return due ? Handout::Moment{*due, Edge::kEnd} : Handout::Cell{};
}

}  // namespace shopc

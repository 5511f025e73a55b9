// Written as a stream, because a JSON library holds numbers as doubles, and ours are exact decimals of up to 38
// digits.
#include <fmt/compile.h>
#include <fmt/format.h>

#include "diagnostics/diagnostic_json.hpp"
#include "evaluate/timing/time_grid.hpp"
#include "explain/causes.hpp"
#include "explain/changes.hpp"
#include "explain/floats.hpp"
#include "problem/costs.hpp"
#include "problem/holdings.hpp"
#include "report/formats.hpp"
#include "report/risk_sections.hpp"
#include "report/wording.hpp"
#include "source/json_string.hpp"

namespace shopc {
namespace {

template <class Items, class Write>
std::string inline_array(const Items& items, Write write) {
  std::string out = "[";
  for (const auto& item : items) out.append(out.size() > 1 ? ", " : "").append(write(item));
  return out + ']';
}

std::string strings(const std::vector<std::string>& items) { return inline_array(items, json_string); }

class Writer {
 public:
  explicit Writer(const Model& model) : model_(model) {
    for (const Job& job : model.jobs) jobs_.push_back(json_string(job.name));
  }

  void member(std::string_view key, std::string_view value) {
    out_.append(out_.empty() ? "{\n  \"" : ",\n  \"").append(key).append("\": ").append(value);
  }

  /// `fill` calls item() for each element.
  template <class Fill>
  void array(std::string_view key, Fill fill) {
    member(key, "[");
    fill();
    out_ += out_.back() == '[' ? "]" : "\n  ]";
  }

  template <class... Arguments>
  void item(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    begin_item();
    fmt::format_to(std::back_inserter(out_), format, std::forward<Arguments>(arguments)...);
    out_ += '}';
  }

  /// Two instants as members, each with its date if the model has dates.
  [[nodiscard]] std::string span(std::string_view first_key, Time first, std::string_view last_key,
                                 Time last) const {
    std::string members = fmt::format(FMT_COMPILE(R"("{}": {}, "{}": {})"), first_key, model_.text(first), last_key,
                                      model_.text(last));
    if (model_.dates)
      members += fmt::format(R"(, "{}_at": "{}", "{}_at": "{}")", first_key, iso_text(model_.dates->at(first)),
                             last_key, iso_text(model_.dates->at(last)));
    return members;
  }

  /// A name, and then any member for the copy.
  [[nodiscard]] std::string resource(const WorkList& list) const {
    if (model_.machines[list.machine].is_stand_in()) return "null";
    const std::string name = json_string(model_.name_of(list.machine, list.unit));
    const int copy = copy_number(model_, list);
    return copy > 0 ? fmt::format(R"({}, "copy": {})", name, copy) : name;
  }

  /// The same from the copy's number, which may be 0.
  [[nodiscard]] std::string thing(MachineId machine, int copy) const {
    if (machine == kNoMachine || machine == model_.stand_in()) return "null";
    const std::string name = json_string(model_.machines[machine].name);
    return copy > 0 ? fmt::format(R"({}, "copy": {})", name, copy) : name;
  }

  [[nodiscard]] std::string held_thing(const Holdings::Entry& entry) const {
    const std::string copies = inline_array(entry.copies, [](int copy) { return std::to_string(copy + 1); });
    return fmt::format(R"({{"name": {}, "amount": {}{}}})", json_string(model_.machines[entry.thing].name),
                       text(Rate{(entry.amount * kScale + kWhole / 2) / kWhole}),
                       entry.copies.empty() ? "" : R"(, "copies": )" + copies);
  }

  /// `held_by` gives what an operation holds.
  void activities(std::string_view key, const Schedule& schedule, std::vector<Activity> WorkList::*kind,
                  auto held_by) {
    array(key, [&] {
      for (const WorkList& list : schedule.work_lists) {
        const std::string machine = resource(list);
        // Not by item(), which would read its format again for each of what may be millions.
        for (const Activity& activity : list.*kind) {
          if (!activity.is_own()) continue;
          begin_item();
          out_.append("\"job\": ").append(jobs_[activity.job]).append(", \"machine\": ").append(machine);
          out_.append(", ").append(span("start", activity.start, "end", activity.end));
          if (const auto held = held_by(activity.operation); !held.empty())
            out_ += R"(, "with": )" + inline_array(held, [&](const auto& entry) { return held_thing(entry); });
          out_ += '}';
        }
      }
    });
  }

  [[nodiscard]] std::string route(const Route& machines) const {
    return inline_array(machines, [&](MachineId machine) { return json_string(model_.machines[machine].name); });
  }
  [[nodiscard]] std::string sequence(const Order& order) const {
    return inline_array(order, [&](JobId job) -> const std::string& { return jobs_[job]; });
  }

  std::string finish() { return std::move(out_.append("\n}\n")); }

 private:
  void begin_item() { out_ += out_.back() == '[' ? "\n    {" : ",\n    {"; }

  const Model& model_;
  std::vector<std::string> jobs_;
  std::string out_;
};

std::string metrics_object(const Model& model, const Metrics& metrics, Amount operating_cost) {
  std::string out = "{";
  for (const Objective objective : kAllObjectives)
    if (objective != Objective::kChanges || model.progress)
      out += fmt::format("\"{}\": {}, ", name_of(objective), model.text(metrics[objective]));
  return out + fmt::format("\"operating_cost\": {}}}", model.text(operating_cost));
}

std::string objective_object(const Model& model, const Metrics* metrics, Amount bound) {
  const Goal& first = model.objectives.front();
  return fmt::format(R"({{"name": {}, "value": {}, "lower_bound": {}}})", json_string(first.name),
                     metrics == nullptr ? "null" : model.text((*metrics)[first]), model.text(bound));
}

void write_schedule(Writer& writer, const Model& model, const Schedule& schedule,
                    const std::optional<Floats>& floats) {
  writer.member("route", writer.route(schedule.route));
  writer.member("sequence", writer.sequence(schedule.order));
  writer.member("metrics", metrics_object(model, schedule.metrics, schedule.operating_cost));
  writer.array("machines", [&] {
    for (const Hire& hire : schedule.hires)
      if (const WorkList& list = schedule.work_lists[hire.work_list]; is_hired(model, list))
        writer.item(R"("name": {}, {}, "cost": {})", writer.resource(list),
                    writer.span("hired", hire.hired, "returned", hire.returned), model.text(hire.cost));
  });
  const Holdings holdings(model, schedule);
  writer.activities("operations", schedule, &WorkList::operations,
                    [&](OperationId operation) { return holdings.of_work(operation); });
  writer.activities("setups", schedule, &WorkList::setups,
                    [&](OperationId operation) { return holdings.of_setup(operation); });
  const Bill bill = bill_of(model, schedule);
  writer.member(
      "bill",
      fmt::format(
          R"({{"rent": {}, "delivery": {}, "running": {}, "overtime": {}, "overhead": {}, "penalties": {}}})",
          model.text(bill.rent), model.text(bill.delivery), model.text(bill.running), model.text(bill.overtime),
          model.text(bill.overhead), model.text(bill.penalties)));
  if (!model.overtime.empty())
    writer.array("overtime", [&] {
      for (const OvertimeShift& shift : schedule.shifts) {
        const OvertimeOffer& offer = model.overtime[shift.offer];
        writer.item(R"("machine": {}, {}, "cost": {})",
                    offer.thing == kNoMachine ? "null" : json_string(model.machines[offer.thing].name),
                    writer.span("start", shift.from, "end", shift.to), text(offer.price));
      }
    });
  writer.array("jobs_planned", [&] {
    const ByJob<Time> starts = first_starts(model, schedule);
    for (const JobId index : model.jobs.ids()) {
      const Job& job = model.jobs[index];
      const Time end = schedule.completions[index];
      const Time slack = floats ? floats->of_job(model, index) : kNever;
      writer.item(R"("name": {}, {}{}{})", json_string(job.name), writer.span("start", starts[index], "end", end),
                  job.due ? R"(, "late": )" + model.text(std::max(Time{}, end - *job.due)) : "",
                  slack < kNever ? R"(, "float": )" + model.text(slack) : "");
    }
  });
  if (model.dates) writer.member("finish_at", json_string(iso_text(model.dates->at(schedule.metrics.makespan))));
}

void write_changes(Writer& writer, const Model& model, const Changes& changes) {
  const auto span = [&](const std::optional<Interval>& hire) {
    return hire ? "{" + writer.span("start", hire->start, "end", hire->end) + "}" : "null";
  };
  writer.array("booking_changes", [&] {
    for (const BookingChange& change : changes.bookings)
      writer.item(R"("change": "{}", "machine": {}, "overtime": {}, "was": {}, "is": {})", name_of(change.kind),
                  writer.thing(change.machine, change.copy), change.is_overtime, span(change.was), span(change.is));
  });
  writer.array("moved", [&] {
    for (const auto& [was, list, is] : changes.moved)
      writer.item(R"("job": {}, "was": {{"machine": {}, {}}}, "is": {{"machine": {}, {}}})",
                  json_string(model.jobs[is->job].name), writer.thing(was->machine, was->copy + 1),
                  writer.span("start", was->start, "end", was->end), writer.resource(*list),
                  writer.span("start", is->start, "end", is->end));
  });
  writer.member("newly_late", writer.sequence(changes.newly_late));
}

void write_answers(Writer& writer, const Result& result) {
  const Model& model = result.model;
  const std::optional<Schedule>& schedule = result.solution.schedule;
  if (const std::optional<Changes> changes = schedule ? changes_in(model, *schedule) : std::nullopt)
    write_changes(writer, model, *changes);
  if (!result.scenarios.empty())
    writer.array("scenarios", [&] {
      for (const ScenarioRow& row : result.scenarios)
        writer.item(R"("name": {}, "status": "{}", "objective": {}, "metrics": {}{})", json_string(row.name),
                    name_of(row.status),
                    objective_object(*row.model, row.metrics ? &*row.metrics : nullptr, row.bound),
                    row.metrics ? metrics_object(*row.model, *row.metrics, row.operating_cost) : "null",
                    row.statement.empty() ? "" : R"(, "with": )" + json_string(row.statement));
    });
  if (schedule && result.asked_about != kNoJob)
    writer.array("why", [&] {
      for (const Cause& cause : causes_of_end(model, *schedule, result.asked_about))
        writer.item(R"({}, "cause": "{}", "job": {}, "machine": {})",
                    writer.span("start", cause.start, "end", cause.end), name_of(cause.kind),
                    json_string(model.jobs[cause.job].name),
                    cause.list == nullptr ? "null" : writer.resource(*cause.list));
    });
  if (const std::optional<Promise>& promise = result.promise)
    writer.member(
        "promise",
        fmt::format(R"({{"job": {}, {}, "rests_on_replan": {}}})", json_string(model.jobs[promise->job].name),
                    writer.span("end", promise->end, "lower_bound", promise->least), promise->rests_on_replan));
}

std::string spread_object(const Model& model, const Spread& spread) {
  const auto rounded = [&, millionth = model.scale.unit().raw](Amount value) {
    return model.text(Amount{(value.raw + millionth / 2) / millionth * millionth});
  };
  return fmt::format(R"({{"mean": {}, "p50": {}, "p90": {}, "p99": {}}})", rounded(spread.mean()),
                     rounded(spread.percentile(50)), rounded(spread.percentile(90)),
                     rounded(spread.percentile(99)));
}

std::string risk_object(const Model& model, const Risk& risk) {
  const std::vector<std::string> notes = risk_caveats(model, risk);
  return fmt::format(R"({{"runs": {}, "rental_cost": {}, "makespan": {}, "on_time": {}{}}})", risk.runs,
                     spread_object(model, risk.cost), spread_object(model, risk.finish),
                     text(Rate{(risk.runs_on_time * kScale + risk.runs / 2) / risk.runs}),
                     notes.empty() ? "" : R"(, "notes": )" + strings(notes));
}

void write_step(Writer& writer, const Step& step) {
  std::string extras;
  if (step.table)
    extras += fmt::format(R"(, "table": {{"header": {}, "rows": {}}})", strings(step.table->header),
                          inline_array(step.table->rows, strings));
  if (!step.tree.empty())
    extras += ", \"tree\": " + inline_array(step.tree, [](const TreeNode& node) {
                return fmt::format(R"({{"parent": {}, "label": {}, "value": {}, "chosen": {}}})",
                                   node.parent == kNone ? "null" : std::to_string(node.parent),
                                   json_string(node.label), json_string(node.value), node.chosen);
              });
  writer.item(R"("title": {}, "text": {}{})", json_string(step.title), strings(step.sentences), extras);
}

}  // namespace

std::string json_report(const Result& result) {
  const Model& model = result.model;
  const Solution& solution = result.solution;
  Writer writer(model);
  const Status status = overall_status(result);
  writer.member("status", json_string(name_of(status)));
  if (status == Status::kInfeasible || status == Status::kUnknown)
    writer.member("reason", json_string(reason_text(result)));
  writer.member("method", json_string(name_of(result.method)));
  writer.member("scope",
                fmt::format(R"({{"times": "{}", "overtaking": {}{}}})", model.chooses_times() ? "chosen" : "ruled",
                            model.allows_overtaking,
                            holds_only_on_grid(result) ? R"(, "grid": )" + model.text(grid_of(model).step()) : ""));
  writer.member("objective", objective_object(model, solution.schedule ? &solution.schedule->metrics : nullptr,
                                              solution.bound.values.front()));
  if (const std::vector<std::string> notes = caveats(result); !notes.empty())
    writer.member("notes", strings(notes));
  if (solution.schedule) write_schedule(writer, model, *solution.schedule, floats_of(model, solution.plan));
  write_answers(writer, result);
  if (result.risk) writer.member("risk", risk_object(model, *result.risk));
  if (const std::optional<Advice>& advice = result.advice)
    writer.member("cheaper",
                  fmt::format(R"({{"saving": {}, "rental_cost": {}, "makespan": {}, "options": {}}})",
                              model.text(advice->times.saving), model.text(advice->times.metrics.rental_cost),
                              model.text(advice->times.metrics.makespan), strings(advice->options)));
  if (result.front)
    writer.array("front", [&] {
      for (const FrontPoint& point : result.front->points)
        writer.item(R"("makespan": {}, "rental_cost": {}, "route": {}, "sequence": {}{})",
                    model.text(point.metrics.makespan), model.text(point.metrics.rental_cost),
                    writer.route(point.plan.route), writer.sequence(point.plan.order),
                    model.chooses_times() ? fmt::format(R"(, "slides_to_next": {})", point.slides_to_next) : "");
    });
  if (!result.comparison.empty())
    writer.array("comparison", [&] {
      for (const ComparisonRow& entry : result.comparison)
        if (entry.result)
          writer.item(R"("method": {}, "route": {}, "sequence": {}, "metrics": {})", json_string(entry.method),
                      writer.route(entry.result->plan.route), writer.sequence(entry.result->plan.order),
                      metrics_object(model, entry.result->metrics, entry.operating_cost));
    });
  if (!result.steps.empty())
    writer.array("steps", [&] {
      for (const Step& step : result.steps) write_step(writer, step);
    });
  writer.member("messages", messages_json(result.messages));
  return writer.finish();
}

}  // namespace shopc

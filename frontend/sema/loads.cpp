#include "sema/loads.hpp"

#include "diagnostics/cost_messages.hpp"

namespace shopc {
namespace {

/// One after an error.
Rate read_size(Lowering& lowering, const ast::Token& text) {
  const std::optional<std::int64_t> size = lowering.read_number(text);
  if (size == 0)
    lowering.diagnostics.report(message::kExpected, text.span, "a size above 0", fmt::format("'{}'", text.text));
  return size > 0 ? Rate{size.value_or(0)} : kUnitRate;
}

/// What makes a step differ from the others in a load, beyond its times. Null if nothing does.
const char* unlike_others(const Model& model, JobId job, const Alternative& facts) {
  const Changeovers& changeovers = model.machines[facts.machine].changeovers;
  if (facts.with != kNone) return "a step's own 'with'; let the machine need it";
  if (!facts.work) return "a step of no length; give it a time, or let the job skip it";
  if (model.jobs[job].calendar != 0) return "a job's own calendar";
  if (model.jobs[job].family.empty() && !changeovers.empty() && changeovers.family_of_job[job] != 0)
    return "changeovers between single jobs; give the jobs families";
  return nullptr;
}

void check_step(Lowering& lowering, JobId job, OperationId operation, int which) {
  const Model& model = lowering.model;
  const Alternative facts = model.operations.alternative(operation, which);
  const Machine& machine = model.machines[facts.machine];
  if (!machine.holds) return;
  const Span span =
      which == 0 ? lowering.origins.operations[operation] : lowering.origins.alternatives.at({operation, which});
  if (const char* what = unlike_others(model, job, facts))
    lowering.diagnostics.report(message::kNotWithLoads, span, machine.name, what);
  if (model.jobs[job].size > machine.holds)
    lowering.diagnostics
        .report(message::kTooLargeForLoad, span, model.jobs[job].name, text(model.jobs[job].size), machine.name,
                text(machine.holds))
        .add(message::kSettingHere, lowering.origins.machines[facts.machine].holds, "holds");
}

}  // namespace

void lower_holds(Lowering& lowering, const ast::Clause& property) {
  lowering.model.machines.back().holds = read_size(lowering, property.arguments.front());
  lowering.origins.machines.back().holds = property.span();
  lowering.allow_overtaking("holds", property.span());
}

void lower_size(Lowering& lowering, const ast::Token& text) {
  Job& job = lowering.model.jobs.back();
  job.size = read_size(lowering, text);
  if (job.size != kUnitRate && !lowering.origins.size.is_known()) lowering.origins.size = text.span;
}

void check_loads(Lowering& lowering) {
  const Model& model = lowering.model;
  if (!features_of(model).has(Feature::kLoads)) {
    if (lowering.origins.size.is_known()) lowering.diagnostics.report(message::kSizeIgnored, lowering.origins.size);
    return;
  }
  if (lowering.diagnostics.error_count() > 0) return;
  for (const MachineId index : model.machines.ids()) {
    const Machine& machine = model.machines[index];
    const bool is_loaded = model.transports_on_machines && model.operations.has_transport();
    for (const auto& [applies, what] : {std::pair(machine.blocks, "'blocking'"),
                                        {machine.no_idle, "'no_idle'"},
                                        {is_loaded, "'transports on_machines'"}})
      if (machine.holds && applies)
        lowering.diagnostics.report(message::kNotWithLoads, lowering.origins.machines[index].holds, machine.name,
                                    what);
  }
  for (const JobId job : model.jobs.ids())
    for (const OperationId operation : model.operations.of(job))
      for (int which = 0; which < model.operations.alternative_count(operation); ++which)
        check_step(lowering, job, operation, which);
}

}  // namespace shopc

#include "evaluate/completion.hpp"

#include <utility>

#include "evaluate/biller.hpp"
#include "evaluate/timing/forward.hpp"
#include "problem/costs.hpp"

namespace shopc {
namespace {

class Completion {
 public:
  Completion(const Model& model, Schedule& schedule)
      : model_(model), schedule_(schedule), wholes_(model.operations.count()) {}

  void run() {
    for (const WorkList& list : schedule_.work_lists) gather_parts(list);
    schedule_.completions.resize(model_.jobs.size());
    for (const JobId job : model_.jobs.ids()) follow(job);
    for (int index = 0; WorkList & list : schedule_.work_lists) {
      if (!model_.machines[list.machine].holds) {
        fill(list, index++);
        continue;
      }
      WorkList loads = by_loads(list);
      fill(loads, index++);
      list.setups = std::move(loads.setups);
    }
    schedule_.shifts = model_.shifts;
    if (features_of(model_).has_any_of(kFurtherCosts))
      schedule_.metrics.rental_cost += bill_of(model_, schedule_).beside_hires();
    if (!model_.allows_overtaking) return;
    schedule_.order = model_.jobs.ids().list();
    const ByJob<Time> starts = first_starts(model_, schedule_);
    std::ranges::stable_sort(schedule_.order, {}, [&](JobId job) { return starts[job]; });
  }

 private:
  /// All parts of one operation together.
  struct Whole {
    Time start = kNever, end;
    /// When the job leaves for its next operation, if it has one.
    Time leaves;
    int alternative = 0;
    /// For the first of a load, the longest of its setups.
    Time setup;
  };

  [[nodiscard]] Alternative chosen(OperationId operation) const {
    return model_.operations.alternative(operation, wholes_[operation].alternative);
  }

  void gather_parts(const WorkList& list) {
    for (const Activity& part : list.operations) {
      if (!part.is_own()) continue;
      Whole& whole = wholes_[part.operation];
      lower_to(whole.start, part.start);
      raise_to(whole.end, part.end);
      whole.alternative = part.alternative;
      if (!part.joins_load)
        for (const Activity& member : load_of(list, part))
          raise_to(whole.setup, model_.operations.alternative(member.operation, member.alternative).setup);
      if (list.unit != kNone)
        schedule_.operating_cost += model_.machines[list.machine].units[list.unit].cost[part.job] * part.work;
    }
  }

  void follow(JobId job) {
    const std::vector<OperationId> way = way_of(model_, schedule_, job);
    for (std::size_t step = 0; step + 1 < way.size(); ++step) {
      Whole& whole = wholes_[way[step]];
      whole.leaves =
          wholes_[way[step + 1]].start - (model_.transports_on_machines ? Time{} : chosen(way[step]).transport);
      schedule_.metrics.waiting += to_amount(whole.leaves - whole.end);
    }
    const Time done = schedule_.completions[job] = wholes_[way.back()].end;
    count_completion(model_, model_.jobs[job], done, schedule_.metrics);
    count_overrun(model_.jobs[job], done, schedule_.metrics);
  }

  [[nodiscard]] Time setup_before(const WorkList& list, int turn) const {
    if (model_.machines[list.machine].is_counted()) return {};
    const Changeovers& changeovers = model_.machines[list.machine].changeovers;
    const int owner = model_.setups_after ? turn - 1 : turn;
    const Time setup = owner < 0 ? Time{} : wholes_[list.operations[owner].operation].setup;
    if (turn == 0 || changeovers.empty()) return setup;
    return setup + changeovers.between_jobs(list.operations[turn - 1].job, list.operations[turn].job);
  }

  void fill(WorkList& list, int index) {
    const Machine& machine = model_.machines[list.machine];
    const Calendar& calendar = calendar_of(model_, list);
    std::vector<Use> uses;
    const std::vector<Activity> placed_setups = std::exchange(list.setups, {});
    // By turn, or null.
    std::vector<const Activity*> placed;
    for (auto next = placed_setups.begin(); const Activity& part : list.operations) {
      const int turn = size_of(uses);
      const Time leaves = machine.blocks ? std::max(part.end, wholes_[part.operation].leaves) : part.end;
      if (leaves > part.end) list.holds.push_back({part.job, part.operation, part.end, leaves, {}});
      placed.push_back(next != placed_setups.end() && next->operation == part.operation ? &*next++ : nullptr);
      const Time from =
          placed.back() != nullptr ? placed.back()->start : calendar.retreat(part.start, setup_before(list, turn));
      uses.push_back({std::max(Time{}, from), leaves, turn});
    }
    Biller biller(model_.hiring(), is_free(model_, list) ? nullptr : &tariff_of(model_, list),
                  machine.terms.allows_rehire);
    const std::span<const HireSpan> hires = biller.hires_for(uses, schedule_.metrics.makespan);
    for (const HireSpan& hire : hires) {
      schedule_.hires.push_back({index, hire.hired, hire.returned, hire.cost});
      schedule_.metrics.rental_cost += hire.cost;
    }
    for (int turn = 0; turn < size_of(uses); ++turn) {
      const Time setup = setup_before(list, turn);
      if (placed[turn] != nullptr) list.setups.push_back(*placed[turn]);
      if (!setup || placed[turn] != nullptr) continue;
      const bool follows_at_once =
          model_.setups_after && !std::ranges::binary_search(hires, turn, {}, &HireSpan::first);
      const Time start = follows_at_once ? calendar.next_open(uses[turn - 1].until) : uses[turn].from;
      const Activity& part = list.operations[turn];
      list.setups.push_back(
          {part.job, part.operation, start, calendar.advance(start, setup), setup, part.alternative});
    }
  }

  const Model& model_;
  Schedule& schedule_;
  ByOperation<Whole> wholes_;
};

}  // namespace

Schedule completed(const Model& model, Schedule draft) {
  Completion(model, draft).run();
  return draft;
}

}  // namespace shopc

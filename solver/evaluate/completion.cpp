#include "evaluate/completion.hpp"

#include <utility>

#include "evaluate/biller.hpp"
#include "evaluate/timing/forward.hpp"
#include "problem/costs.hpp"
#include "problem/progress.hpp"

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
      const std::vector<Time> setups = setups_by_load(model_, list);
      if (!model_.machines[list.machine].holds) {
        fill(list, setups, index++);
        continue;
      }
      WorkList loads = by_loads(list);
      fill(loads, setups, index++);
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
      if (model_.progress) count_change(list, part);
      if (list.unit != kNone)
        schedule_.operating_cost += model_.machines[list.machine].units[list.unit].cost[part.job] * part.work;
    }
  }

  void count_change(const WorkList& list, const Activity& part) {
    const StepProgress& step = model_.progress->steps[part.operation];
    if (step.state == StepProgress::State::kPlanned && !is_as_planned(step, list, part))
      schedule_.metrics.changes += model_.scale.once(kUnitRate);
  }

  void follow(JobId job) {
    const std::vector<OperationId> way = way_of(model_, schedule_, job);
    const JobProgress* past = past_of(model_, job);
    // The last fact stands for them all.
    const std::size_t first = past == nullptr ? 0 : past->facts.size() - 1;
    if (past != nullptr) {
      wholes_[way[first]].end = past->end;
      schedule_.metrics.waiting += to_amount(past->waited);
    }
    for (std::size_t step = first; step + 1 < way.size(); ++step) {
      Whole& whole = wholes_[way[step]];
      const Time lag = model_.transports_on_machines ? Time{} : chosen(way[step]).transport;
      whole.leaves = wholes_[way[step + 1]].start - (past != nullptr && step == first ? past->lag : lag);
      schedule_.metrics.waiting += to_amount(whole.leaves - whole.end);
    }
    const Time done = schedule_.completions[job] = wholes_[way.back()].end;
    count_completion(model_, model_.jobs[job], done, schedule_.metrics);
    count_overrun(model_.jobs[job], done, schedule_.metrics);
  }

  /// `uses` is by turn. Of a rented copy's past, only what its progress says is billed.
  void add_hires(const WorkList& list, std::vector<Use> uses, int index) {
    const CopyProgress* past = is_free(model_, list) ? nullptr : past_of(model_, list.machine, list.copy);
    const auto add = [&](Time hired, Time returned, Amount cost) {
      schedule_.hires.push_back({index, hired, returned, cost});
      schedule_.metrics.rental_cost += cost;
    };
    if (past != nullptr) {
      for (const auto& [from, to] : past->ended_hires) add(from, to, tariff_of(model_, list).bill(from, to));
      std::erase_if(uses, [&](const Use& use) { return is_fact(model_, list.operations[use.number].operation); });
      const std::vector<Use> earlier =
          uses_of(*past, past->blocker == kNoOperation ? Time{} : wholes_[past->blocker].leaves);
      uses.insert(uses.begin(), earlier.begin(), earlier.end());
    }
    first_turns_.clear();
    if (uses.empty()) return;
    Biller biller(model_.hiring(), is_free(model_, list) ? nullptr : &tariff_of(model_, list),
                  model_.machines[list.machine].terms.allows_rehire);
    for (const HireSpan& hire : biller.hires_for(uses, schedule_.metrics.makespan)) {
      add(hire.hired, hire.returned, hire.cost);
      first_turns_.push_back(hire.first);
    }
  }

  /// `setups` is by turn.
  void fill(WorkList& list, const std::vector<Time>& setups, int index) {
    const Calendar& calendar = calendar_of(model_, list);
    const CopyProgress* past = past_of(model_, list.machine, list.copy);
    std::vector<Use> uses;
    const std::vector<Activity> placed_setups = std::exchange(list.setups, {});
    // By turn, or null.
    std::vector<const Activity*> placed;
    for (auto next = placed_setups.begin(); const Activity& part : list.operations) {
      const int turn = size_of(uses);
      const bool blocks = model_.machines[list.machine].blocks &&
                          (!is_fact(model_, part.operation) || past->blocker == part.operation);
      const Time leaves = blocks ? std::max(part.end, wholes_[part.operation].leaves) : part.end;
      if (leaves > part.end) list.holds.push_back({part.job, part.operation, part.end, leaves, {}});
      placed.push_back(next != placed_setups.end() && next->operation == part.operation ? &*next++ : nullptr);
      const Time from =
          placed.back() != nullptr ? placed.back()->start : calendar.retreat(part.start, setups[turn]);
      uses.push_back({std::max(Time{}, from), leaves, turn});
    }
    add_hires(list, uses, index);
    for (int turn = 0; turn < size_of(uses); ++turn) {
      if (placed[turn] != nullptr) list.setups.push_back(*placed[turn]);
      if (!setups[turn] || placed[turn] != nullptr) continue;
      const bool follows_at_once =
          model_.setups_after && turn > 0 && !std::ranges::binary_search(first_turns_, turn);
      const Time start =
          follows_at_once
              ? calendar.next_open(std::max(uses[turn - 1].until, past == nullptr ? Time{} : past->free_from))
              : uses[turn].from;
      const Activity& part = list.operations[turn];
      list.setups.push_back(
          {part.job, part.operation, start, calendar.advance(start, setups[turn]), setups[turn], part.alternative});
    }
  }

  const Model& model_;
  Schedule& schedule_;
  ByOperation<Whole> wholes_;
  /// The turns with which the hires of the list in hand begin.
  std::vector<int> first_turns_;
};

}  // namespace

std::vector<Time> setups_by_load(const Model& model, const WorkList& list) {
  const Machine& machine = model.machines[list.machine];
  const CopyProgress* past = past_of(model, list.machine, list.copy);
  std::vector<Time> setups;
  JobId previous;
  Time trail;
  for (const Activity& first : list.operations) {
    if (first.joins_load) continue;
    Time& setup = setups.emplace_back();
    if (machine.is_counted()) continue;
    Time own;
    for (const Activity& member : load_of(list, first))
      raise_to(own, model.operations.alternative(member.operation, member.alternative).setup);
    setup = model.setups_after ? std::exchange(trail, own) : own;
    if (previous != kNoJob && !machine.changeovers.empty())
      setup += machine.changeovers.between_jobs(previous, first.job);
    previous = first.job;
    if (is_fact(model, first.operation)) {
      setup = {};
    } else if (past != nullptr) {
      setup = std::exchange(past, nullptr)->setup_left(first.job, setup);
    }
  }
  return setups;
}

Schedule completed(const Model& model, Schedule draft) {
  Completion(model, draft).run();
  return draft;
}

}  // namespace shopc

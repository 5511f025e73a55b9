#include "special/line/chosen/late_hire_greedy.hpp"

#include "special/line/heuristics/iterated_greedy.hpp"
#include "special/line/tuning.hpp"

namespace shopc {
namespace {

Model hired_late(Model model) {
  model.policy = Policy::kLatest;
  return model;
}

class LateHireGreedy final : public Heuristic {
 public:
  LateHireGreedy(const Line& line, Incumbent& incumbent, const Order& start, std::uint64_t seed)
      : ruled_model_(hired_late(line.model())),
        ruled_line_(ruled_model_, line.route()),
        ruled_news_(ruled_line_, ruled_best_),
        proposer_(line, incumbent),
        evaluator_(line) {
    ruled_news_.offer(start);
    greedy_ = make_iterated_greedy(ruled_line_, ruled_best_, make_general_inserter(ruled_line_), {}, seed);
  }

  bool step(Meter& meter) override {
    greedy_->step(meter);
    if (!ruled_news_.has_news() || ruled_best_.score() >= kEndless) return true;
    const Order order = ruled_best_.plan().order;
    proposer_.offer(order, evaluator_.starts_if_hired_late(order));
    meter.add(2 * tuning::steps::kEvaluatePerTask * ruled_line_.task_count());
    return true;
  }

 private:
  Model ruled_model_;
  Line ruled_line_;
  Incumbent ruled_best_;
  Proposer ruled_news_, proposer_;
  Evaluator evaluator_;
  std::unique_ptr<Heuristic> greedy_;
};

}  // namespace

std::unique_ptr<Heuristic> make_late_hire_greedy(const Line& line, Incumbent& incumbent, const Order& start,
                                                 std::uint64_t seed) {
  return std::make_unique<LateHireGreedy>(line, incumbent, start, seed);
}

}  // namespace shopc

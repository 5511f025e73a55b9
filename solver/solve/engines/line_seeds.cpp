#include "solve/engines/line_seeds.hpp"

#include "search/list_proposer.hpp"
#include "search/worker.hpp"
#include "solve/engines/line_engine.hpp"
#include "solve/engines/line_mirror.hpp"

namespace shopc {
namespace {

class LineSeeds final : public Heuristic {
 public:
  LineSeeds(const Problem& problem, Model line, Incumbent& incumbent, const SearchOptions& options, int searcher)
      : problem_(problem),
        line_(std::move(line)),
        incumbent_(incumbent),
        engine_(make_line_engine(line_, options, best_in_order_)),
        improver_(engine_->make_improver(searcher)) {}

  bool step(Meter& meter) override {
    if (best_in_order_.version() == 0) {
      engine_->start(meter.budget());
      meter.add(tuning::steps::kPrepareRoutePerTask * problem_.task_count());
      if (best_in_order_.version() == 0) return false;
    }
    improver_->work(meter, tuning::pacing::kShortestTurn);
    if (const Score score = best_in_order_.score(); score < offered_ && score < incumbent_.score()) {
      offered_ = score;
      offer(best_in_order_.plan(), meter);
    }
    return true;
  }

 private:
  void offer(const Plan& plan, Meter& meter) {
    std::vector<int> stages;
    stages.reserve(problem_.resource_count());
    for (int resource = 0; resource < problem_.resource_count(); ++resource)
      stages.push_back(static_cast<int>(std::ranges::find(plan.route, problem_.resource(resource).machine) -
                                        plan.route.begin()));
    ListProposer proposer(problem_, incumbent_);
    proposer.offer(list_of_line_plan(problem_, plan, stages));
    meter.add(proposer.take_steps());
  }

  const Problem& problem_;
  Model line_;
  Incumbent& incumbent_;
  Incumbent best_in_order_;
  Score offered_ = kNoPlan;
  std::unique_ptr<Engine> engine_;
  std::unique_ptr<Improver> improver_;
};

}  // namespace

std::unique_ptr<Heuristic> make_line_seeds(const Problem& problem, Incumbent& incumbent,
                                           const SearchOptions& options, int searcher) {
  if (!(kLineEngineFeatures | Features{Feature::kOvertaking, Feature::kChosenFromZero})
           .covers(problem.features()) ||
      !problem.model().allows_overtaking)
    return nullptr;
  Model line = problem.model();
  line.allows_overtaking = line.uses_free_words = false;
  return std::make_unique<LineSeeds>(problem, std::move(line), incumbent, options, searcher);
}

}  // namespace shopc

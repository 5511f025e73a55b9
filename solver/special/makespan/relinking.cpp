#include "special/makespan/relinking.hpp"

#include "evaluate/list/queue_rule.hpp"
#include "search/list_proposer.hpp"
#include "search/tuning.hpp"
#include "special/makespan/tabu_search.hpp"

namespace shopc {

namespace tuning::tabu {
inline constexpr std::int64_t kFirstPatience = 2000, kMostPatience = 50'000, kMostIdleTurns = 10;
inline constexpr int kFirstElites = 6, kMostElites = 30, kFruitlessSearchesPerElite = 3;
inline constexpr double kLeastDistance = 0.1;
}  // namespace tuning::tabu

namespace {

class Relinking final : public Heuristic {
 public:
  Relinking(const Problem& problem, Drafts& drafts, Incumbent& incumbent, std::uint64_t seed)
      : problem_(problem),
        drafts_(drafts),
        incumbent_(incumbent),
        random_(seed),
        search_(problem, random_.next()),
        proposer_(problem, incumbent),
        found_{TaskList(problem)} {}

  bool step(Meter& meter) override {
    if (turns_left_ <= 0) begin_search();
    const std::int64_t before = meter.total();
    turns_left_ -= search_.step(meter) ? 1 : 1 + patience_ / tuning::tabu::kMostIdleTurns;
    if (search_.graph().makespan() < found_.makespan) note_best();
    steps_until_offer_ -= meter.total() - before;
    if (has_news_ && (steps_until_offer_ <= 0 || turns_left_ <= 0)) offer();
    if (turns_left_ <= 0) admit();
    meter.add(std::exchange(steps_, 0));
    return true;
  }

 private:
  struct Elite {
    TaskList list;
    std::int64_t makespan = 0;
    /// By task: midway between its earliest and its latest start.
    std::vector<std::int64_t> times{};
  };

  [[nodiscard]] std::int64_t best_makespan() const {
    const Score best = incumbent_.score();
    if (best >= kEndless) return INT64_MAX;
    return (best.feasible() ? to_time(best.values.front()) : *problem_.model().deadline + best.excess).raw;
  }

  void note_best() {
    const TaskGraph& graph = search_.graph();
    found_.list = graph.list();
    found_.makespan = graph.makespan();
    found_.times.resize(problem_.task_count());
    for (int task = 0; task < problem_.task_count(); ++task)
      found_.times[task] = (graph[task].head + graph.makespan() - graph[task].tail) / 2;
    turns_left_ = patience_;
    has_news_ = found_.makespan < best_makespan();
    steps_ += 2 * problem_.task_count();
  }

  void offer() {
    proposer_.offer(found_.list);
    const std::int64_t steps = proposer_.take_steps();
    steps_ += steps;
    steps_until_offer_ = steps * tuning::offers::kSearchPerOffer;
    has_news_ = false;
  }

  /// A plan that never ends is no use, and the one last found stands in for it.
  TaskList at_random() {
    Order order = problem_.model().jobs.ids().list();
    random_.shuffle(order);
    std::optional<TaskList> list = list_by_queues(proposer_.builder(), order);
    steps_ += proposer_.take_steps() + tuning::steps::kSortFreeTask * problem_.task_count();
    return list ? *std::move(list) : found_.list;
  }

  /// Times rise along every job in both plans, and so they do in a blend of the two.
  TaskList between(const Elite& one, const Elite& other) {
    constexpr int kParts = 16;
    const int share = random_.between(kParts / 4, 3 * kParts / 4);
    TaskList blend = one.list;
    std::ranges::stable_sort(blend.tasks, {}, [&](int task) {
      return Int128{one.times[task]} * share + Int128{other.times[task]} * (kParts - share);
    });
    for (int task = 0; task < problem_.task_count(); ++task) {
      // Copies are alike, so a copy's number in one plan says nothing of the other.
      const bool differs = other.list.choices[task].mode != blend.choices[task].mode;
      if (differs && random_.below(kParts) >= share)
        blend.choices[task].resource = other.list.choices[task].resource;
    }
    steps_ += tuning::steps::kSortFreeTask * problem_.task_count();
    return blend;
  }

  TaskList next_start() {
    using namespace tuning::tabu;
    if (std::optional<TaskList> draft = drafts_.take()) return *std::move(draft);
    const std::int64_t best = best_makespan();
    if (best < seen_makespan_) {
      seen_makespan_ = best;
      if (std::optional<TaskList> news = exact_list_of(problem_, incumbent_.plan())) return *std::move(news);
    }
    if (size_of(elites_) < size_) return at_random();
    const int one = random_.below(size_), other = (one + 1 + random_.below(size_ - 1)) % size_;
    return between(elites_[one], elites_[other]);
  }

  void begin_search() {
    search_.start_from(next_start());
    steps_ += tuning::steps::kSortFreeTask * problem_.task_count();
    note_best();
  }

  /// The share of the tasks that follow another task on their resource than they do in the plan just found.
  [[nodiscard]] double distance_to(const Elite& elite, const std::vector<int>& leaders) const {
    const std::vector<int> own = leaders_in(elite.list);
    int differing = 0;
    for (int task = 0; task < problem_.task_count(); ++task) differing += own[task] != leaders[task] ? 1 : 0;
    return static_cast<double>(differing) / problem_.task_count();
  }

  [[nodiscard]] std::vector<int> leaders_in(const TaskList& list) const {
    std::vector<int> leaders(problem_.task_count()), last(problem_.resource_count(), kNone);
    for (const int task : list.tasks) leaders[task] = std::exchange(last[list.choices[task].resource], task);
    return leaders;
  }

  /// The plan just found takes the place of one that is very like it, or else of the worst.
  void admit() {
    using namespace tuning::tabu;
    lower_to(seen_makespan_, found_.makespan);
    const std::vector<int> leaders = leaders_in(found_.list);
    auto rival = std::ranges::find_if(
        elites_, [&](const Elite& elite) { return distance_to(elite, leaders) < kLeastDistance; });
    steps_ += tuning::steps::kTimeFreeTask * problem_.task_count() * size_of(elites_);
    if (rival == elites_.end() && size_of(elites_) < size_) return elites_.push_back(found_);
    if (rival == elites_.end()) rival = std::ranges::max_element(elites_, {}, &Elite::makespan);
    fruitless_searches_ = found_.makespan < rival->makespan ? 0 : fruitless_searches_ + 1;
    if (found_.makespan <= rival->makespan) *rival = found_;
    if (fruitless_searches_ < kFruitlessSearchesPerElite * size_) return;
    elites_.clear();
    fruitless_searches_ = 0;
    size_ = std::min(size_ + 2, kMostElites);
    patience_ = std::min(patience_ + patience_ / 2, kMostPatience);
  }

  const Problem& problem_;
  Drafts& drafts_;
  Incumbent& incumbent_;
  Random random_;
  TabuSearch search_;
  ListProposer proposer_;
  std::vector<Elite> elites_;
  /// The best plan of the search in hand.
  Elite found_;
  int size_ = tuning::tabu::kFirstElites, fruitless_searches_ = 0;
  /// A search ends after `patience_` turns without a gain.
  std::int64_t patience_ = tuning::tabu::kFirstPatience, turns_left_ = 0;
  std::int64_t seen_makespan_ = INT64_MAX, steps_ = 0, steps_until_offer_ = 0;
  bool has_news_ = false;
};

}  // namespace

bool suits_relinking(const Problem& problem) {
  const Model& model = problem.model();
  return TaskGraph::kSupported.covers(problem.features()) && model.allows_overtaking &&
         !(model.transports_on_machines && problem.features().has(Feature::kTransport)) &&
         model.objectives.front().plain == Objective::kMakespan;
}

std::unique_ptr<Heuristic> make_relinking(const Problem& problem, Drafts& drafts, Incumbent& incumbent,
                                          std::uint64_t seed) {
  return std::make_unique<Relinking>(problem, drafts, incumbent, seed);
}

}  // namespace shopc

#include "special/line/trees/prefix_tree.hpp"

#include "problem/ordering.hpp"
#include "special/line/bounds/bounder.hpp"
#include "special/line/trees/depth_first.hpp"
#include "special/line/trees/dominance.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kChild = 100, kChildPerResource = 10;
}  // namespace tuning::steps

namespace {

class PrefixBrancher {
 public:
  using Bound = Score;
  static constexpr TreeKind kKind = TreeKind::kPrefix;

  explicit PrefixBrancher(const Line& line)
      : line_(line),
        bounder_(line),
        dominance_(line),
        frontiers_(line.job_count() + 1, Frontier(line)),
        open_(line.job_count(), 1) {}

  static Score score(const Score& bound) { return bound; }
  static Score least_reaching(const Score& score) { return score; }

  void place(int depth, Move move) {
    retreat_to(depth);
    prefix_.push_back(move.job);
    open_[move.job] = 0;
    frontiers_[depth + 1] = frontiers_[depth];
    frontiers_[depth + 1].append(line_, move.job);
  }

  Side branch(int depth, const Score& parent, const Score& cutoff, std::vector<Child<Score>>& children,
              Meter& meter) {
    retreat_to(depth);
    if (dominance_.is_dominated(open_, frontiers_[depth], Dominance::kRemember, meter)) return Side::kFront;
    list_next_jobs(line_.model(), prefix_, open_, next_);
    for (const JobId job : next_) {
      Score bound = parent;
      // Once stopped, or at a leaf, the parent's bound will do.
      if (!meter.stopped() && depth + 1 < line_.job_count()) {
        place(depth, {job, Side::kFront});
        meter.add(tuning::steps::kChild + tuning::steps::kChildPerResource * line_.resource_count());
        if (dominance_.is_dominated(open_, frontiers_[depth + 1], Dominance::kOnlyAsk, meter)) continue;
        open_jobs_.clear();
        for (const JobId other : line_.jobs())
          if (open_[other]) open_jobs_.push_back(other);
        raise_to(bound, bounder_.bound({prefix_, open_jobs_, open_}, frontiers_[depth + 1], cutoff));
        meter.add(bounder_.effort());
      }
      if (bound < cutoff) children.push_back({bound, job});
    }
    return Side::kFront;
  }

 private:
  void retreat_to(int depth) {
    for (; size_of(prefix_) > depth; prefix_.pop_back()) open_[prefix_.back()] = 1;
  }

  const Line& line_;
  Bounder bounder_;
  Dominance dominance_;
  std::vector<Frontier> frontiers_;
  std::vector<char> open_;
  Order prefix_, next_, open_jobs_;
};

}  // namespace

std::unique_ptr<Tree> make_prefix_tree(const Line& line, Incumbent& incumbent) {
  return std::make_unique<DepthFirst<PrefixBrancher>>(line, incumbent, line);
}

}  // namespace shopc

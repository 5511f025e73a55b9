// The children that a beam keeps for its next depth.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

namespace shopc {

/// A Candidate has a `guide`, of which less is better, and sorts by that first. Up to twice the width may gather
/// before the worst are dropped, so that adding one takes constant time on average.
template <class Candidate>
class Shortlist {
 public:
  void reset(std::size_t width) {
    width_ = width;
    candidates_.clear();
    threshold_ = kNoThreshold;
  }

  /// The guide of the best candidate that has been dropped. A beam need offer none as bad.
  [[nodiscard]] double threshold() const { return threshold_; }
  [[nodiscard]] bool has_dropped_any() const { return threshold_ != kNoThreshold; }

  void add(const Candidate& candidate) { candidates_.push_back(candidate); }
  void trim_if_crowded() {
    if (candidates_.size() > 2 * width_) trim();
  }

  /// At most the width of them.
  const std::vector<Candidate>& best_first() {
    if (candidates_.size() > width_) trim();
    std::sort(candidates_.begin(), candidates_.end());
    return candidates_;
  }

 private:
  static constexpr double kNoThreshold = std::numeric_limits<double>::infinity();

  void trim() {
    std::nth_element(candidates_.begin(), candidates_.begin() + width_, candidates_.end());
    threshold_ = candidates_[width_].guide;
    candidates_.resize(width_);
  }

  std::size_t width_ = 0;
  double threshold_ = kNoThreshold;
  std::vector<Candidate> candidates_;
};

}  // namespace shopc

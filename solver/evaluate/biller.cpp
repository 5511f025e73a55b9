#include "evaluate/biller.hpp"

#include "base/index.hpp"

namespace shopc {

namespace tuning::rehire {
/// With more stretches than make this many pairs, a hire is only tried from nearby ones, from the last hire's own
/// and from the first.
inline constexpr int kMostPairs = 250'000, kLeastReach = 8;
}  // namespace tuning::rehire

Biller::Stretch Biller::stretch_for(const Use& use) {
  return {use, at_hire_.get(use.from, [&] { return tariff_->at_hire(use.from); }),
          at_return_.get(use.until, [&] { return tariff_->at_return(use.until); })};
}

Amount Biller::cost_of(const Stretch& first, const Stretch& last) {
  const Time length = tariff_->length(first.hired, last.returned);
  ++effort_;
  return prices_.get(length, [&] { return tariff_->price(length); });
}

// Two hires never cost less than one of both their lengths, so a return pays only where it saves some length.
void Biller::join_into_stretches(std::span<const Use> uses) {
  stretches_.clear();
  for (const Use& use : uses) {
    const Stretch own = stretch_for(use);
    if (stretches_.empty() || tariff_->length(stretches_.back().hired, stretches_.back().returned) +
                                      tariff_->length(own.hired, own.returned) <
                                  tariff_->length(stretches_.back().hired, own.returned)) {
      stretches_.push_back(own);
    } else {
      stretches_.back().use.until = use.until;
      stretches_.back().returned = own.returned;
    }
  }
  effort_ += size_of(uses);
}

void Biller::cover_stretches() {
  const int count = size_of(stretches_),
            reach = std::max(tuning::rehire::kMostPairs / count, tuning::rehire::kLeastReach);
  covers_.assign(count + 1, {});
  for (int end = 1; end <= count; ++end) {
    const auto hired_from = [&](int from) {
      return Cover{covers_[from].cost + cost_of(stretches_[from], stretches_[end - 1]), covers_[from].hires + 1,
                   from};
    };
    Cover best = std::min(hired_from(covers_[end - 1].last_from), hired_from(0));
    for (int from = std::max(1, end - reach); from < end; ++from) lower_to(best, hired_from(from));
    covers_[end] = best;
  }
  hires_.resize(covers_.back().hires);
  for (int end = count; end > 0; end = covers_[end].last_from) {
    const Cover& cover = covers_[end];
    const Use& first = stretches_[cover.last_from].use;
    hires_[cover.hires - 1] = {first.from, stretches_[end - 1].use.until,
                               cover.cost - covers_[cover.last_from].cost, first.number};
  }
}

std::span<const HireSpan> Biller::hires_for(std::span<const Use> uses, Time makespan) {
  effort_ = 0;
  if (may_rehire_) {
    join_into_stretches(uses);
    cover_stretches();
    return hires_;
  }
  HireSpan hire = span_for(*hiring_, {uses.front().from, uses.back().until, uses.front().number}, makespan);
  if (tariff_ != nullptr) {
    const Stretch whole = stretch_for({hire.hired, std::max(hire.hired, hire.returned)});
    hire.cost = cost_of(whole, whole);
  }
  hires_.assign(1, hire);
  return hires_;
}

}  // namespace shopc

#include "special/line/chosen/length_search.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kBox = 100;
}  // namespace tuning::steps

namespace tuning::chosen {
inline constexpr int kMostRoundsInABox = 3;
}  // namespace tuning::chosen

namespace {

bool has_greater_bound(const Box& a, const Box& b) { return a.bound > b.bound; }

void add_box(Boxes& boxes, Box box) {
  boxes.push_back(std::move(box));
  std::ranges::push_heap(boxes, has_greater_bound);
}

/// How much more rent than `least` has a plan may pay and still beat `cutoff`, as `least` does. Nothing if there is
/// no limit.
std::optional<Amount> spare_rent(const Model& model, const Metrics& least, const Score& cutoff) {
  if (!cutoff.feasible()) return std::nullopt;
  for (std::size_t rank = 0; rank < model.objectives.size(); ++rank) {
    const Goal& goal = model.objectives[rank];
    const Amount room = cutoff.values[rank] - least[goal];
    if (!goal.counts(Objective::kRentalCost)) {
      if (room) return std::nullopt;
      continue;
    }
    const std::int64_t factor = goal.factor(Objective::kRentalCost).raw;
    if (room.raw / factor > Int128{kLargestRaw} * kLargestRaw / kScale * 10) return std::nullopt;
    const Amount spare{room.raw / factor * kScale + room.raw % factor * kScale / factor};
    Metrics dearest = least;
    dearest.rental_cost += spare;
    return score_of(model, dearest) < cutoff ? spare : spare - Amount{1};
  }
  return std::nullopt;
}

}  // namespace

Boxes LengthSearch::whole(Pass& pass) {
  Box box{{}, HireRanges(line_.resource_count())};
  holder_.find_shortest(pass, box.ranges, line_.model().deadline.value_or(kNever));
  return {box};
}

bool LengthSearch::share_out(Amount spare_rent, HireRanges& ranges) const {
  bool is_too_long = false;
  for (const int stint : holder_.priced()) {
    HireRange& range = ranges[stint];
    const Amount most = price(stint, range.shortest) + spare_rent;
    lower_to(range.longest, holder_.on_grid(holder_.tariff(stint).longest_for(most)));
    is_too_long |= holder_.length(stint) > range.longest;
  }
  return is_too_long;
}

std::optional<Metrics> LengthSearch::examine(Pass& pass, Box& box, const Score& cutoff) {
  const Model& model = line_.model();
  const Time latest = cutoff.feasible() ? model.deadline.value_or(kNever) : kNever;
  for (int round = 1;; ++round) {
    if (holder_.hold_back(pass, box.ranges, latest) == Holder::Outcome::kImpossible) return std::nullopt;
    Metrics least = pass.finish();
    least.waiting = {};
    least.rental_cost = holder_.least_rehire_rent();
    for (const int stint : holder_.priced()) {
      HireRange& range = box.ranges[stint];
      raise_to(range.shortest, holder_.tariff(stint).least_length(holder_.reach(stint).load));
      if (range.shortest > range.longest) return std::nullopt;
      least.rental_cost += price(stint, range.shortest);
    }
    raise_to(box.bound, score_of(model, least));
    if (box.bound >= cutoff) return std::nullopt;
    const std::optional<Amount> spare = spare_rent(model, least, cutoff);
    if (!spare || !share_out(*spare, box.ranges) || round == tuning::chosen::kMostRoundsInABox) return least;
  }
}

std::optional<Box> LengthSearch::cut(Box& box, Metrics least) const {
  int widest = kNone;
  Amount width;
  for (const int stint : holder_.priced()) {
    const HireRange& range = box.ranges[stint];
    const Amount own = price(stint, std::min(holder_.length(stint), range.longest)) - price(stint, range.shortest);
    if (own > width) {
      width = own;
      widest = stint;
    }
  }
  if (widest == kNone) return std::nullopt;
  HireRange& range = box.ranges[widest];
  const Amount cheapest = price(widest, range.shortest);
  const Time middle = holder_.on_grid(holder_.tariff(widest).longest_for(cheapest + Amount{width.raw / 2}));
  Box longer = box;
  range.longest = middle;
  longer.ranges[widest].shortest = middle + holder_.grid();
  least.rental_cost += price(widest, middle + holder_.grid()) - cheapest;
  raise_to(longer.bound, score_of(line_.model(), least));
  return longer;
}

std::optional<Score> LengthSearch::find(Pass& pass, Boxes& boxes, const Score& cutoff, int& examinations,
                                        Meter& meter) {
  while (least_bound(boxes) < cutoff) {
    if (examinations <= 0 || meter.stopped()) return std::nullopt;
    --examinations;
    std::ranges::pop_heap(boxes, has_greater_bound);
    Box box = std::move(boxes.back());
    boxes.pop_back();
    const std::optional<Metrics> least = examine(pass, box, cutoff);
    meter.add(tuning::steps::kBox + pass.take_effort());
    if (!least) continue;

    Metrics earliest = *least;
    earliest.rental_cost = holder_.rent() + holder_.least_rehire_rent();
    const Score score = score_of(line_.model(), earliest);
    if (score >= cutoff)
      if (std::optional<Box> longer = cut(box, *least); longer && longer->bound < cutoff)
        add_box(boxes, *std::move(longer));
    add_box(boxes, std::move(box));
    if (score < cutoff) return score;
  }
  boxes.clear();
  return std::nullopt;
}

}  // namespace shopc

#include "support/shops.hpp"

#include <fmt/format.h>

#include "base/random.hpp"
#include "problem/ordering.hpp"
#include "sema/compilation.hpp"

namespace shopc::test {
namespace {

class ShopWriter {
 public:
  explicit ShopWriter(const Recipe& recipe) : recipe_(recipe), random_(recipe.seed), has_units_(recipe.machines) {}

  std::string write() {
    for (int machine = 0; machine < recipe_.machines; ++machine) write_machine(machine);
    for (int job = 0; job < recipe_.jobs; ++job) write_job(job);
    write_clusters();
    write_settings();
    return text_;
  }

 private:
  [[nodiscard]] bool has(Feature feature) const { return (recipe_.features & feature) != 0; }
  bool sometimes(Feature feature, int one_in = 2) { return has(feature) && random_.below(one_in) == 0; }

  [[nodiscard]] int sized(int time) const { return recipe_.is_tiny ? (time + 3) / 4 : time; }

  /// Below `count` times the scale.
  std::int64_t stretched(int count) {
    const std::int64_t time = random_.below(sized(count)) * recipe_.scale;
    return recipe_.scale == 1 ? time : time + random_.below(2);
  }

  // Each draw is a statement of its own, since the order of evaluating arguments differs between compilers.
  void add(std::string_view words, std::int64_t number) { text_ += fmt::format("{}{}", words, number); }

  void write_terms() {
    if (sometimes(kDates)) {
      add(" { rent ", random_.between(10, 60));
      text_ += " per day";
      if (sometimes(kHireTerms))
        text_ += fmt::format(", {} per {}", random_.between(30, 150), random_.below(2) == 0 ? "week" : "3 days");
    } else {
      add(" { rent ", random_.between(0, 9));
      const bool has_period = sometimes(kPeriods);
      if (has_period) add(" per ", random_.between(2, sized(12)));
      if (sometimes(kHireTerms)) {
        add(", rent ", random_.between(5, 40));
        add(" per ", random_.between(sized(12) + 1, sized(24)));
      }
    }
    if (sometimes(kHireTerms)) add(", delivery ", random_.between(1, 12));
    if (sometimes(kHireTerms, 3)) add(", minimum ", random_.between(1, sized(30)));
    if (sometimes(kHireTerms)) text_ += ", charged when_open";
    if (recipe_.chooses_times && sometimes(kRehire)) text_ += ", rehire";
  }

  void write_machine(int machine) {
    add("machine M", machine);
    write_terms();
    const std::size_t before_windows = text_.size();
    while (sometimes(kWindows)) {
      const int from = random_.below(sized(8) * recipe_.jobs);
      add(", unavailable ", from);
      add("..", from + random_.between(1, sized(8)));
    }
    const bool has_shifts = sometimes(kShifts);
    if (has_shifts) {
      const int from = random_.between(sized(8), sized(30));
      add(", unavailable ", from);
      add("..", from + random_.between(1, sized(8)));
      add(" every ", random_.between(sized(16), sized(24)));
    }
    if (!has_shifts && sometimes(kDates)) {
      static constexpr std::array kHours{"mon..fri 08:00..17:00", "daily 22:00..06:00", "sun..wed 01:00..23:00"};
      text_ += fmt::format(", hours {}", kHours[random_.below(size_of(kHours))]);
    }
    if (sometimes(kForbid, 4)) text_ += ", interruptions resume";
    if ((!has(kForbid) || text_.size() == before_windows) && sometimes(kNoIdle)) text_ += ", no_idle";
    has_units_[machine] = sometimes(kUnits);
    if (has_units_[machine])
      text_ += fmt::format(", unit M{0}a {{ available {1} }}, unit M{0}b", machine,
                           random_.between(1, 6 * recipe_.jobs));
    text_ += " }\n";
    if (!sometimes(kChangeovers)) return;
    text_ += fmt::format("changeover M{} {{\nfrom | f0 | f1 | f2", machine);
    for (int cell = 0; cell < 9; ++cell)
      add(cell % 3 == 0 ? fmt::format("\nf{} | ", cell / 3) : " | ", random_.below(sized(9)));
    text_ += "\n}\n";
  }

  void write_job(int job) {
    add("job j", job);
    add(" { family f", random_.below(3));
    const int sure_visit = random_.below(recipe_.machines);
    for (int machine = 0; machine < recipe_.machines; ++machine) {
      const std::string name = fmt::format(", M{}", machine);
      if (machine != sure_visit && sometimes(kSkips, 4)) {
        text_ += name + " -";
        continue;
      }
      const std::int64_t work = random_.between(1, sized(12) - (recipe_.is_tiny ? 1 : 0)) * recipe_.scale;
      add(name + " ", sometimes(kZeroTimes, 5) ? 0 : work + random_.below(2));
      if (sometimes(kDecimals)) add(" @ 0.", random_.between(1, 9));
      if (has(kSetups)) add(name + ".setup ", stretched(7));
      if (has(kTransport)) add(name + ".transport ", stretched(6));
      if (!has_units_[machine]) continue;
      add(name + "a.cost ", random_.between(1, 4));
      add(name + "b.cost ", random_.between(1, 4));
    }
    if (sometimes(kReleases)) add(", release ", stretched(5 * recipe_.jobs));
    if (sometimes(kSumObjectives)) add(", due ", random_.below(sized(10) * recipe_.jobs));
    if (sometimes(kSumObjectives)) add(", weight ", random_.below(4));
    text_ += " }\n";
  }

  void write_clusters() {
    std::vector<int> jobs = indexes(recipe_.jobs);
    random_.shuffle(jobs);
    for (const Feature kind : {kBlocks, kGroups}) {
      const int size = random_.between(2, 3);
      if (!has(kind) || size_of(jobs) < size) continue;
      for (int member = 0; member < size; ++member, jobs.pop_back())
        add(member > 0 ? ", j" : kind == kBlocks ? "block j" : "group j", jobs.back());
      text_ += '\n';
    }
  }

  void write_settings() {
    const std::string_view ruled = has(kLatest) ? "latest" : kPolicyNames[std::min(2, random_.below(4))];
    text_ += fmt::format("rental {}\n", recipe_.chooses_times ? "cheapest" : ruled);
    if (sometimes(kSetups)) text_ += "setups after\n";
    if (sometimes(kTransport, 3)) text_ += "transports on_machines\n";
    if (has(kDates)) text_ += fmt::format("start 2027-03-0{} 2{}:00\n", 1 + recipe_.seed % 7, random_.below(4));
    if (has(kForbid)) text_ += "interruptions forbid\n";
    if (has(kAnyRoute) && recipe_.machines <= 3) text_ += "route any\n";
    if (has(kDeadline))
      text_ += fmt::format("deadline {}\n",
                           sized(random_.between(6, 12)) * recipe_.scale * (recipe_.jobs + recipe_.machines));
    std::vector<int> objectives = indexes(has(kSumObjectives) ? static_cast<int>(Objective::kMaxTardiness) + 1 : 2);
    random_.shuffle(objectives);
    objectives.resize(random_.between(1, std::min(3, size_of(objectives))));
    if (recipe_.chooses_times && std::ranges::count(objectives, 0) == 0 && random_.below(4) != 0)
      objectives.insert(objectives.begin() + random_.below(size_of(objectives) + 1), 0);
    for (const int objective : objectives) {
      text_ += objective == objectives.front() ? "minimize " : sometimes(kWeightedSums) ? " + " : ", ";
      if (sometimes(kWeightedSums)) text_ += fmt::format("{} * ", random_.below(20) / 2.0);
      text_ += kObjectiveNames[objective];
    }
    text_ += '\n';
  }

  Recipe recipe_;
  Random random_;
  std::vector<bool> has_units_;
  std::string text_;
};

}  // namespace

Model model_of(const std::string& text, const std::string& name) {
  Compilation compilation;
  if (!compilation.compile(name, text))
    throw std::runtime_error(compilation.diagnostics.take(compilation.sources, false, true));
  return std::move(compilation.model);
}

std::string messages_for(const std::string& text, const std::string& name) {
  Compilation compilation;
  compilation.compile(name, text);
  return compilation.diagnostics.take(compilation.sources, false, false);
}

std::string random_shop(const Recipe& recipe) { return ShopWriter(recipe).write(); }

void for_each_plan(const Model& model,
                   const std::function<void(const Line&, const Order&, const Metrics&)>& visit) {
  for_each_route(model, [&](const Route& route) {
    const Line line(model, route);
    if (line.obstacle()) return true;
    Evaluator evaluator(line);
    Order order = model.jobs.ids().list();
    do {
      if (broken_cluster(model, order) == kNone) visit(line, order, evaluator.measure(order));
    } while (std::next_permutation(order.begin(), order.end()));
    return true;
  });
}

Optimum brute_force(const Model& model) {
  Optimum best;
  for_each_plan(model, [&](const Line& line, const Order& order, const Metrics& metrics) {
    if (const Score score = score_of(model, metrics); score < best.score) best = {score, {line.route(), order}};
  });
  return best;
}

Solution solve_fully(const Model& model, const SearchOptions& options) {
  Budget budget;
  return solve(model, options, budget);
}

}  // namespace shopc::test

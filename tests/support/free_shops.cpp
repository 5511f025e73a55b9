#include "support/free_shops.hpp"

#include <fmt/format.h>

#include "base/random.hpp"
#include "problem/ordering.hpp"

namespace shopc::test {
namespace {

class FreeShopWriter {
 public:
  explicit FreeShopWriter(const FreeRecipe& recipe) : recipe_(recipe), random_(recipe.seed) {}

  std::string write() {
    for (int machine = 0; machine < recipe_.machines; ++machine) write_machine(machine);
    for (int job = 0; job < recipe_.jobs; ++job) write_job(job);
    write_settings();
    return text_;
  }

 private:
  [[nodiscard]] bool has(FreeFeature feature) const { return (recipe_.features & feature) != 0; }
  bool sometimes(FreeFeature feature, int one_in = 2) { return has(feature) && random_.below(one_in) == 0; }
  void add(std::string_view words, int number) { text_ += fmt::format("{}{}", words, number); }
  void add_fine(std::string_view words, int whole) {
    add(words, whole);
    if (recipe_.is_fine) text_ += fmt::format(".{:06}", random_.below(1'000'000));
  }
  int any_work() { return sometimes(kFreeZeroTimes, 4) ? 0 : random_.between(1, recipe_.longest); }
  int any_instant() { return random_.below(recipe_.longest * (recipe_.jobs + recipe_.machines)); }

  void write_machine(int machine) {
    add("machine M", machine);
    add_fine(" { rent ", random_.between(1, 9));
    if (sometimes(kFreeHireTerms)) add(" per ", random_.between(2, 2 * recipe_.longest));
    if (sometimes(kFreeHireTerms)) add_fine(", delivery ", random_.between(1, 9));
    if (sometimes(kFreeHireTerms)) text_ += ", charged when_open";
    if (sometimes(kFreeHireTerms, 3)) {
      text_ += ", rehire";
      rehires_ = true;
    }
    if (sometimes(kFreeCopies)) {
      add(", count ", random_.between(2, 3));
      add(", owned ", random_.below(2));
    }
    if (sometimes(kFreeWindows)) {
      const int from = any_instant();
      add(", unavailable ", from);
      add("..", from + random_.between(1, recipe_.longest));
      if (sometimes(kFreeWindows)) add(" every ", 2 * recipe_.longest + 1);
    }
    if (sometimes(kFreeNoIdle)) {
      text_ += ", no_idle";
    } else if (sometimes(kFreeWindows)) {
      text_ += ", interruptions forbid";
    }
    if (sometimes(kFreeBlocking)) text_ += ", blocking";
    text_ += " }\n";
    if (!sometimes(kFreeChangeovers)) return;
    text_ += fmt::format("changeover M{} {{\nfrom | f0 | f1", machine);
    for (int cell = 0; cell < 4; ++cell)
      add(cell % 2 == 0 ? fmt::format("\nf{} | ", cell / 2) : " | ", random_.below(recipe_.longest));
    text_ += "\n}\n";
  }

  /// Returns the machines that they name.
  std::vector<char> write_steps() {
    std::vector<char> is_visited(recipe_.machines);
    for (int step = 0, count = random_.between(1, std::max(2, recipe_.machines)); step < count; ++step) {
      const int first = random_.below(recipe_.machines);
      const int alternatives = recipe_.machines > 1 && random_.below(3) == 0 ? 2 : 1;
      for (int which = 0; which < alternatives; ++which) {
        const int machine = (first + which) % recipe_.machines;
        is_visited[machine] = 1;
        add(which > 0 ? " or M" : step > 0 ? " -> M" : ", steps M", machine);
        add_fine(" ", any_work());
      }
    }
    return is_visited;
  }

  void write_job(int job) {
    add("job j", job);
    add(" { family f", random_.below(2));
    const bool has_steps = has(kFreeSteps) && random_.below(4) != 0;
    const std::vector<char> is_visited = has_steps ? write_steps() : std::vector<char>(recipe_.machines, 1);
    for (int machine = 0; machine < recipe_.machines; ++machine) {
      const std::string name = fmt::format(", M{}", machine);
      if (is_visited[machine] == 0) continue;
      if (!has_steps) add_fine(name + " ", any_work());
      if (has(kFreeSetups)) add(name + ".setup ", random_.below(recipe_.longest));
      if (has(kFreeTransport)) add(name + ".transport ", random_.below(recipe_.longest));
      if (sometimes(kFreeWaits)) add(name + ".max_wait ", random_.below(2) * random_.below(recipe_.longest));
    }
    if (sometimes(kFreeReleases)) add(", release ", any_instant() / 2);
    if (sometimes(kFreeDeadlines)) add(", deadline ", recipe_.longest + any_instant());
    if (sometimes(kFreeObjectives)) add(", due ", any_instant());
    if (sometimes(kFreeObjectives)) add(", weight ", random_.below(4));
    text_ += " }\n";
  }

  void write_settings() {
    static constexpr std::array kPolicies{"cheapest", "cheapest", "from_start", "together"};
    text_ += fmt::format("rental {}\n", kPolicies[rehires_ ? 0 : random_.below(size_of(kPolicies))]);
    if (has(kFreeOpenRoute)) text_ += "route open\n";
    if (has(kFreeOvertaking)) text_ += "overtaking allow\n";
    if (sometimes(kFreeSetups)) text_ += "setups after\n";
    if (sometimes(kFreeTransport, 3)) text_ += "transports on_machines\n";
    if (sometimes(kFreeDeadlines, 3)) text_ += fmt::format("deadline {}\n", 2 * recipe_.longest + any_instant());
    for (int later = 0; later + 1 < recipe_.jobs; ++later)
      if (sometimes(kFreePrecedences))
        text_ += fmt::format("precedence j{} -> j{}\n", random_.between(later + 1, recipe_.jobs - 1), later);
    // Any word for free shops makes every policy choose its times.
    text_ += "job last { deadline 1000000";
    for (int machine = 0; machine < recipe_.machines; ++machine)
      text_ += fmt::format(", M{} {}", machine, machine == 0 || recipe_.longest > 3 ? "1" : "-");
    text_ += ", family f0 }\nminimize ";
    text_ += has(kFreeObjectives) ? any_objectives() : "makespan\n";
  }

  std::string any_objectives() {
    const int other = random_.between(1, size_of(kObjectiveNames) - 1);
    static constexpr std::array kForms{"rental_cost, {}\n", "{}, rental_cost\n", "rental_cost + 3 * {}\n", "{}\n"};
    return fmt::format(fmt::runtime(kForms[random_.below(size_of(kForms))]), kObjectiveNames[other]);
  }

  FreeRecipe recipe_;
  Random random_;
  std::string text_;
  bool rehires_ = false;
};

}  // namespace

std::string random_free_shop(const FreeRecipe& recipe) { return FreeShopWriter(recipe).write(); }

}  // namespace shopc::test

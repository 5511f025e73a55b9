#include "support/free_shops.hpp"

#include <fmt/format.h>

#include "base/random.hpp"
#include "problem/ordering.hpp"

namespace shopc::test {
namespace {

class FreeShopWriter {
 public:
  explicit FreeShopWriter(const FreeRecipe& recipe) : recipe_(recipe), random_(recipe.seed) {
    if (sometimes(kFreeTasks, 3) && !has(kFreeLoads)) recipe_.machines = 0;
    if (has(kFreeOvertime)) recipe_.features |= kFreeCalendars;
    // A load cannot go with these.
    if (has(kFreeLoads)) recipe_.features &= ~(kFreeZeroTimes | kFreeNoIdle);
  }

  std::string write() {
    if (has(kFreeCalendars)) write_calendars();
    write_crews();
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

  [[nodiscard]] bool holds_things() const { return has(kFreePools) || has(kFreeHeldPlant); }

  [[nodiscard]] bool takes_loads(int machine) const { return machine == 0 && has(kFreeLoads); }

  std::string any_shift() {
    const int from = random_.below(4);
    return fmt::format("hours daily 0{}:00..0{}:00", from, from + random_.between(2, 4));
  }

  void write_overtime(std::string_view joint) {
    const int from = random_.below(8);
    text_ += fmt::format("{}overtime {} 0{}:00..0{}:00 at {}", joint, random_.below(6) == 0 ? "mon" : "2027-03-01",
                         from, from + random_.between(1, 2), random_.between(1, 9));
  }

  /// A running rate is a multiple of six, so that no part of a pool is rounded.
  void write_further_terms() {
    if (sometimes(kFreeCosts)) add(", running ", 6 * random_.between(1, 2));
    if (sometimes(kFreeOvertime, 6)) write_overtime(", ");
  }

  void write_calendars() {
    text_ += "start 2027-03-01\n";
    if (sometimes(kFreeCalendars) || has(kFreeOvertime)) text_ += any_shift() + "\nhours daily 08:00..23:00\n";
    if (sometimes(kFreeCalendars, 4)) text_ += "hours 2027-03-01 06:00..07:00\n";
    text_ += fmt::format("calendar C {{ {}, hours daily 09:00..24:00 }}\n", any_shift());
  }

  void write_window() {
    const int from = any_instant();
    add(" ", from);
    add("..", from + random_.between(1, recipe_.longest));
    if (sometimes(kFreeWindows)) add(" every ", 2 * recipe_.longest + 1);
  }

  void write_windows(int count) {
    if (sometimes(kFreeWindows)) {
      text_ += ", unavailable";
      write_window();
    }
    if (count > 1 && sometimes(kFreeOddCopies)) {
      text_ += ", unavailable";
      write_window();
      add(" copy ", random_.between(1, count));
    }
  }

  void write_rate(std::string_view words) {
    add(words, random_.between(1, 9));
    if (sometimes(kFreeCosts)) add(" per ", random_.between(2, 2 * recipe_.longest));
  }

  /// Returns its count.
  int write_terms(bool has_copies) {
    add_fine(" { rent ", random_.between(1, 9));
    if (sometimes(kFreeHireTerms)) add(" per ", random_.between(2, 2 * recipe_.longest));
    if (sometimes(kFreeHireTerms)) add_fine(", delivery ", random_.between(1, 9));
    if (sometimes(kFreeHireTerms)) text_ += ", charged when_open";
    if (sometimes(kFreeHireTerms, 3)) {
      text_ += ", rehire";
      rehires_ = true;
    }
    const int count = has_copies ? random_.between(2, 3) : 1;
    if (has_copies) text_ += fmt::format(", count {}, owned {}", count, random_.below(2));
    write_further_terms();
    return count;
  }

  /// P and Q are pools, S is the setter, and H is plant that steps hold.
  void write_crews() {
    if (has(kFreePools)) {
      const int count = random_.between(1, 3);
      add("crew P { count ", count);
      if (sometimes(kFreeCalendars))
        text_ += fmt::format(", {} count {}, hours daily 07:00..24:00", any_shift(), random_.between(1, 3));
      write_windows(count);
      write_further_terms();
      text_ += sometimes(kFreeCalendars) ? " }\ncrew Q { calendar C }\n" : " }\ncrew Q\n";
    }
    if (has(kFreeSetters)) {
      text_ += "crew S";
      if (sometimes(kFreeHireTerms)) {
        write_terms(false);
      } else {
        text_ += " { count 1";
      }
      write_windows(1);
      text_ += " }\n";
    }
    if (!has(kFreeHeldPlant)) return;
    text_ += "machine H";
    if (sometimes(kFreeHeldPlant, 4)) {
      add(" { count 3, delivery ", random_.between(1, 9));
      plant_count_ = 3;
    } else {
      plant_count_ = write_terms(sometimes(kFreeHeldPlant));
    }
    write_windows(plant_count_);
    if (sometimes(kFreeWindows, 4)) text_ += ", interruptions forbid";
    if (sometimes(kFreePools, 4)) text_ += ", needs 1/2 P";
    text_ += " }\n";
  }

  std::string any_pool() {
    static constexpr std::array kPools{"P", "P", "1/2 P", "2/3 P", "Q", "(P or Q)"};
    return kPools[random_.below(size_of(kPools))];
  }
  std::string any_needs() {
    std::string plant = plant_count_ > 1 && random_.below(3) == 0 ? "2 H" : "H";
    if (!has(kFreePools)) return plant;
    if (!sometimes(kFreeHeldPlant)) return any_pool();
    return std::array{plant, plant + " + " + any_pool(), "(Q or " + plant + ")"}[random_.below(3)];
  }

  void write_machine(int machine) {
    add("machine M", machine);
    write_windows(write_terms(sometimes(kFreeCopies)));
    if (sometimes(kFreePools, 3)) text_ += ", needs " + any_pool();
    if (sometimes(kFreeSetters, 4)) {
      text_ += ", setup_needs none";
    } else if (has(kFreeSetters)) {
      text_ += sometimes(kFreePools, 4) ? ", setup_needs (S or Q)" : ", setup_needs S";
    }
    if (sometimes(kFreeNoIdle) && !holds_things() && !has(kFreeSetters) && !has(kFreeCalendars)) {
      text_ += ", no_idle";
    } else if (sometimes(kFreeWindows)) {
      text_ += ", interruptions forbid";
    }
    if (takes_loads(machine)) {
      add(", holds ", random_.between(2, 3));
    } else if (sometimes(kFreeBlocking)) {
      text_ += ", blocking";
    }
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
        if (sometimes(kFreeSetters)) add(" setup ", random_.between(1, recipe_.longest));
        if (holds_things() && !takes_loads(machine) && random_.below(2) == 0) text_ += " with " + any_needs();
      }
    }
    return is_visited;
  }

  void write_task() {
    add_fine(", takes ", random_.below(8) == 0 ? 0 : random_.between(1, recipe_.longest));
    if (sometimes(kFreeTasks, 4)) text_ += " elapsed";
    if (holds_things() && random_.below(4) != 0) text_ += ", needs " + any_needs();
  }

  /// Like the precedences, it comes from a job with a higher number.
  void write_link(int job) {
    static constexpr std::array kKinds{"", "", " SS", " FF", " SF"};
    text_ += fmt::format(", after j{}{}", random_.between(job + 1, recipe_.jobs - 1),
                         kKinds[random_.below(size_of(kKinds))]);
    if (sometimes(kFreeLinks)) {
      add(random_.below(3) == 0 ? " - " : " + ", random_.between(1, recipe_.longest));
      if (sometimes(kFreeCalendars)) text_ += " elapsed";
    }
    if (sometimes(kFreeLinks, 3)) add(" max_wait ", random_.below(2) * random_.below(recipe_.longest));
  }

  void write_operations() {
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
  }

  void write_job(int job) {
    add("job j", job);
    add(" { family f", has(kFreeLoads) ? random_.below(4) / 3 : random_.below(2));
    if (sometimes(kFreeLoads, 3)) text_ += ", size 2";
    if (recipe_.machines == 0 || (has(kFreeTasks) && random_.below(4) != 0)) {
      write_task();
    } else {
      write_operations();
    }
    if (sometimes(kFreeCalendars, 4) && !has(kFreeLoads)) text_ += ", calendar C";
    for (int link = 0; link < 2 && job + 1 < recipe_.jobs; ++link)
      if (sometimes(kFreeLinks)) write_link(job);
    if (sometimes(kFreeReleases)) add(", release ", any_instant() / 2);
    if (sometimes(kFreeDeadlines)) add(", deadline ", recipe_.longest + any_instant());
    if (sometimes(kFreeObjectives)) {
      add(", due ", any_instant());
      if (sometimes(kFreeCosts)) write_rate(", penalty ");
    }
    if (sometimes(kFreeObjectives)) add(", weight ", random_.below(4));
    text_ += " }\n";
  }

  void write_settings() {
    static constexpr std::array kPolicies{"cheapest", "cheapest", "from_start", "together"};
    text_ += fmt::format("rental {}\n", kPolicies[rehires_ ? 0 : random_.below(size_of(kPolicies))]);
    if (has(kFreeOpenRoute) && recipe_.machines > 0) text_ += "route open\n";
    if (has(kFreeOvertaking)) text_ += "overtaking allow\n";
    if (sometimes(kFreeSetups)) text_ += "setups after\n";
    if (sometimes(kFreeTransport, 3) && !has(kFreeLoads) && !has(kFreeCosts)) text_ += "transports on_machines\n";
    if (sometimes(kFreeCosts)) write_rate("\noverhead ");
    for (int offers = has(kFreeOvertime) ? random_.between(1, 2) : 0; offers > 0; --offers) write_overtime("\n");
    text_ += "\n";
    if (sometimes(kFreeDeadlines, 3)) text_ += fmt::format("deadline {}\n", 2 * recipe_.longest + any_instant());
    for (int later = 0; later + 1 < recipe_.jobs; ++later)
      if (sometimes(kFreePrecedences))
        text_ += fmt::format("precedence j{} -> j{}\n", random_.between(later + 1, recipe_.jobs - 1), later);
    // Any word for free shops makes every policy choose its times.
    text_ += recipe_.machines == 0 ? "job last { takes 0" : "job last { deadline 1000000";
    for (int machine = 0; machine < recipe_.machines; ++machine)
      text_ += fmt::format(", M{} {}", machine, machine == 0 || recipe_.longest > 3 ? "1" : "-");
    text_ += ", family f0 }\n";
    // Only a machine that is held needs no time in each job.
    if (has(kFreeHeldPlant) && std::ranges::count(text_, 'H') == 1) text_ += "job held { takes 1, needs H }\n";
    text_ += "minimize ";
    text_ += has(kFreeObjectives) ? any_objectives() : "makespan\n";
  }

  std::string any_objectives() {
    const int other = random_.between(1, static_cast<int>(Objective::kMaxTardiness));
    static constexpr std::array kForms{"rental_cost, {}\n", "{}, rental_cost\n", "rental_cost + 3 * {}\n", "{}\n"};
    return fmt::format(fmt::runtime(kForms[random_.below(size_of(kForms))]), kObjectiveNames[other]);
  }

  FreeRecipe recipe_;
  Random random_;
  std::string text_;
  bool rehires_ = false;
  int plant_count_ = 0;
};

}  // namespace

std::string random_free_shop(const FreeRecipe& recipe) { return FreeShopWriter(recipe).write(); }

}  // namespace shopc::test

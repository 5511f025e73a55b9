// The timing rules, each on a shop small enough to work by hand.
#include <gtest/gtest.h>

#include "check/checker.hpp"
#include "evaluate/split/allocation.hpp"
#include "problem/ordering.hpp"
#include "support/shops.hpp"

namespace shopc::test {
namespace {

Schedule declared_order(const Model& model) { return schedule_of(model, {model.route, model.jobs.ids().list()}); }

/// "hire..return: start-end start-end" for each machine or unit.
std::string times_of(const std::string& source) {
  const Model model = model_of(source);
  const Schedule schedule = declared_order(model);
  EXPECT_EQ(find_fault(model, schedule), std::nullopt);
  std::string all;
  for (const Hire& hire : schedule.hires) {
    all += (all.empty() ? "" : "; ") + plain_text(hire.hired) + ".." + plain_text(hire.returned) + ":";
    for (const Activity& operation : schedule.work_lists[hire.work_list].operations)
      all += " " + plain_text(operation.start) + "-" + plain_text(operation.end);
  }
  return all;
}

const std::string kPair = "machine A\nmachine B\n";

TEST(Timing, SetupBeforeIsDoneAsLateAsPossible) {
  EXPECT_EQ(times_of(kPair + "job x { A 5, A.setup 1, B 3, B.setup 2 }"), "0..6: 1-6; 4..9: 6-9");
  EXPECT_EQ(times_of("machine A\nmachine B { unavailable 4..10 }\njob x { A 5, B 3, B.setup 2 }"),
            "0..5: 0-5; 2..13: 10-13");
}

TEST(Timing, SetupAfterHoldsTheMachineAndNotTheJob) {
  EXPECT_EQ(times_of(kPair + "setups after\njob x { A 2, A.setup 3, B 1 }\njob y { A 1, A.setup 9, B 1 }"),
            "0..6: 0-2 5-6; 2..7: 2-3 6-7");
}

TEST(Timing, TransportIsADelayOrWorkAtBothEnds) {
  EXPECT_EQ(times_of(kPair + "job x { A 2, B 1, transport 3 }"), "0..2: 0-2; 5..6: 5-6");
  EXPECT_EQ(times_of(kPair + "transports on_machines\njob x { A 2, B 1, transport 3 }"), "0..5: 0-5; 5..9: 5-9");
}

TEST(Timing, ASkippedMachineIsNeverHiredAndHasNoLeg) {
  EXPECT_EQ(times_of(kPair + "machine C\njob x { A 2, B -, C 1, A.transport 1, B.transport 50 }"),
            "0..2: 0-2; 3..4: 3-4");
}

TEST(Timing, WorkPausesOrWaitsForAGap) {
  const std::string shop = "machine A { unavailable 4..6 every 10 }\njob x { A 4 }\njob y { A 5 }\njob z { A 5 }\n";
  EXPECT_EQ(times_of(shop), "0..18: 0-4 6-11 11-18");
  EXPECT_EQ(times_of(shop + "interruptions forbid"), "0..21: 0-4 6-11 16-21");
}

TEST(Timing, AnEmptyOperationIgnoresWindows) {
  EXPECT_EQ(times_of("machine A\nmachine B { unavailable 4..10 }\njob x { A 5, B 0 }"), "0..5: 0-5; 5..5: 5-5");
}

TEST(Timing, ABillionPeriodsAreOneLookUp) {
  EXPECT_EQ(times_of("machine A { unavailable 1..2 every 2 }\njob x { A 1e9 }"), "0..1999999999: 0-1999999999");
}

TEST(Timing, NoIdlePullsWorkUpAndDelaysLaterMachines) {
  EXPECT_EQ(
      times_of("machine A\nmachine B { no_idle }\nmachine C\njob x { A 1, B 1, C 1 }\njob y { A 5, B 1, C 1 }"),
      "0..6: 0-1 1-6; 5..7: 5-6 6-7; 6..8: 6-7 7-8");
}

TEST(Timing, LatestHiresLateWithoutDelayingAReturn) {
  EXPECT_EQ(times_of(kPair + "machine C\nrental latest\njob x { A 1, B 1, C 4 }\njob y { A 5, B 1, C 1 }"),
            "0..6: 0-1 1-6; 2..7: 2-3 6-7; 3..8: 3-7 7-8");
}

TEST(Timing, RentPerPeriodCountsEveryStartedOne) {
  EXPECT_EQ(
      plain_text(declared_order(model_of("machine A { rent 300 per 24 }\njob x { A 48 }")).metrics.rental_cost),
      "600");
  EXPECT_EQ(
      plain_text(
          declared_order(model_of("machine A { rent 300 per 24 }\njob x { A 48.000001 }")).metrics.rental_cost),
      "900");
}

TEST(Timing, MoneyIsExactAtBothEndsOfItsRange) {
  EXPECT_EQ(plain_text(declared_order(model_of("machine A { rent 1e12 }\njob x { A 1e12 }")).metrics.rental_cost),
            "1" + std::string(24, '0'));
  EXPECT_EQ(
      plain_text(declared_order(model_of("machine A { rent 0.000001 }\njob x { A 0.000003 }")).metrics.rental_cost),
      "0.000000000003");
}

TEST(Allocation, EvensOutEquallyCheapSplits) {
  const std::string shop =
      "machine A { unit U, unit V }\njob x { A 6, U.cost 1, V.cost 1 }\njob y { A 2, U.cost 1, V.cost 2 }";
  EXPECT_EQ(times_of(shop), "0..4: 0-2 2-4; 0..4: 0-4");
  EXPECT_TRUE(declared_order(model_of(shop)).split_is_tied);
}

TEST(Allocation, KnowsWhenTheCheapestSplitIsTheOnlyOne) {
  const std::string shop = "machine A { unit U { available 3 }, unit V }\njob x { A 5, U.cost 1, V.cost 2 }";
  EXPECT_EQ(times_of(shop), "0..3: 0-3; 0..2: 0-2");
  EXPECT_FALSE(declared_order(model_of(shop)).split_is_tied);
  EXPECT_TRUE(declared_order(model_of(shop + "\njob y { A 5, U.cost 2, V.cost 3 }")).split_is_tied);
}

TEST(Checker, CatchesEachKindOfFault) {
  const Model model = model_of(
      "machine A { rent 2, unavailable 1..2 }\nmachine B { no_idle }\njob x { A 2, B 1, B.setup 1 }\njob y { A 4, "
      "B 1 }\nblock x, y");
  const auto fault_after = [&](const std::function<void(Schedule&)>& spoil) {
    Schedule schedule = declared_order(model);
    spoil(schedule);
    return find_fault(model, schedule).value_or("none");
  };
  EXPECT_EQ(fault_after([](Schedule&) {}), "none");
  EXPECT_EQ(fault_after([](Schedule& s) { std::ranges::reverse(s.order); }), "a block or group is broken");
  EXPECT_EQ(fault_after([](Schedule& s) { s.work_lists[0].operations[0].end -= Time{kScale}; }),
            "job 'x' on 'A' does not fill its time");
  EXPECT_EQ(fault_after([](Schedule& s) { s.work_lists[0].operations[1].start -= Time{1}; }),
            "job 'y' starts on 'A' at 2.999999, while job 'x' runs there until 3");
  EXPECT_EQ(fault_after([](Schedule& s) { s.work_lists[1].setups.clear(); }), "a setup is missing");
  EXPECT_EQ(fault_after([](Schedule& s) { s.hires[0].cost += Amount{1}; }), "a rent is misstated");
  EXPECT_EQ(fault_after([](Schedule& s) { s.metrics.waiting += Amount{1}; }), "a total is misstated");
}

TEST(Checker, CatchesAHireThatIsLongerThanItsWorkNeeds) {
  const Model model = model_of(
      "machine A { rent 2, rehire }\nrental cheapest\njob x { A 1, A.setup 1, release 5 }\njob y { A 1, release 9 "
      "}");
  const Schedule right = declared_order(model);
  ASSERT_EQ(find_fault(model, right), std::nullopt);
  ASSERT_EQ(right.hires.size(), 2);
  const auto with_hires = [&](Schedule schedule, std::vector<Hire> hires) {
    schedule.metrics.rental_cost = {};
    for (Hire& hire : hires)
      schedule.metrics.rental_cost += hire.cost = model.machines.front().tariff.bill(hire.hired, hire.returned);
    schedule.hires = std::move(hires);
    return find_fault(model, schedule).value_or("none");
  };
  EXPECT_EQ(with_hires(right, {{0, right.hires[0].hired, right.hires[1].returned, {}}}),
            "a hire lasts over a pause that a rehire would save");

  Schedule early = right;
  Activity& setup = early.work_lists[0].setups[0];
  for (Time* time : {&setup.start, &setup.end, &early.hires[0].hired}) *time -= Time{kScale};
  EXPECT_EQ(with_hires(early, early.hires), "a hire begins sooner than its work needs");
}

/// Moves all of a schedule of one operation a machine later from its `first_list` on, and keeps its totals right.
Schedule delayed(Schedule schedule, int first_list) {
  constexpr Time kDelay{kScale};
  for (int index = first_list; index < size_of(schedule.work_lists); ++index) {
    Activity& operation = schedule.work_lists[index].operations.front();
    for (Time* time :
         {&operation.start, &operation.end, &schedule.hires[index].hired, &schedule.hires[index].returned})
      *time += kDelay;
  }
  schedule.completions.front() += kDelay;
  schedule.metrics.makespan += kDelay;
  schedule.metrics.flow_time += to_amount(kDelay);
  if (first_list > 0) schedule.metrics.waiting += to_amount(kDelay);
  return schedule;
}

TEST(Checker, CatchesValidTimesThatAreNotTheRules) {
  for (const std::string machine :
       {"", "{ no_idle }", "{ unavailable 2..4 }", "{ unavailable 3..4 }\ninterruptions forbid"}) {
    const Model model = model_of("machine A\nmachine B " + machine + "\njob x { A 2, B 2 }");
    EXPECT_EQ(find_fault(model, delayed(declared_order(model), 1)), "work starts later than the rules say")
        << machine;
  }
}

TEST(Checker, KnowsAlternativesAndLongestWaits) {
  Model model = model_of(kPair + "machine C\njob x { A 2, B -, C 3 }");
  Schedule on_c = declared_order(model);
  on_c.work_lists.back().operations.front().alternative = 1;
  model.operations = {};
  model.operations.add_job();
  model.operations.add_operation({.machine = MachineId{0}, .work = {2 * kScale}, .longest_wait = Time{}});
  model.operations.add_operation({MachineId{1}, {9 * kScale}});
  model.operations.add_alternative({MachineId{2}, {3 * kScale}});
  EXPECT_EQ(find_fault(model, on_c), std::nullopt);
  EXPECT_EQ(find_fault(model, delayed(on_c, 1)),
            "job 'x' on 'C' starts after a wait of 1, and the longest allowed is 0");
}

TEST(Calendar, FindsARareGapAmongManyShortOnes) {
  const std::string shop =
      "machine A { unavailable 0..1 every 10, unavailable 0..1 every 10.0001 }\ninterruptions forbid\n"
      "job x { A 8.9999 }\njob y { A 8.9999 }\njob z { A 8.9999 }\n";
  EXPECT_EQ(times_of(shop), "1..999999.9999: 1-9.9999 11.0001-20 999991-999999.9999");
}

TEST(Allocation, StopsWhenTheTimeIsUp) {
  Model model;
  model.jobs.resize(30'000);
  Machine& machine = model.machines.emplace_back();
  machine.units.resize(40);
  for (int unit = 0; unit < size_of(machine.units); ++unit) {
    machine.units[unit].available = Time{1000};
    machine.units[unit].cost.assign(model.jobs.size(), Rate{unit});
  }
  const std::vector<Time> work(model.jobs.size(), Time{1});
  Budget no_time(Limits{Clock::now(), std::nullopt, nullptr}), no_work(Limits{std::nullopt, 0, nullptr});
  EXPECT_THROW(allocate(model, MachineId{0}, work, &no_time), OutOfTime);
  EXPECT_EQ(no_time.stop(), Stop::kTimeLimit);
  EXPECT_EQ(std::get<Allocation>(allocate(model, MachineId{0}, work, &no_work)).cost.raw, 1000 * (29 * 30 / 2));
}

}  // namespace
}  // namespace shopc::test

#include "report/hire_sections.hpp"

#include <fmt/format.h>

#include "problem/costs.hpp"
#include "problem/ordering.hpp"
#include "report/bill_section.hpp"
#include "report/figures.hpp"

namespace shopc {
namespace {

std::string periods_text(const Model& model, const Rent& rent, std::int64_t count) {
  const bool is_a_word = std::isalpha(static_cast<unsigned char>(rent.period_name.front())) != 0;
  if (is_a_word) return counted(count, rent.period_name);
  const bool has_unit = rent.period_name.find_first_not_of("0123456789.") != std::string::npos;
  return fmt::format(
      "{} x {}", count,
      has_unit || model.time_unit.empty() ? rent.period_name : rent.period_name + " " + model.time_unit);
}

/// The share of the rent for open time that is paid for and not worked. Closed time is no waste.
Amount unused_rent(const Model& model, const WorkList& list, const Hire& hire, Time busy) {
  const Machine& machine = model.machines[list.machine];
  const Tariff& tariff = tariff_of(model, list);
  if (!machine.terms.has_rent() || hire.hired.raw < 0) return {};
  const RateCard::Mix mix = tariff.mix(tariff.length(hire.hired, hire.returned));
  Time paid = mix.pro_rata;
  for (int entry = 0; entry < size_of(mix.counts); ++entry)
    paid += machine.terms.card[entry].period * mix.counts[entry];
  const Time open = tariff.open_time_in(calendar_of(model, list), hire.hired, paid);
  // Facts may lie outside the hours.
  lower_to(busy, open);
  if (tariff.plain_rate()) return tariff.plain_rate() * (open - busy);
  return open ? in_cents(model, hire.cost - model.scale.once(machine.terms.delivery), open - busy, open) : Amount{};
}

void add_savings(const Result& result, std::vector<std::string>& sentences) {
  const Model& model = result.model;
  const Amount cost = result.solution.schedule->metrics.rental_cost;
  const auto add = [&](Amount other, std::string_view what) {
    const std::string difference = other > cost ? "saves " + money_text(model, other - cost)
                                                : "costs " + money_text(model, cost - other) + " more";
    sentences.push_back(
        other == cost ? fmt::format("{} would cost the same.", what)
                      : fmt::format("{} would cost {}; this plan {}.", what, money_text(model, other), difference));
  };
  if (!result.baselines || result.prices == Prices::kHidden) return;
  // Nobody would hire everything throughout where that more than doubles the bill.
  if (result.baselines->whole_job <= cost * 2)
    add(result.baselines->whole_job, features_of(model).has(Feature::kCopies)
                                         ? "Hiring the same machines for the whole job"
                                         : "Hiring everything for the whole job");
  add(result.baselines->earliest, "Starting all the same work as early as it can");
}

void add_unhired(const Model& model, const Schedule& schedule, std::vector<std::string>& sentences) {
  std::vector<std::string> unused;
  for (const MachineId index : route_and_crews(model, schedule.route)) {
    if (model.machines[index].is_stand_in()) continue;
    const int units = size_of(model.machines[index].units);
    for (int unit = units == 0 ? kNone : 0; unit < units; ++unit)
      if (std::ranges::none_of(schedule.work_lists,
                               [&](const WorkList& list) { return list.machine == index && list.unit == unit; }))
        unused.push_back(model.name_of(index, unit));
  }
  if (!unused.empty()) sentences.push_back(fmt::format("Never used: {}.", list_text(unused)));
}

std::string rates_text(const Model& model, const HireTerms& terms) {
  const Rent& rent = terms.card.front();
  return price_text(model, rent.rate) + (rent.period ? " per " + rent.period_name : "");
}

}  // namespace

bool has_bookings(const Result& result) {
  const Features used = features_of(result.model);
  const bool has_terms =
      used.has(Feature::kRateCards) || used.has(Feature::kDelivery) || used.has(Feature::kRehire);
  return result.solution.schedule && used.has(Feature::kRent) && (result.model.dates || has_terms);
}

std::string bill_text(const Model& model, const WorkList& list, const Hire& hire) {
  return bill_text(model, model.machines[list.machine].terms, tariff_of(model, list), hire.hired, hire.returned);
}

std::string bill_text(const Model& model, const HireTerms& terms, const Tariff& tariff, Time hired, Time returned) {
  const Time length = tariff.length(hired, returned);
  const RateCard::Mix mix = tariff.mix(length);
  std::vector<int> entries = indexes(size_of(terms.card));
  std::ranges::stable_sort(entries, std::greater{}, [&](int entry) { return terms.card[entry].period; });
  std::vector<std::string> lines;
  for (const int entry : entries) {
    const Rent& rent = terms.card[entry];
    if (rent.period ? mix.counts[entry] == 0 : !mix.pro_rata) continue;
    lines.push_back((rent.period ? periods_text(model, rent, mix.counts[entry]) : time_text(model, mix.pro_rata)) +
                    " at " + price_text(model, rent.for_working_day.value_or(rent.rate)) +
                    (rent.for_working_day ? " a day" : ""));
  }
  if (length < terms.minimum && !lines.empty()) lines.back() += " (minimum)";
  if (terms.delivery) lines.push_back("delivery " + price_text(model, terms.delivery));
  return lines.empty() ? "no time" : fmt::to_string(fmt::join(lines, " + "));
}

Step bookings_section(const Result& result) {
  const Model& model = result.model;
  const Schedule& schedule = *result.solution.schedule;
  Table table{.header = {"Machine", "From", "To", "Cost", "Bill"}, .order_column = 4, .has_dates = true};
  std::vector<Hire> hires = schedule.hires;
  std::ranges::stable_sort(hires, {}, &Hire::hired);
  for (const Hire& hire : hires) {
    const WorkList& list = schedule.work_lists[hire.work_list];
    if (is_free(model, list)) continue;
    table.rows.push_back({name_of(model, list), instant_text(model, hire.hired),
                          instant_text(model, hire.returned, end_edge(hire.hired, hire.returned)),
                          money_text(model, hire.cost), bill_text(model, list, hire)});
  }
  for (const OvertimeShift& shift : schedule.shifts)
    table.rows.push_back({shift_name(model, shift), instant_text(model, shift.from),
                          instant_text(model, shift.to, Edge::kEnd),
                          money_text(model, price_of(model, {&shift, 1})), "1 shift"});
  if (result.prices == Prices::kHidden) {
    constexpr std::size_t kBeforeCost = 3;
    table.header.resize(kBeforeCost);
    for (std::vector<std::string>& row : table.rows) row.resize(kBeforeCost);
  }
  Step step = table.rows.empty() ? Step{"Bookings", {"Nothing needs to be hired."}}
                                 : Step{"Bookings", {}, std::move(table)};
  add_savings(result, step.sentences);
  return step;
}

Step rental_section(const Result& result) {
  const Model& model = result.model;
  const Schedule& schedule = *result.solution.schedule;
  const Features used = features_of(model);
  const bool is_booked = has_bookings(result), has_rent = used.has(Feature::kRent),
             shows_closed = used.has(Feature::kWindows) && !model.dates;
  Step step{is_booked || !has_rent ? "Use of the machines" : "Hire and return"};
  Table table{.header = {"Machine", is_booked || !has_rent ? "From" : "Hire",
                         is_booked || !has_rent ? "To" : "Return", "Working", "Idle"},
              .has_dates = true};
  if (shows_closed) table.header.emplace_back("Closed");
  if (has_rent && !is_booked) table.header.insert(table.header.end(), {"Rent", "Cost"});
  if (has_rent) table.header.emplace_back("Unused rent");
  Amount wasted;
  std::vector<std::string> unrented;
  for (const Hire& hire : schedule.hires) {
    const WorkList& list = schedule.work_lists[hire.work_list];
    const Machine& machine = model.machines[list.machine];
    if (!machine.has_numbers()) continue;
    const Calendar& calendar = calendar_of(model, list);
    const bool is_unrented = is_free(model, list);
    const auto [from, to] = is_unrented ? working_span(list) : std::pair{hire.hired, hire.returned};
    const Time busy = busy_time(model, list, from, to),
               open = calendar.open_before(std::max(Time{}, to)) - calendar.open_before(std::max(Time{}, from));
    auto& row = table.rows.emplace_back(
        std::vector{name_of(model, list), instant_text(model, from), instant_text(model, to, end_edge(from, to)),
                    length_cell(model, busy), length_cell(model, std::max(Time{}, open - busy))});
    if (shows_closed) row.push_back(model.text(to - from - open));
    if (is_unrented) {
      unrented.push_back(name_of(model, list));
      row.resize(table.header.size(), "-");
      continue;
    }
    if (!is_booked) row.insert(row.end(), {rates_text(model, machine.terms), money_text(model, hire.cost)});
    const Amount waste = unused_rent(model, list, hire, busy);
    wasted += waste;
    row.push_back(money_text(model, waste));
  }
  const Amount for_hires = schedule.metrics.rental_cost - bill_of(model, schedule).beside_hires();
  if (for_hires && !wasted)
    step.sentences.emplace_back("Every machine works for all the open time that is paid for.");
  if (wasted)
    step.sentences.push_back(
        fmt::format("Of the {} in rent, {} ({}) pays for time in which the machine could work and does not.",
                    money_text(model, for_hires), money_text(model, wasted), percent(wasted, for_hires)));
  if (!is_booked) add_savings(result, step.sentences);
  if (has_rent && !unrented.empty())
    step.sentences.push_back(
        fmt::format("With no rent, and so not hired: {}. The times are those of the first and last work.",
                    list_text(unrented)));
  add_unhired(model, schedule, step.sentences);
  if (!table.rows.empty()) step.table = std::move(table);
  return step;
}

}  // namespace shopc

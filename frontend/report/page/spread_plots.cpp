#include "report/page/spread_plots.hpp"

#include <fmt/format.h>

#include <functional>

#include "problem/time_text.hpp"
#include "report/page/axis.hpp"
#include "report/page/markup.hpp"

namespace shopc {
namespace {

struct Mark {
  std::string_view label;
  Amount value;
};

struct Histogram {
  std::string title;
  const Spread& spread;
  std::vector<Mark> marks;
  /// The ticks are `origin` and multiples of `unit` from there.
  Amount origin, unit;
  std::function<std::string(Amount)> tick_text;
};

std::string histogram_svg(const Histogram& plot, std::int64_t runs) {
  constexpr int kWidth = 520, kHeight = 230, kMargin = 36, kTop = 62, kBottom = 186, kBars = 40, kLine = 15;
  Amount least = plot.spread.least(), most = plot.spread.most();
  for (const Mark& mark : plot.marks) {
    lower_to(least, mark.value);
    raise_to(most, mark.value);
  }
  const Axis<Amount> across(least - plot.origin, most - plot.origin, plot.unit, kMargin, kWidth - kMargin);
  const auto x_of = [&](Amount value) { return across.at(value - plot.origin); };
  std::string out =
      fmt::format(R"(<svg class="spread" viewBox="0 0 {} {}" role="img" aria-label="{}, in all runs">)", kWidth,
                  kHeight, escaped(plot.title));
  for (Amount tick = across.low; tick <= across.high; tick += across.step)
    out += fmt::format(
        R"(<line class="grid" x1="{0:.1f}" x2="{0:.1f}" y1="{1}" y2="{2}"/><text class="ink" x="{0:.1f}" y="{3}" text-anchor="middle">{4}</text>)",
        across.at(tick), kTop, kBottom + 4, kBottom + 18, escaped(plot.tick_text(tick + plot.origin)));

  const auto edge = [&](int bar) {
    return plot.origin + across.low + Amount{(across.high - across.low).raw * bar / kBars};
  };
  const auto runs_below = [&](int bar) { return plot.spread.count_up_to(edge(bar) - Amount{1}); };
  std::vector<std::int64_t> counts(kBars);
  for (int bar = 0; bar < kBars; ++bar) counts[bar] = runs_below(bar + 1) - runs_below(bar);
  const auto tallest = static_cast<double>(std::ranges::max(counts));
  for (int bar = 0; bar < kBars; ++bar) {
    if (counts[bar] == 0) continue;
    const double height = std::max(1.0, (kBottom - kTop) * static_cast<double>(counts[bar]) / tallest);
    out += fmt::format(
        R"(<rect class="runs" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"><title>{} of {} runs</title></rect>)",
        x_of(edge(bar)), kBottom - height, x_of(edge(bar + 1)) - x_of(edge(bar)) - 1, height, counts[bar], runs);
  }
  // Each mark has a line of its own, so that near ones stay readable.
  int top = kTop - kLine * size_of(plot.marks);
  for (const Mark& mark : plot.marks) {
    out += fmt::format(
        R"(<line class="mark" x1="{0:.1f}" x2="{0:.1f}" y1="{1}" y2="{2}"/><text class="ink" x="{0:.1f}" y="{3}" text-anchor="middle">{4}</text>)",
        x_of(mark.value), top + 3, kBottom, top, mark.label);
    top += kLine;
  }
  return out + fmt::format(R"(<text class="ink" x="{}" y="{}" text-anchor="middle">{}</text></svg>)", kWidth / 2,
                           kHeight - 6, escaped(plot.title));
}

std::string titled(std::string_view name, const std::string& unit) {
  return unit.empty() ? std::string(name) : fmt::format("{} ({})", name, unit);
}

Histogram finish_histogram(const Model& model, const Schedule& schedule, const Spread& spread) {
  Histogram plot{titled("Makespan", model.time_unit),
                 spread,
                 {{"planned", to_amount(schedule.metrics.makespan)}, {"9 in 10", spread.percentile(90)}},
                 {},
                 to_amount(Time{model.scale.parts}),
                 [&model](Amount tick) { return model.text(tick); }};
  // A far deadline would squeeze the runs into one bar.
  const Amount range = spread.most() - spread.least();
  if (model.deadline && to_amount(*model.deadline) <= spread.most() + range * 2)
    plot.marks.push_back({"deadline", to_amount(*model.deadline)});
  if (!model.dates) return plot;
  plot.title = "Finish";
  plot.origin = to_amount(model.dates->first_midnight());
  const bool counts_hours = range < to_amount(model.dates->day());
  plot.unit = to_amount(counts_hours ? model.scale.hour() : model.dates->day());
  plot.tick_text = [&model, counts_hours](Amount tick) {
    if (!model.dates->can_write(to_time(tick))) return std::string();
    const DateTime when = model.dates->at(to_time(tick));
    const Date date = std::chrono::floor<std::chrono::days>(when);
    return date_text(date, {false, true, false}) + (counts_hours ? " " + clock_text(when - date) : "");
  };
  return plot;
}

}  // namespace

std::string spread_plots(const Model& model, const Schedule& schedule, const Risk& risk) {
  std::string out = R"(<div class="spreads">)";
  if (features_of(model).has(Feature::kRent))
    out += histogram_svg({titled("Rental cost", model.currency),
                          risk.cost,
                          {{"planned", schedule.metrics.rental_cost}, {"9 in 10", risk.cost.percentile(90)}},
                          {},
                          model.scale.once(Rate{1}),
                          [&model](Amount tick) { return model.text(tick); }},
                         risk.runs);
  return out + histogram_svg(finish_histogram(model, schedule, risk.finish), risk.runs) + "</div>\n";
}

}  // namespace shopc

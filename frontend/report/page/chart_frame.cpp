#include "report/page/chart_frame.hpp"

#include <fmt/format.h>

#include "problem/progress.hpp"
#include "report/page/markup.hpp"

namespace shopc {

std::vector<TimeAxis::Tick> fitted_ticks(const Model& model, const TimeAxis& axis, int most, int pixels) {
  constexpr int kNarrowLetter = 5;
  std::vector<TimeAxis::Tick> ticks = axis.ticks(most);
  // A date stands beside its tick, if it fits before the next.
  for (std::size_t at = 0; at < ticks.size() && model.dates && ticks.size() > 1; ++at) {
    const Time room = (at + 1 < ticks.size() ? ticks[at + 1].place : axis.length()) - ticks[at].place;
    if (Int128{room.raw} * pixels < Int128{axis.length().raw} * kNarrowLetter * size_of(ticks[at].label))
      ticks[at].label.clear();
  }
  return ticks;
}

std::string ChartFrame::x_of_place(Time place) const { return fmt::format("{:.4f}%", share_of_place(place) * 100); }

// There are finer ticks too, each set marked with the zoom from which there is room for it.
std::string ChartFrame::html(std::string_view rows, int longest_name, const Legend& legend,
                             int unbroken_height) const {
  constexpr int kTicks = 12, kPixels = 760, kFinestZoom = 64;
  constexpr int kNameMargin = 28, kWidestNames = 300, kRoomOnPaper = 760;
  std::string labels, lines;
  for (int zoom = 1; zoom <= kFinestZoom; zoom *= 4) {
    const std::string group =
        fmt::format(R"(<g class="ticks" data-zoom="{}"{}>)", zoom, zoom == 1 ? "" : R"( display="none")");
    labels += group;
    lines += group;
    for (const auto& [place, label] : fitted_ticks(model_, axis_, kTicks * zoom, kPixels * zoom)) {
      lines += fmt::format(R"(<line class="grid" x1="{0}" x2="{0}" y2="100%"/>)", x_of_place(place));
      if (!label.empty())
        labels += fmt::format(R"(<text class="ink" x="{}" y="17" {}>{}</text>)", x_of_place(place),
                              model_.dates ? R"(dx="3")" : R"(text-anchor="middle")", label);
    }
    labels += "</g>";
    lines += "</g>";
  }
  const bool shows_now = now_of(model_) && share(now_of(model_)) <= 1;
  const std::string now =
      shows_now
          ? fmt::format(
                R"(<svg class="over" aria-hidden="true"><line class="now" x1="{0}" x2="{0}" y2="100%"/></svg>)",
                x(now_of(model_)))
          : "";
  std::string out = fmt::format(
      R"(<div class="timeline" style="--wanted:{}px;--on-paper:{:.2f}"><div class="sheet"><div class="head"><div class="row"><div class="label">{}</div><svg height="24" aria-hidden="true">{}</svg></div></div>)"
      "\n<svg class=\"under\" aria-hidden=\"true\">{}</svg>\n{}{}</div></div>\n<ul class=\"legend\">",
      std::min(longest_name + kNameMargin, kWidestNames),
      static_cast<double>(kRoomOnPaper) / std::max(kRoomOnPaper, unbroken_height),
      model_.dates ? "" : escaped(model_.time_unit), labels, lines, rows, now);
  Legend entries = legend;
  if (shows_now) entries.emplace_back("Now", R"(<line class="now" x1="9" x2="9" y2="12"/>)");
  for (const auto& [words, drawing] : entries)
    out += fmt::format(R"(<li><svg width="18" height="12" aria-hidden="true">{}</svg>{}</li>)", drawing, words);
  return out + (axis_.is_folded() ? "<li>Closed time is left out</li></ul>\n" : "</ul>\n");
}

std::string step_attributes(const Model& model, const Schedule& schedule, OperationId operation) {
  const std::vector<OperationId> way = model.way_of(model.operations.job_of(operation), schedule.route);
  return fmt::format(R"( data-step="{}"{})", std::ranges::find(way, operation) - way.begin() + 1,
                     is_fact(model, operation)    ? " data-begun"
                     : model.is_pinned(operation) ? " data-pinned"
                                                  : "");
}

}  // namespace shopc

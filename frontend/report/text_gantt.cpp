#include "report/text_gantt.hpp"

#include <fmt/format.h>

#include <array>
#include <tuple>

#include "report/figures.hpp"
#include "report/short_names.hpp"
#include "report/text_layout.hpp"
#include "report/time_axis.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

enum Fill { kWork, kSetup, kHeld, kIdle, kClosed, kNotHired, kFills };
constexpr std::string_view kMarks = "#+=.x ";
constexpr std::size_t kLongestLabel = 24;

class Chart {
 public:
  Chart(const Model& model, const Schedule& schedule, const TimeAxis& axis, int cells)
      : model_(model),
        axis_(axis),
        end_(axis.length()),
        cells_(cells),
        shared_words_(droppable_bytes(model, schedule, axis, cells)) {}

  [[nodiscard]] std::string row(const WorkList& list, std::span<const Hire> hires) const {
    const Calendar& calendar = calendar_of(model_, list);
    const bool is_hired = !is_free(model_, list);
    std::vector<std::array<Time, kFills>> shares(cells_);
    const auto spread = [&](Time from, Time to, Fill fill) {
      from = axis_.place(from);
      to = axis_.place(to);
      for (int cell = cell_at(from); cell < cells_ && edge(cell) < to; ++cell) {
        const Time low = std::max(from, edge(cell)), high = std::max(low, std::min(to, edge(cell + 1)));
        // A machine without a calendar is open in folded time too.
        const Time open = std::min(
            high - low, calendar.open_before(axis_.instant_at(high)) - calendar.open_before(axis_.instant_at(low)));
        shares[cell][fill] += open;
        if (fill != kIdle) shares[cell][is_hired ? kIdle : kNotHired] -= open;
        if (fill == kIdle) shares[cell][kClosed] += high - low - open;
        if (fill == kIdle) shares[cell][kNotHired] -= high - low;
      }
    };
    for (const Hire& hire : hires.first(is_hired ? hires.size() : 0)) spread(hire.hired, hire.returned, kIdle);
    for (const Activity& setup : list.setups) spread(setup.start, setup.end, kSetup);
    for (const Activity& hold : list.holds) spread(hold.start, hold.end, kHeld);
    for (const Activity& operation : list.operations)
      if (!operation.joins_load)
        spread(operation.start, operation.end, operation.role == Activity::Role::kHeldForSetup ? kSetup : kWork);
    std::vector<std::string> marks;
    for (int cell = 0; cell < cells_; ++cell) {
      shares[cell][kNotHired] += edge(cell + 1) - edge(cell);
      marks.emplace_back(1, kMarks[std::ranges::max_element(shares[cell]) - shares[cell].begin()]);
    }
    for (const Activity& operation : list.operations)
      if (!operation.joins_load) label(operation, load_text(model_, list, operation, shared_words_), marks);
    return fmt::to_string(fmt::join(marks, ""));
  }

  /// The axis line and its numbers.
  [[nodiscard]] std::pair<std::string, std::string> axis() const {
    std::string line(cells_ + 1, '-'), numbers;
    for (const auto& [place, label] : axis_.ticks(8)) {
      const std::size_t cell = nearest_edge(place);
      if (model_.dates) line[cell] = '|';
      if (cell < numbers.size()) continue;
      line[cell] = '|';
      numbers.resize(cell, ' ');
      numbers += label + ' ';
    }
    if (!numbers.empty()) numbers.pop_back();
    return {line, numbers};
  }

 private:
  [[nodiscard]] Time edge(int cell) const { return {static_cast<std::int64_t>(Int128{end_.raw} * cell / cells_)}; }
  [[nodiscard]] int cell_at(Time time) const { return static_cast<int>(Int128{time.raw} * cells_ / end_.raw); }
  [[nodiscard]] int nearest_edge(Time time) const {
    return static_cast<int>((Int128{time.raw} * cells_ * 2 / end_.raw + 1) / 2);
  }

  /// Marks where an operation begins, and names it in its longest stretch, as far as there is room.
  void label(const Activity& operation, const std::string& jobs, std::vector<std::string>& marks) const {
    const int last = nearest_edge(axis_.place(operation.end));
    int first = nearest_edge(axis_.place(operation.start)), best = 0, room = 0;
    while (first < last && marks[first] != "#") ++first;
    if (last - first < 2) return;
    marks[first] = "[";
    for (int cell = first + 1, run = 0; cell < last; ++cell) {
      run = marks[cell] == "#" ? run + 1 : 0;
      if (run > room) std::tie(best, room) = std::pair(cell + 1 - run, run);
    }
    const std::string whole = printable(jobs);
    std::string name = whole;
    for (std::size_t bytes = kLongestLabel; display_width(name) > room && bytes > 0; --bytes) {
      name = shortened(whole, bytes);
      if (name != whole) name.replace(name.size() - 3, 3, "~");
    }
    const int width = display_width(name);
    if (width > room || width == 0 || (name != whole && width < 4)) return;
    std::fill_n(marks.begin() + best, width, "");
    marks[best] = name;
  }

  const Model& model_;
  const TimeAxis& axis_;
  Time end_;
  int cells_;
  std::size_t shared_words_;
};

}  // namespace

std::string text_gantt(const Model& model, const Schedule& schedule) {
  std::vector<std::string> names;
  int width = 0;
  for (const WorkList& list : schedule.work_lists) {
    names.push_back(shortened(printable(name_of(model, list)), kLongestLabel));
    raise_to(width, display_width(names.back()));
  }
  const TimeAxis axis(model, schedule);
  const Chart chart(model, schedule, axis, kPageWidth - 10 - width);
  std::string out;
  for (int at = 0; at < size_of(names); ++at) {
    out += fmt::format("  {}{:{}}  {}", names[at], "", width - display_width(names[at]),
                       chart.row(schedule.work_lists[at], schedule.hires_of(at)));
    out.erase(out.find_last_not_of(' ') + 1);
    out += '\n';
  }
  const auto [line, numbers] = chart.axis();
  out += fmt::format("  {0:{1}}  {2}\n  {0:{1}}  {3}\n\n  [ a job begins   # processing   + setup", "", width, line,
                     numbers);
  if (features_of(model).has(Feature::kBlocking)) out += "   = blocked";
  if (features_of(model).has(Feature::kRent)) out += "   . hired but idle   x hired but unavailable";
  return out + (axis.is_folded() ? "\n  Time in which all machines are closed is left out.\n" : "\n");
}

}  // namespace shopc

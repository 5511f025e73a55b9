#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "import/benchmark_tree.hpp"
#include "import/evidence.hpp"
#include "import/sheet/cell_lists.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/sheet/unfolding.hpp"

namespace shopc {
namespace {

/// Tells "P1/P2", which offers two machines, from "Wash/Dry", which may be the name of one.
class ChoiceFinder {
 public:
  ChoiceFinder(const SurveyedSheet& sheet, const OperationColumns& columns, const SheetContext& context)
      : sheet_(sheet), columns_(columns), context_(context) {
    const Sheet& cells = sheet.table.sheet;
    for (std::size_t row = sheet.table.first_row; row < cells.row_count(); ++row) {
      const Sheet::Cell* cell = cells.cell(row, columns.machine);
      if (cell == nullptr || !lists_.try_emplace(cell->text).second) continue;
      const CellList& list = lists_[cell->text] = list_in(cell->text);
      first_cells_.push_back(cell);
      for (std::size_t place = 0; place < list.items.size(); ++place)
        places_by_item_[case_folded(list.items[place])].insert(list.items.size() == 1 ? kAlone : place);
    }
  }

  /// The texts of the cells that are lists.
  std::unordered_set<std::string_view> find() {
    std::unordered_set<std::string_view> choices;
    // Among lists, "[Saw]" is one too. Elsewhere the brackets are part of a name.
    const bool has_lists = std::ranges::any_of(lists_, [](const auto& entry) {
      return entry.first.starts_with('[') && (entry.second.items.size() > 1 || entry.first.find('\'') == 1);
    });
    for (const Sheet::Cell* cell : first_cells_) {
      const CellList& list = lists_[cell->text];
      if ((has_lists && list.items.size() == 1 && cell->text.starts_with('[')) || is_choice(*cell, list))
        choices.insert(cell->text);
    }
    return choices;
  }

 private:
  static constexpr std::size_t kAlone = SIZE_MAX;

  [[nodiscard]] bool is_declared(std::string_view name) const {
    return !context_.is_alone() && context_.owners->find(name) >= 0;
  }

  [[nodiscard]] static bool is_one_series(const CellList& list) {
    // "1000/10" is a code.
    constexpr std::int64_t kLeastCode = 1000;
    const std::optional<SeriesLabel> first = as_series(list.items.front());
    return first && whole_number(list.items.front()) < kLeastCode &&
           std::ranges::all_of(list.items, [&](std::string_view item) {
             const std::optional<SeriesLabel> own = as_series(item);
             return own && own->stem == first->stem && !(own->is_lettered && own->stem.empty());
           });
  }

  [[nodiscard]] bool is_headed_as_choices() const {
    const std::string heading = case_folded(sheet_.heading(columns_.machine));
    return std::ranges::any_of(
        std::array{"eligib", "alternat", "possib", "allowed", "option", "candidat", "capable", "compatib"},
        [&](const char* word) { return heading.find(word) != std::string::npos; });
  }
  [[nodiscard]] bool is_headed_in_plural() const {
    const std::string_view heading = sheet_.heading(columns_.machine);
    return mentions(heading, Topic::kMachineLabel) && case_folded(heading).ends_with('s');
  }

  /// A dash may as well join the words of one name.
  [[nodiscard]] bool may_be_a_route(const Sheet::Cell& cell, const CellList& list) const {
    if (list.joint == Joint::kThen &&
        (has_step_marks(cell.text) || std::ranges::all_of(list.items, is_machine_name)))
      return true;
    const std::size_t joint = cell.text.find_first_of("+&");
    return joint != std::string_view::npos && lists_.contains(trimmed(cell.text.substr(joint + 1)));
  }

  bool is_choice(const Sheet::Cell& cell, const CellList& list) {
    if (is_declared(cell.text)) return false;
    if (may_be_a_route(cell, list) && !std::exchange(has_warned_of_route_, true))
      warn_of_guess(context_.diagnostics, cell.span, fmt::format("'{}' names one machine", cell.text),
                    {"the job needs several in turn", "give each its own row"});
    if (list.items.size() == 1 || list.joint == Joint::kThen) return false;
    if (list.separator == " ") return is_one_series(list);
    // A part that always has the same place, as in "Hall 1/Saw" and "Hall 1/Mill", is no machine.
    const auto is_known = [&](std::string_view item) {
      return is_declared(item) || places_by_item_[case_folded(item)].size() > 1;
    };
    if (list.separator == "/" && case_folded(cell.text).find("m/c") != std::string::npos) return false;
    const bool is_stated = list.separator == " or " || list.items.front().data() != cell.text.data();
    if (is_stated) return true;
    const bool is_likely = is_one_series(list) || list.separator == "|" || is_headed_as_choices() ||
                           std::ranges::all_of(list.items, is_known) ||
                           (is_headed_in_plural() && std::ranges::any_of(list.items, is_known));
    if (std::exchange(has_warned_[is_likely ? 1 : 0], true)) return is_likely;
    if (is_likely) {
      warn_of_guess(context_.diagnostics, cell.span, fmt::format("'{}' offers a choice of machines", cell.text),
                    {"it names one", fmt::format("write it without '{}'", trimmed(list.separator))});
    } else {
      warn_of_guess(context_.diagnostics, cell.span, fmt::format("'{}' names one machine", cell.text),
                    {"it offers a choice", "write 'or' between the machines"});
    }
    return is_likely;
  }

  const SurveyedSheet& sheet_;
  const OperationColumns& columns_;
  const SheetContext& context_;
  std::unordered_map<std::string_view, CellList> lists_;
  std::vector<const Sheet::Cell*> first_cells_;
  /// Where it stands in the cells that name it.
  std::map<std::string, std::set<std::size_t>> places_by_item_;
  std::array<bool, 2> has_warned_{};
  bool has_warned_of_route_ = false;
};

/// One for each machine, if the cell lists as many. "6/9" is then no fraction.
std::vector<std::string_view> times_for(const CellList& machines, const Sheet::Cell& time,
                                        const SurveyedSheet& sheet) {
  const CellList times = list_in(time.text);
  const bool may_be_decimal = times.separator == "," && sheet.table.sheet.delimiter() != ',';
  const bool is_one_value = kind_of_cell(time.text) != CellKind::kText &&
                            (times.separator != machines.separator || may_be_decimal || times.separator == " ");
  if (!is_one_value && times.items.size() == machines.items.size()) return times.items;
  return {machines.items.size(), time.text};
}

}  // namespace

std::optional<SurveyedSheet> unfold_choices(const SurveyedSheet& sheet, const OperationColumns& columns,
                                            const SheetContext& context) {
  const auto lists = ChoiceFinder(sheet, columns, context).find();
  if (lists.empty()) return std::nullopt;
  Unfolding unfolding{{columns.machine, columns.time}, sheet.roles[columns.time], {}, true};
  unfolding.add_visits = [&](std::size_t row, std::vector<UnfoldedVisit>& visits) {
    const Sheet::Cell machine = cell_or_none(sheet.table.sheet, row, columns.machine),
                      time = cell_or_none(sheet.table.sheet, row, columns.time);
    if (!lists.contains(machine.text)) return visits.push_back({machine, time});
    const CellList machines = list_in(machine.text);
    const std::vector<std::string_view> times = times_for(machines, time, sheet);
    for (std::size_t at = 0; at < times.size(); ++at)
      visits.push_back({part_of(machine, machines.items[at]), part_of(time, times[at]), at > 0});
  };
  return unfolded(sheet, unfolding, context);
}

}  // namespace shopc

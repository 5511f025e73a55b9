#include <fmt/format.h>
#include <xlsxwriter.h>

#include <clocale>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <utility>

#include "import/workbook/worksheet.hpp"
#include "report/bill_section.hpp"
#include "report/formats.hpp"
#include "report/handouts/handouts.hpp"
#include "report/handouts/loads.hpp"
#include "report/hire_sections.hpp"
#include "report/operation_table.hpp"
#include "report/wording.hpp"
#include "source/unicode.hpp"
#include "system/failure.hpp"

namespace shopc {
namespace {

/// The library prints numbers by the locale, which a program that uses shopc may have given a decimal comma.
class PlainLocale {
 public:
  PlainLocale() : plain_(newlocale(LC_ALL_MASK, "C", nullptr)), before_(uselocale(plain_)) {}
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  ~PlainLocale() {
    uselocale(before_);
    if (plain_ != nullptr) freelocale(plain_);
  }

 private:
  locale_t plain_, before_;
};

/// The library writes only to a path.
class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::error_code ignored;
    path_ = (std::filesystem::temp_directory_path(ignored) / "shopc-XXXXXX").string();
    if (mkdtemp(path_.data()) == nullptr)
      throw Failure(kBadInput, "cannot make a temporary folder for the workbook; set TMPDIR");
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

class WorkbookWriter {
 public:
  WorkbookWriter(const Result& result, lxw_workbook* workbook)
      : result_(result),
        model_(result.model),
        workbook_(workbook),
        bold_(workbook_add_format(workbook)),
        as_text_(workbook_add_format(workbook)),
        as_date_(workbook_add_format(workbook)),
        as_day_(workbook_add_format(workbook)) {
    format_set_bold(bold_);
    // So that a name stays text when its cell is edited.
    format_set_num_format(as_text_, "@");
    format_set_num_format(as_date_, "ddd yyyy-mm-dd hh:mm");
    format_set_num_format(as_day_, "ddd yyyy-mm-dd");
  }

  void write(const Schedule& schedule) {
    begin_table("Operations", operation_headings(model_, schedule));
    for_each_operation_row(model_, schedule, [&](OperationId /*operation*/, std::span<const OperationCell> cells) {
      begin_row();
      for (const OperationCell& cell : cells) add_cell(cell);
    });
    write_hires(schedule);
    write_summary();
    if (has_bill(result_) && shows_prices()) write_bill(schedule);
    if (!has_handouts(result_)) return;
    const PlanByJob plan(result_);
    for (const Handout& handout :
         {programme(plan), order_book(plan), look_ahead(plan), load_sheet(model_, loads_of(model_, schedule))})
      write_handouts(handout.title, {&handout, 1}, "");
    write_handouts("Dispatch", dispatch_lists(plan), "Machine or crew");
  }

 private:
  static constexpr double kColumnWidth = 22;

  template <class Text = const char*>
  void begin_table(const char* name, const std::vector<Text>& headings) {
    sheet_ = workbook_add_worksheet(workbook_, name);
    worksheet_set_column(sheet_, 0, headings.size() - 1, kColumnWidth, nullptr);
    worksheet_freeze_panes(sheet_, 1, 0);
    row_ = column_ = 0;
    for (const std::string_view heading : headings) add_text(heading, bold_);
  }

  [[nodiscard]] bool shows_prices() const { return result_.prices == Prices::kShown; }

  /// A machine's subtotal stands beside its last hire, so that the costs can still be summed.
  void write_hires(const Schedule& schedule) {
    const bool has_copies = features_of(model_).has(Feature::kCopies);
    std::vector<const char*> headings{"machine", "hired", "returned", "cost"};
    if (has_copies) headings.push_back("copy");
    headings.push_back(model_.dates ? "days" : "length");
    if (shows_prices()) headings.insert(headings.end(), {"rates", "subtotal"});
    begin_table("Hires", headings);
    std::vector<Hire> hires = schedule.hires;
    std::erase_if(hires, [&](const Hire& hire) { return is_free(model_, schedule.work_lists[hire.work_list]); });
    Amount subtotal;
    for (const Hire& hire : hires) {
      const WorkList& list = schedule.work_lists[hire.work_list];
      begin_row();
      add_text(model_.name_of(list.machine, list.unit));
      add_instant(hire.hired);
      add_instant(hire.returned);
      if (shows_prices()) add_number(model_.text(hire.cost));
      column_ = 4;
      if (has_copies) add_cell(copy_number(model_, list) > 0 ? copy_number(model_, list) : OperationCell{});
      add_number(model_.dates ? std::to_string(dates_in(hire)) : model_.text(hire.returned - hire.hired));
      if (!shows_prices()) continue;
      worksheet_set_column(sheet_, column_, column_, 3 * kColumnWidth, nullptr);
      add_text(bill_text(model_, list, hire));
      subtotal += hire.cost;
      if (&hire == &hires.back() || schedule.work_lists[(&hire + 1)->work_list].machine != list.machine)
        add_number(model_.text(std::exchange(subtotal, {})));
    }
  }

  /// The dates on which it is on hire, open or not.
  [[nodiscard]] std::int64_t dates_in(const Hire& hire) const {
    const Time midnight = model_.dates->first_midnight(), day = model_.dates->day();
    return ceil_count(hire.returned - midnight, day) - floor_count(hire.hired - midnight, day);
  }

  /// They have the same columns. With `title_heading`, each row begins with its handout's title, and each handout
  /// with a new page.
  void write_handouts(const std::string& name, std::span<const Handout> handouts,
                      const std::string& title_heading) {
    constexpr int kPaperA3 = 8;
    if (handouts.empty() || handouts.front().rows.empty()) return;
    const std::string& group_heading = handouts.front().group_heading;
    std::vector<std::string> headings{title_heading, group_heading};
    std::erase(headings, "");
    for (const auto& [heading, unit] : handouts.front().columns)
      headings.push_back(unit.empty() ? heading : fmt::format("{} ({})", heading, unit));
    begin_table(name.c_str(), headings);
    std::vector<lxw_row_t> breaks;
    for (const Handout& handout : handouts) {
      if (row_ > 0) breaks.push_back(row_ + 1);
      for (const Handout::Row& row : handout.rows) {
        begin_row();
        if (!title_heading.empty()) add_text(handout.title);
        if (!group_heading.empty()) add_text(row.group);
        for (const Handout::Cell& cell : row.cells) add_handout_cell(cell);
      }
    }
    breaks.resize(std::min<std::size_t>(breaks.size(), LXW_BREAKS_MAX));
    breaks.push_back(0);
    worksheet_set_h_pagebreaks(sheet_, breaks.data());
    worksheet_autofilter(sheet_, 0, 0, row_, headings.size() - 1);
    worksheet_repeat_rows(sheet_, 0, 0);
    worksheet_set_landscape(sheet_);
    worksheet_set_paper(sheet_, kPaperA3);
    worksheet_fit_to_pages(sheet_, 1, 0);
  }

  void add_handout_cell(const Handout::Cell& cell) {
    if (const auto* text = std::get_if<std::string>(&cell)) return add_text(*text);
    // The end of a day shows as that day, and not as the next one's midnight.
    if (const auto* moment = std::get_if<Handout::Moment>(&cell)) {
      const bool ends_a_day = model_.dates && moment->edge == Edge::kEnd &&
                              (moment->at - model_.dates->first_midnight()).raw % model_.dates->day().raw == 0;
      return ends_a_day ? add_instant(moment->at - model_.dates->day(), as_day_) : add_instant(moment->at);
    }
    if (const auto* figure = std::get_if<Handout::Figure>(&cell))
      worksheet_write_number(sheet_, row_, column_, std::round(figure->value * 1e6) / 1e6, nullptr);
    ++column_;
  }

  void write_bill(const Schedule& schedule) {
    begin_table("Bill", {"item", "cost", "subtotal", "for"});
    for (const BillLine& line : bill_lines(model_, schedule)) {
      begin_row();
      add_text(line.item);
      column_ = line.is_sum ? 2 : 1;
      add_number(model_.text(line.cost));
      column_ = 3;
      if (!line.detail.empty()) add_text(line.detail);
    }
  }

  void write_summary() {
    sheet_ = workbook_add_worksheet(workbook_, "Summary");
    worksheet_set_column(sheet_, 0, 0, kColumnWidth, bold_);
    worksheet_set_column(sheet_, 1, 1, 4 * kColumnWidth, nullptr);
    row_ = column_ = 0;
    add_text(model_.title);
    std::vector<AnswerLine> lines = answer_lines(result_);
    for (std::string& note : caveats(result_)) lines.push_back({"Note", std::move(note)});
    if (!shows_prices())
      std::erase_if(lines, [](const AnswerLine& line) {
        return line.may_show_money || line.label == "Note" || line.kind == AnswerLine::Kind::kStatus ||
               line.kind == AnswerLine::Kind::kAdvice;
      });
    for (const AnswerLine& line : lines) {
      begin_row();
      add_text(line.label);
      add_text(line.value);
    }
  }

  void begin_row() {
    ++row_;
    column_ = 0;
  }

  void add_text(std::string_view text, lxw_format* format = nullptr) {
    constexpr std::size_t kLongestCell = 16'000;
    std::string safe = shortened(printable(text), kLongestCell);
    // A reader takes "_x0041_" for "A", unless its first sign is written in that way too.
    for (std::size_t at = safe.find("_x"); at != std::string::npos; at = safe.find("_x", at + 1))
      if (at + 6 < safe.size() && safe[at + 6] == '_') safe.insert(std::exchange(at, at + 6), "_x005F");
    worksheet_write_string(sheet_, row_, column_++, safe.c_str(), format == nullptr ? as_text_ : format);
  }

  void add_number(const std::string& decimal) {
    worksheet_write_number(sheet_, row_, column_++, stored_number(decimal), nullptr);
  }

  void add_instant(Time instant, lxw_format* format = nullptr) {
    constexpr double kSerialOf1970 = 25'569, kSecondsInDay = 86'400, kFirstSafeSerial = 61;
    if (!model_.dates) return add_number(model_.text(instant));
    const DateTime when = model_.dates->at(instant);
    const double serial = kSerialOf1970 + static_cast<double>(when.time_since_epoch().count()) / kSecondsInDay;
    if (serial < kFirstSafeSerial) return add_text(iso_text(when, ' '));
    worksheet_write_number(sheet_, row_, column_++, serial, format == nullptr ? as_date_ : format);
  }

  void add_cell(const OperationCell& cell) {
    if (const auto* name = std::get_if<std::string_view>(&cell)) return add_text(*name);
    if (const auto* instant = std::get_if<Time>(&cell)) return add_instant(*instant);
    if (const auto* copy = std::get_if<int>(&cell)) worksheet_write_number(sheet_, row_, column_, *copy, nullptr);
    ++column_;
  }

  const Result& result_;
  const Model& model_;
  lxw_workbook* workbook_;
  lxw_format *bold_, *as_text_, *as_date_, *as_day_;
  lxw_worksheet* sheet_ = nullptr;
  lxw_row_t row_ = 0;
  lxw_col_t column_ = 0;
};

}  // namespace

bool fits_in_a_workbook(const Model& model) {
  std::int64_t rows = model.operations.count();
  for (const Machine& machine : model.machines)
    rows += std::max(0, size_of(machine.units) - 1) * std::int64_t{model.job_count()};
  return rows < LXW_ROW_MAX;
}

std::string xlsx_workbook(const Result& result) {
  const PlainLocale locale;
  const TemporaryFolder folder;
  std::string path = folder.path() + "/plan.xlsx", parts = folder.path();
  lxw_workbook_options options{};
  options.tmpdir = parts.data();
  lxw_workbook* workbook = workbook_new_opt(path.c_str(), &options);
  if (workbook == nullptr) throw std::bad_alloc();
  // A fixed date of creation, so that the same plan gives the same file.
  lxw_doc_properties properties{};
  properties.created = 946'684'800;
  workbook_set_properties(workbook, &properties);
  WorkbookWriter(result, workbook).write(*result.solution.schedule);
  if (const lxw_error error = workbook_close(workbook); error != LXW_NO_ERROR)
    throw Failure(kBadInput,
                  fmt::format("cannot make the workbook in a temporary folder: {}", lxw_strerror(error)));
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

}  // namespace shopc

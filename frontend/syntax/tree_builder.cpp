#include "syntax/tree_builder.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "base/phrases.hpp"
#include "base/quantity.hpp"
#include "diagnostics/crew_messages.hpp"
#include "keywords.hpp"
#include "source/limits.hpp"
#include "source/unicode.hpp"
#include "syntax/steps.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Whether the text begins as `Floor slab.due` does.
bool is_dotted_name_with_spaces(std::string_view text) {
  const std::string_view name = text.substr(0, text.find_first_of(".\n{\"#"));
  const std::string_view rest = text.substr(name.size());
  return name.find(' ') != std::string_view::npos && !name.ends_with(' ') && rest.starts_with('.') &&
         word_length(rest.substr(1)) > 0 && !is_digit(rest[1]);
}

/// Those to which a statement adds.
void for_each_list(ast::File& file, auto visit) {
  visit(file.settings);
  visit(file.changes);
  for (std::vector<ast::Machine>* list : {&file.machines, &file.calendars, &file.stops, &file.hires}) visit(*list);
  for (std::vector<ast::Table>* list : {&file.jobs, &file.changeovers, &file.machine_sheets, &file.routing_sheets})
    visit(*list);
  visit(file.routings);
}

std::vector<std::string_view> keywords_among(ExpectedWords words) {
  switch (words) {
    case ExpectedWords::kStatements:
      return grammar::words_at(grammar::Place::kStatement);
    case ExpectedWords::kProperties:
      return grammar::words_at(grammar::Place::kProperty);
    case ExpectedWords::kUnitProperties:
      return grammar::words_at(grammar::Place::kLink, "unit");
    case ExpectedWords::kPeriods:
      return {"every", "per"};
    case ExpectedWords::kNoKeyword:
      break;
  }
  return {};
}

}  // namespace

ast::Token TreeBuilder::keyword_token(std::string_view text) {
  return {grammar::usual_spelling(file_.keep(case_folded(text))), source_.span_of(text)};
}

ast::Token TreeBuilder::name_token(std::string_view text) {
  const bool quoted = starts_with_quote(text) && string_length(text) == text.size();
  return {file_.keep_name(quoted ? file_.keep(unquoted(text)) : text), source_.span_of(text), quoted};
}

ast::Token TreeBuilder::cell_token(std::string_view text) {
  if (starts_with_quote(text) && string_length(text) == 0) unclosed_string(text.data());
  ast::Token token = name_token(text);
  if (token.quoted || token.text.find("\\|") == std::string_view::npos) return token;
  std::string name(token.text);
  for (std::size_t escape = name.find("\\|"); escape != std::string::npos; escape = name.find("\\|", escape))
    name.erase(escape, 1);
  token.text = file_.keep(std::move(name));
  return token;
}

ast::FieldName TreeBuilder::field_name(std::string_view text) {
  const std::size_t quoted = string_length(text);
  if (quoted == 0 || quoted + 1 >= text.size() || text[quoted] != '.') return {cell_token(text)};
  ast::FieldName field{name_token(text.substr(0, quoted)), text.substr(quoted + 1)};
  field.name.span = source_.span_of(text);
  return field;
}

void TreeBuilder::begin_setting(std::string_view keyword) {
  clause_ = &file_.settings.emplace_back(ast::Clause{keyword_token(keyword)});
}

void TreeBuilder::add_argument(std::string_view text) { clause_->arguments.push_back(name_token(text)); }
void TreeBuilder::add_repeat(std::string_view period) {
  if (clause_->arguments.size() == 1) add_argument(period.substr(0, 0));
  add_argument(period);
}

void TreeBuilder::begin_machine(std::string_view name) {
  owner_ = &file_.machines.emplace_back(ast::Machine{name_token(name)});
}

void TreeBuilder::begin_crew(std::string_view name) {
  begin_machine(name);
  owner_->is_crew = true;
}

void TreeBuilder::begin_calendar(std::string_view name) {
  owner_ = &file_.calendars.emplace_back(ast::Machine{name_token(name)});
}

void TreeBuilder::begin_stop(std::string_view keyword) {
  owner_ = &file_.stops.emplace_back();
  begin_property(keyword);
}

void TreeBuilder::name_stop(std::string_view name) { owner_->name = name_token(name); }

void TreeBuilder::add_copy(std::string_view number) {
  while (clause_->arguments.size() < 3) add_argument(number.substr(0, 0));
  add_argument(number);
}

void TreeBuilder::begin_hire(std::string_view keyword) {
  owner_ = &file_.hires.emplace_back();
  begin_property(keyword);
}

void TreeBuilder::add_path(std::string_view path) {
  clause_->arguments.push_back({file_.keep(unquoted(path)), source_.span_of(path), true});
}

void TreeBuilder::add_change(std::string_view text) {
  const std::size_t point = std::max(word_length(text), string_length(text));
  file_.changes.push_back(
      {name_token(text.substr(0, point)), {text.substr(point + 1), source_.span_of(text.substr(point + 1))}});
}

void TreeBuilder::begin_scenario(std::string_view name) {
  file_.scenarios.push_back({name_token(name), {}});
  sizes_.clear();
  for_each_list(file_, [&](const auto& list) { sizes_.push_back(list.size()); });
}

void TreeBuilder::end_scenario(std::string_view body) {
  file_.scenarios.back().body = source_.span_of(body.substr(1, body.size() - (lost_brace_ ? 1 : 2)));
  auto size = sizes_.begin();
  for_each_list(file_, [&](auto& list) { list.resize(*size++); });
  clause_ = nullptr;
  table_ = nullptr;
}

void TreeBuilder::begin_property(std::string_view keyword) {
  clause_ = &owner_->properties.emplace_back(ast::Clause{keyword_token(keyword)});
}

void TreeBuilder::begin_unit(std::string_view name) { file_.machines.back().units.push_back({name_token(name)}); }
void TreeBuilder::add_available(std::string_view number) {
  file_.machines.back().units.back().available.push_back(name_token(number));
}

void TreeBuilder::begin_job(std::string_view name) {
  table_ = &file_.jobs.emplace_back(ast::Table{ast::Table::Form::kStatement, source_.span_of(name)});
  table_->cells.push_back(name_token(name));
}

void TreeBuilder::begin_field(std::string_view name) { field_ = field_name(name); }

void TreeBuilder::add_field_value(std::string_view value) {
  table_->header.push_back(field_);
  table_->cells.push_back(name_token(value));
}

void TreeBuilder::begin_jobs(std::string_view keyword) {
  table_ = &file_.jobs.emplace_back(ast::Table{ast::Table::Form::kTable, source_.span_of(keyword)});
  is_changeover_ = false;
}

void TreeBuilder::set_spreadsheet(std::string_view path) {
  table_->form = ast::Table::Form::kImport;
  table_->path = {file_.keep(unquoted(path)), source_.span_of(path), true};
}

void TreeBuilder::begin_sheet_option(std::string_view keyword) {
  table_->options.push_back({keyword_token(keyword)});
}

void TreeBuilder::add_sheet_argument(std::string_view argument) {
  table_->options.back().arguments.push_back(name_token(argument));
}

void TreeBuilder::begin_changeover(std::string_view machine) {
  table_ = &file_.changeovers.emplace_back(
      ast::Table{ast::Table::Form::kTable, source_.span_of(machine), name_token(machine)});
  is_changeover_ = true;
}

void TreeBuilder::begin_sheets(std::string_view keyword) {
  std::vector<ast::Table>& sheets = is_keyword(keyword, "machines") ? file_.machine_sheets : file_.routing_sheets;
  table_ = &sheets.emplace_back(ast::Table{ast::Table::Form::kImport, source_.span_of(keyword)});
}

void TreeBuilder::begin_routing(std::string_view name) { file_.routings.push_back({name_token(name)}); }

void TreeBuilder::add_routing_steps(std::string_view steps) {
  std::vector<ast::Step>& own = file_.routings.back().steps;
  if (!own.empty())
    diagnostics_.report(message::kGivenTwice, source_.span_of(steps), "'steps'")
        .add(message::kFirstGivenHere, own.front().front().machine.span);
  own = parse_steps({steps, source_.span_of(steps)});
}

void TreeBuilder::add_cell(std::string_view text) {
  if (row_.size() > limits::kColumns)
    diagnostics_.fail(message::kOverLimit, source_.span_of(text), "the number of columns", limits::kColumns);
  row_.push_back(text);
}

void TreeBuilder::end_row(std::string_view row) {
  row = trimmed(row);
  if (header_.is_known()) {
    take_row(row);
  } else {
    take_header(row);
  }
  row_.clear();
}

void TreeBuilder::take_header(std::string_view row) {
  header_ = source_.span_of(row);
  trailing_pipe_ = row_.size() > 2 && row_.back().empty();
  // A changeover table may leave its corner empty.
  leading_pipe_ = row_.size() > 1 && row_.front().empty() && (trailing_pipe_ || !is_changeover_);
  for (std::size_t at = leading_pipe_ ? 1 : 0, first = at; at < row_.size() - (trailing_pipe_ ? 1 : 0); ++at) {
    if (row_[at].empty() && at != first && empty_cells_ == EmptyCells::kReport) {
      diagnostics_.report(message::kExpected, source_.span_of(row_[at]), "a column's name", "an empty cell");
      table_->damaged = true;
    }
    if (at != first)
      table_->header.push_back(is_changeover_ ? ast::FieldName{cell_token(row_[at])} : field_name(row_[at]));
  }
}

void TreeBuilder::take_row(std::string_view row) {
  const bool leads = row_.size() > 1 && row_.front().empty(), trails = row_.size() > 1 && row_.back().empty();
  const std::size_t outer = (leading_pipe_ ? 1 : 0) + (trailing_pipe_ ? 1 : 0), width = table_->width();
  const bool lacks_pipe = (leading_pipe_ && !leads) || (trailing_pipe_ && !trails);
  if (lacks_pipe || row_.size() != width + outer) {
    const Span span = source_.span_of(row);
    const bool has_extra_pipe = row_.size() == width + (leads ? 1 : 0) + (trails ? 1 : 0);
    (lacks_pipe || has_extra_pipe
         ? diagnostics_.report(message::kOuterPipes, span)
         : diagnostics_.report(message::kCellCount, span, counted(size_of(row_) - static_cast<int>(outer), "cell"),
                               width))
        .add(message::kHeaderHere, header_);
    file_.unread.push_back(row);
    return;
  }
  const std::span cells = std::span(row_).subspan(leading_pipe_ ? 1 : 0, width);
  if (const auto empty = std::ranges::find_if(cells, &std::string_view::empty); empty != cells.end()) {
    if (empty_cells_ == EmptyCells::kReport)
      diagnostics_.report(empty == cells.begin() ? message::kNoJobName : message::kEmptyCell,
                          source_.span_of(*empty));
    file_.unread.push_back(row);
    return;
  }
  if (table_->cells.size() > limits::kCells)
    diagnostics_.fail(message::kOverLimit, source_.span_of(row), "the number of cells", limits::kCells);
  for (const std::string_view cell : cells) table_->cells.push_back(cell_token(cell));
}

void TreeBuilder::end_table(std::string_view table) {
  if (!header_.is_known()) {
    if (!lost_brace_) diagnostics_.report(message::kEmptyTable, source_.span_of(table.substr(0, 1)));
    table_->damaged = true;
  }
  header_ = {};
}

void TreeBuilder::open_brace(std::string_view brace) { open_braces_.push_back(source_.span_of(brace)); }
void TreeBuilder::close_brace(std::string_view /*brace*/) { open_braces_.pop_back(); }

void TreeBuilder::miss_brace(std::string_view here) {
  const std::string_view text = source_.text, before = text.substr(0, here.data() - text.data());
  if (!std::exchange(lost_brace_, true))
    diagnostics_
        .report(message::kUnclosedBrace, source_.span_of(before.substr(before.find_last_not_of(" \t\n") + 1, 0)))
        .add(message::kOpenedHere, open_braces_.back());
  open_braces_.pop_back();
}

void TreeBuilder::end_statement(std::string_view /*statement*/) {
  clause_ = nullptr;
  table_ = nullptr;
  lost_brace_ = false;
}

void TreeBuilder::skip_item(std::string_view text) {
  const std::uint32_t begin = source_.span_of(text).begin;
  if (clause_ != nullptr && clause_->keyword.span.begin == begin) clause_->damaged = true;
  if (table_ != nullptr) {
    table_->damaged = true;
  } else {
    file_.unread.push_back(text);
  }
}

void TreeBuilder::skip_statement(std::string_view text) {
  skip_item(text);
  file_.unread.push_back(text);
  end_statement(text);
}

void TreeBuilder::unclosed_string(const char* quote) {
  const std::string_view rest = std::string_view(source_.text).substr(quote - source_.text.data());
  diagnostics_.report(message::kUnclosedString, source_.span_of(rest.substr(0, rest.find('\n'))));
}

std::string TreeBuilder::joined_choice(std::string_view next) const {
  if (clause_ == nullptr || clause_->arguments.empty()) return "";
  const std::string joined = case_folded(fmt::format("{}_{}", clause_->arguments.back().text, next));
  const auto is_it = [&](const grammar::Keyword& keyword) {
    return keyword.place == grammar::Place::kChoice && keyword.word == joined;
  };
  return std::ranges::any_of(grammar::kKeywords, is_it) ? joined : "";
}

void TreeBuilder::expected(const char* here, std::string_view what, ExpectedWords words) {
  constexpr std::size_t kLongestShown = 40;
  const std::string_view text = source_.text, before = text.substr(0, here - text.data()),
                         rest = text.substr(before.size());
  const std::size_t word = std::max(word_length(rest), string_length(rest));
  const std::string_view found = rest.substr(
      0, word > 0 ? word : std::max<std::size_t>(rest.find_first_of(" \t\n,{}"), rest.starts_with('\n') ? 0 : 1));
  const std::string description = !found.empty() ? "'" + shortened(found, kLongestShown) + "'"
                                  : rest.empty() ? "the end of the file"
                                                 : "the end of the line";
  const Span span = source_.span_of(found);
  Diagnostic& diagnostic = diagnostics_.report(message::kExpected, span, what, description);

  const std::vector<std::string_view> keywords = keywords_among(words);
  const std::size_t item = before.find_last_not_of(" \t0123456789");
  if (words == ExpectedWords::kProperties && is_keyword(found, "available")) {
    diagnostic.add(message::kWriteHours, span);
  } else if (words == ExpectedWords::kProperties && is_keyword(found, "collection")) {
    diagnostic.add(message::kOneDelivery, span);
  } else if (const std::optional<int> keyword = closest(found, keywords); keyword && word > 0) {
    diagnostic.suggest(span, span, keywords[*keyword]);
  } else if (item != std::string_view::npos && item > 0 && before[item] == ',' && is_digit(before[item - 1]) &&
             is_digit(text[std::min(item + 1, text.size() - 1)])) {
    diagnostic.add(message::kDecimalPoint, span);
  } else if (const std::string joined = joined_choice(found); !joined.empty()) {
    diagnostic.suggest(span, {clause_->arguments.back().span.begin, span.end}, joined);
  } else if (table_ != nullptr && table_->form == ast::Table::Form::kStatement && !table_->header.empty() &&
             is_keyword(table_->header.back().name.text, "after") &&
             field_.name.span.begin > table_->cells.back().span.begin) {
    diagnostic.add(message::kRepeatAfter, field_.name.span);
  } else if (clause_ != nullptr && clause_->keyword.text == "route" && found.find_first_of(",>-") == 0) {
    diagnostic.add(message::kRouteArrows, span);
  } else if (clause_ != nullptr && clause_->keyword.text == "precedence" && found.find_first_of(",<>-") == 0) {
    diagnostic.add(message::kPrecedenceArrows, span);
  } else if (clause_ != nullptr && (clause_->keyword.text == "hours" || clause_->keyword.text == "closed") &&
             found == ",") {
    diagnostic.add(message::kRepeatStatement, span, clause_->keyword.text);
  } else if (found == "{" && !keywords.empty()) {
    diagnostic.add(message::kBraceOnSameLine, span);
  } else if ((words == ExpectedWords::kStatements && is_dotted_name_with_spaces(rest)) ||
             (!found.empty() && keywords.empty() && open_braces_.empty() && found.find_first_of(",{}") != 0 &&
              !what.starts_with("a number") && !what.starts_with("'{' or"))) {
    diagnostic.add(message::kQuoteNames, span);
  }
}

}  // namespace shopc

// What a file says, before any of it is checked. Spreadsheets and benchmark files are read into this form too.
#pragma once

#include <deque>
#include <optional>

#include "source/source.hpp"

namespace shopc::ast {

/// A name without its quotes, or the text of a value.
struct Token {
  std::string_view text;
  Span span;
  bool quoted = false;

  /// The "-" that stands for no value, or the dash that a document makes of it.
  [[nodiscard]] bool is_none() const { return !quoted && (text == "-" || text == "–" || text == "—"); }
  /// Points at a part of the text, unless a reader has rewritten that.
  [[nodiscard]] Span span_of(std::string_view part) const {
    if (text.size() != span.end - span.begin) return span;
    const auto begin = span.begin + static_cast<std::uint32_t>(part.data() - text.data());
    return {begin, begin + static_cast<std::uint32_t>(part.size())};
  }
};

/// `press.setup` is one token until the machines are known; only after quotes is the suffix certain.
struct FieldName {
  Token name;
  std::string_view suffix{};
};

/// A statement or machine property that is a keyword and its arguments.
struct Clause {
  /// In lower case.
  Token keyword;
  std::vector<Token> arguments{};
  /// An error cut it short.
  bool damaged = false;

  [[nodiscard]] Span span() const {
    return {keyword.span.begin, (arguments.empty() ? keyword : arguments.back()).span.end};
  }
};

struct Unit {
  Token name;
  std::vector<Token> available{};
};

/// Or a crew, or anything else that is a name with properties.
struct Machine {
  Token name;
  std::vector<Clause> properties{};
  std::vector<Unit> units{};
  bool is_crew = false;
};

/// A table, or a `job` statement, which is a table of one row.
struct Table {
  enum class Form { kTable, kStatement, kImport };
  Form form = Form::kTable;
  Span span;
  /// The machine of a `changeover`.
  Token subject{};
  /// The columns after the first.
  std::vector<FieldName> header{};
  /// Row by row: a name, then a cell for each column of `header`.
  std::vector<Token> cells{};
  /// An error cut something out, so what it lacks is not the user's oversight.
  bool damaged = false;
  /// Of an import: `sheet`, `columns` and `rows`.
  std::vector<Clause> options{};
  bool is_from_a_sheet = false;
  /// The file of an import. It is empty for the input itself.
  Token path{};

  [[nodiscard]] std::size_t width() const { return header.size() + 1; }
  [[nodiscard]] std::size_t row_count() const { return cells.size() / width(); }
};

/// One way to do a step.
struct Alternative {
  /// Either may be empty, and then points at where it is missing. A quoted machine's text still has its quotes.
  Token machine, time;
  /// Each is set if its word is there, even with nothing after it.
  std::optional<Token> setup{}, transport{}, with{};
  /// The time for each piece, where a sheet gives that apart from `time`.
  std::optional<Token> each{};
};
using Step = std::vector<Alternative>;

struct Routing {
  Token name;
  std::vector<Step> steps{};
};

/// A cell that plays no part in planning.
struct Label {
  std::string_view job, heading, text;
};

/// How a sheet was read, in the words of `columns`.
struct SheetReading {
  struct Column {
    std::string key, role;
  };
  std::vector<Column> columns;
  /// The roles that they may have, and what the user has said.
  std::vector<std::string> choices;
  std::string stated;
};

/// `digger.count 2`.
struct Change {
  Token name;
  /// All that follows the point, as it is written.
  Token text;
};

struct Scenario {
  Token name;
  /// Between its braces. It is parsed again when the scenario is run.
  Span body;
};

struct File {
  Span start;
  std::vector<Clause> settings;
  std::vector<Machine> machines, calendars;
  /// The `unavailable` and `on_hire` statements, each with its one property.
  std::vector<Machine> stops, hires;
  std::vector<Change> changes;
  std::vector<Scenario> scenarios;
  std::vector<Table> jobs, changeovers;
  std::vector<Routing> routings;
  /// `machines from` and `routings from`.
  std::vector<Table> machine_sheets, routing_sheets;
  std::vector<Label> labels;
  SheetReading jobs_sheet;
  /// What a project file says has begun, as a table of operations.
  std::string progress;
  /// Text that could not be read. Names in it may be declarations, so their uses are not reported too.
  std::vector<std::string_view> unread;

  /// Keeps text that is in no source file, such as a name with its escapes resolved.
  std::string_view keep(std::string text) { return kept_.emplace_back(std::move(text)); }
  /// `text` normalised as a name.
  std::string_view keep_name(std::string_view text);

 private:
  std::deque<std::string> kept_;
};

/// For `--emit ast`.
std::string dump(const File& file, const Sources& sources);

}  // namespace shopc::ast

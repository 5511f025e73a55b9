#include "syntax/ast.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "source/unicode.hpp"
#include "syntax/tokens.hpp"

namespace shopc::ast {
namespace {

/// Finds lines by offset, since Sources::locate() scans the file each time.
class Printer {
 public:
  explicit Printer(const Sources& sources) {
    for (const SourceFile& file : sources.files()) {
      std::size_t number = 0, begin = 0;
      do {
        lines_.push_back({file.base + static_cast<std::uint32_t>(begin), ++number, file.text.data() + begin});
        begin = file.text.find('\n', begin) + 1;
      } while (begin != 0);
    }
  }

  void node(int depth, std::string_view label, Span span) {
    const Line& line = *std::prev(std::ranges::upper_bound(lines_, span.begin, {}, &Line::begin));
    text += fmt::format("{:{}}{} <{}:{}>\n", "", 2 * depth, label, line.number,
                        character_count({line.text, span.begin - line.begin}) + 1);
  }

  void clause(int depth, const Clause& clause) {
    node(depth, clause.keyword.text, clause.keyword.span);
    for (const Token& argument : clause.arguments) node(depth + 1, in_quotes(argument.text), argument.span);
  }

  void step(const Step& step) {
    node(1, "step", step.front().machine.span);
    for (const Alternative& way : step) {
      node(2, fmt::format("{} = {}", printable(way.machine.text), in_quotes(way.time.text)), way.machine.span);
      for (const auto& [word, part] : {std::pair{"each ", &way.each},
                                       {"setup ", &way.setup},
                                       {"transport ", &way.transport},
                                       {"with ", &way.with}})
        if (*part) node(3, word + in_quotes((*part)->text), (*part)->span);
    }
  }

  void rows(int depth, std::string_view kind, const Table& table) {
    for (std::size_t cell = 0; cell < table.cells.size(); ++cell) {
      const Token& token = table.cells[cell];
      if (cell % table.width() == 0) {
        node(depth, fmt::format("{} {}", kind, in_quotes(token.text)), token.span);
        continue;
      }
      const FieldName& field = table.header[cell % table.width() - 1];
      node(depth + 1,
           fmt::format("{}{}{} = {}", in_quotes(field.name.text), field.suffix.empty() ? "" : ".",
                       printable(field.suffix), in_quotes(token.text)),
           token.span);
    }
  }

  std::string text;

 private:
  struct Line {
    std::uint32_t begin;
    std::size_t number;
    const char* text;
  };
  std::vector<Line> lines_;
};

}  // namespace

std::string_view File::keep_name(std::string_view text) {
  const bool is_plain = std::ranges::all_of(text, [](char letter) { return letter >= ' ' && letter <= '~'; });
  return is_plain ? text : keep(normalized(text));
}

std::string dump(const File& file, const Sources& sources) {
  Printer printer(sources);
  for (const Clause& setting : file.settings) printer.clause(0, setting);
  for (const Machine& machine : file.machines) {
    printer.node(0, (machine.is_crew ? "crew " : "machine ") + in_quotes(machine.name.text), machine.name.span);
    for (const Clause& property : machine.properties) printer.clause(1, property);
    for (const Unit& unit : machine.units) {
      printer.node(1, "unit " + in_quotes(unit.name.text), unit.name.span);
      for (const Token& time : unit.available) printer.node(2, "available " + in_quotes(time.text), time.span);
    }
  }
  for (const auto& [kind, all] :
       {std::pair{"calendar ", &file.calendars}, {"stop ", &file.stops}, {"hire ", &file.hires}}) {
    for (const Machine& each : *all) {
      printer.node(0, kind + in_quotes(each.name.text), each.name.span);
      for (const Clause& property : each.properties) printer.clause(1, property);
    }
  }
  for (const Routing& routing : file.routings) {
    printer.node(0, "routing " + in_quotes(routing.name.text), routing.name.span);
    for (const Step& step : routing.steps) printer.step(step);
  }
  for (const Table& table : file.jobs) {
    const bool is_statement = table.form == Table::Form::kStatement;
    if (!is_statement)
      printer.node(0, table.path.text.empty() ? "jobs" : "jobs from " + in_quotes(table.path.text), table.span);
    for (const Clause& option : table.options) printer.clause(1, option);
    printer.rows(is_statement ? 0 : 1, "job", table);
  }
  for (const Table& table : file.changeovers) {
    printer.node(0, "changeover " + in_quotes(table.subject.text), table.span);
    printer.rows(1, "from", table);
  }
  for (const Scenario& scenario : file.scenarios)
    printer.node(0, "scenario " + in_quotes(scenario.name.text), scenario.name.span);
  return std::move(printer.text);
}

}  // namespace shopc::ast

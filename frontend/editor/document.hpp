// A model as an editor holds it, compiled as far as it goes.
#pragma once

#include "editor/positions.hpp"
#include "sema/compilation.hpp"

namespace shopc {

/// Bytes of a document's text.
struct TextRange {
  std::size_t begin = 0, end = 0;
};

class Document {
 public:
  /// `jobs from` is relative to `path`.
  Document(std::string path, std::string bytes);

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const ast::File& tree() const { return compilation_.tree; }
  [[nodiscard]] const Sources& sources() const { return compilation_.sources; }
  /// There are none if the text is no model.
  [[nodiscard]] const TokenBuffer& tokens() const { return tokens_; }
  [[nodiscard]] bool is_model() const { return !tokens_.tokens().empty(); }
  [[nodiscard]] const LineIndex& lines() const { return lines_; }
  [[nodiscard]] const std::vector<ResolvedDiagnostic>& diagnostics() const { return diagnostics_; }

  /// Names, each with the place that declares it.
  struct Declarations {
    NameTable names;
    std::vector<Span> spans;

    void add(const ast::Token& name);
    /// Unknown if nothing has that name.
    [[nodiscard]] Span find(std::string_view name) const;
  };
  /// Crews count as machines.
  Declarations machines, machines_and_units, jobs, calendars;

  /// Nothing if the span is in another file.
  [[nodiscard]] std::optional<TextRange> range_of(Span span) const;

 private:
  std::string path_;
  TokenBuffer tokens_;
  Compilation compilation_;
  LineIndex lines_;
  std::vector<ResolvedDiagnostic> diagnostics_;
};

}  // namespace shopc

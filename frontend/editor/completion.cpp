#include "editor/completion.hpp"

#include "editor/context.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

using grammar::Place;

class CandidateList {
 public:
  CandidateList(const Document& document, const Context& context, bool has_point)
      : document_(document), context_(context), has_point_(has_point) {}

  std::vector<Candidate> collect() && {
    if (context_.statement.empty()) {
      add_keywords(Place::kStatement);
    } else if (context_.depth == 0) {
      add_arguments();
    } else if (context_.statement == "machine" || context_.statement == "crew") {
      add_in_machine();
    } else if (context_.statement == "calendar" && context_.item.empty()) {
      for (const char* word : {"hours", "closed"})
        candidates_.push_back({Candidate::Kind::kKeyword, word, grammar::find_keyword(Place::kProperty, word)});
    } else if (context_.statement == "job" || context_.statement == "jobs") {
      add_in_job();
    }
    return std::move(candidates_);
  }

 private:
  void add_keywords(Place place, std::string_view parent = "") {
    const Candidate::Kind kind = place == Place::kChoice     ? Candidate::Kind::kChoice
                                 : place == Place::kJobField ? Candidate::Kind::kField
                                                             : Candidate::Kind::kKeyword;
    for (const grammar::Keyword& keyword : grammar::kKeywords)
      if (keyword.place == place && keyword.parent == parent)
        candidates_.push_back({kind, std::string(keyword.word), &keyword});
  }

  void add_names(Candidate::Kind kind, const Document::Declarations& declared) {
    for (const std::string_view name : declared.names.names()) candidates_.push_back({kind, spelled(name)});
  }

  void add_arguments() {
    const std::string& statement = context_.statement;
    if (context_.follows_first_word || statement == "minimize") add_keywords(Place::kChoice, statement);
    if (statement == "unavailable" && !context_.follows_first_word) add_keywords(Place::kLink, statement);
    if (statement == "route" ||
        ((statement == "changeover" || statement == "unavailable") && context_.follows_first_word))
      add_names(Candidate::Kind::kMachine, document_.machines);
    if (statement == "block" || statement == "group" || statement == "precedence")
      add_names(Candidate::Kind::kJob, document_.jobs);
    if (statement != "jobs") return;
    if (context_.previous == "rows") {
      for (const std::string_view kind : kRowKinds)
        candidates_.push_back({Candidate::Kind::kChoice, std::string(kind)});
    } else if (grammar::find_keyword(Place::kLink, context_.previous, "from") == nullptr &&
               context_.previous != "from") {
      add_keywords(Place::kLink, context_.follows_first_word ? "jobs" : "from");
    }
  }

  void add_in_machine() {
    if (context_.item.empty() && context_.depth == 1) {
      add_keywords(Place::kProperty);
    } else if (context_.item.empty()) {
      add_keywords(Place::kLink, "unit");
    } else if (context_.item != "unit") {
      add_keywords(context_.follows_first_word ? Place::kChoice : Place::kLink, context_.item);
      add_names_after(context_.item);
    }
  }

  void add_in_job() {
    if (context_.is_in_table ? context_.is_in_header && context_.column > 0 : context_.item.empty()) {
      add_fields();
    } else {
      const std::string& field = context_.is_in_table ? context_.heading : context_.item;
      add_names_after(field);
      if (field == "steps" || field == "takes") add_keywords(Place::kLink, field);
    }
  }

  void add_names_after(std::string_view word) {
    if (word == "steps" || word == "needs" || word == "setup_needs")
      add_names(Candidate::Kind::kMachine, document_.machines);
    if (word == "after") add_names(Candidate::Kind::kJob, document_.jobs);
    if (word == "calendar") add_names(Candidate::Kind::kChoice, document_.calendars);
  }

  /// Each machine's further fields wait for the point, or they would bury the rest.
  void add_fields() {
    for (const std::string_view owner : document_.machines_and_units.names.names()) {
      for (const grammar::Keyword& keyword : grammar::kKeywords) {
        if (keyword.place != Place::kMachineField || keyword.word.empty() == has_point_) continue;
        if (has_point_) {
          candidates_.push_back(
              {Candidate::Kind::kField, fmt::format("{}.{}", spelled(owner), keyword.word), &keyword});
        } else {
          candidates_.push_back({Candidate::Kind::kMachine, spelled(owner), &keyword});
        }
      }
    }
    if (!has_point_) add_keywords(Place::kJobField);
  }

  const Document& document_;
  const Context& context_;
  bool has_point_;
  std::vector<Candidate> candidates_;
};

/// Widens a word to the quoted name that it is in, or that stands before it as in `"band saw".setup`.
TextRange with_quoted_name(std::string_view text, TextRange word) {
  const std::size_t line = word.begin == 0 ? 0 : text.rfind('\n', word.begin - 1) + 1;
  for (std::size_t quote = text.find('"', line); quote < word.begin;) {
    const std::size_t length = string_length(text.substr(quote)), end = quote + length;
    // The quote that seems to close this one may be the start of a later name.
    if (end > word.end && text.substr(word.end, end - word.end).find_first_of(",|}") != std::string_view::npos)
      return {quote, word.end};
    if (length == 0 || end > word.begin || (end == word.begin && text.substr(end).starts_with('.')))
      return {quote, std::max(end, word.end)};
    quote = text.find('"', end);
  }
  return word;
}

}  // namespace

Completions complete_at(const Document& document, std::size_t offset) {
  const TokenBuffer& buffer = document.tokens();
  const std::string_view text = buffer.text();
  if (offset > text.size()) return {};
  if (offset > 0 && buffer.tokens()[buffer.index_at(offset - 1)].kind == TokenKind::kComment)
    return {{offset, offset}, {}};
  const TextRange word = word_around(text, offset, true), replaced = with_quoted_name(text, word);
  const bool has_point = text.substr(word.begin, offset - word.begin).find('.') != std::string_view::npos;
  const Context context = context_at(buffer, replaced.begin);
  return {replaced, CandidateList(document, context, has_point).collect()};
}

}  // namespace shopc

#include <random>
#include <regex>

#include "editor/completion.hpp"
#include "editor/formatter.hpp"
#include "editor/lookup.hpp"
#include "property/recipes.hpp"
#include "report/formats.hpp"
#include "support/free_shops.hpp"

namespace shopc::test {
namespace {

/// Its jobs are statements, or rows of a table.
std::string any_model_text() {
  const Recipe recipe = any_recipe(4, 1, 3, kAllFreeFeatures);
  const std::string text = any_between(0, 1) == 0
                               ? random_shop(any_recipe(4, 1, 3, kAllFeatures))
                               : random_free_shop({recipe.seed, recipe.jobs, recipe.machines, recipe.features, 9});
  discard_if_unstaffable(text);
  return any_between(0, 1) == 0 ? text : shop_text(model_of(text));
}

/// Other white space around signs and lines, and numbered comments.
std::string made_untidy(const std::string& text) {
  std::mt19937 random(any_between(0, 1 << 30));
  const auto blanks = [&] { return std::array{"", "", " ", "   ", "\t"}[random() % 5]; };
  static const std::regex padded_pipe(R"( *\| *)");
  std::string untidy;
  int comments = 0;
  for (const char letter : std::regex_replace(text, padded_pipe, "|")) {
    const bool is_sign = std::string_view("|{}\n").find(letter) != std::string_view::npos;
    if (letter == '\n' && random() % 4 == 0) untidy += fmt::format(" # note {} | {{", ++comments);
    if (letter == '\n' && random() % 4 == 0) untidy += fmt::format("\n\n\n{}// note {} }}", blanks(), ++comments);
    untidy += is_sign ? fmt::format("{}{}{}", blanks(), letter, blanks()) : std::string(1, letter);
  }
  return untidy;
}

std::string formatted_text(const std::string& text) { return formatted(Document("test.shop", text).tokens()); }

std::string without_blanks(std::string text) {
  std::erase_if(text, [](char letter) { return letter == ' ' || letter == '\t' || letter == '\n'; });
  return text;
}

PROPERTY(Formatting, IsIdempotentAndKeepsTheMeaning) {
  const std::string original = any_model_text(), untidy = made_untidy(original);
  RC_LOG(untidy);
  const std::string tidy = formatted_text(untidy);
  RC_ASSERT(formatted_text(tidy) == tidy);
  RC_ASSERT(shop_text(model_of(tidy)) == shop_text(model_of(original)));
  RC_ASSERT(without_blanks(tidy) == without_blanks(untidy));
  // So it has not just left the text alone.
  RC_ASSERT(tidy.find('\t') == std::string::npos);
  RC_ASSERT(tidy.find(" \n") == std::string::npos);
}

PROPERTY(Tokens, GiveBackAnyHalfTypedText) {
  std::string text = made_untidy(any_model_text());
  for (int slips = any_between(0, 4); slips > 0 && !text.empty(); --slips)
    text.replace(any_between(0, size_of(text) - 1), any_between(0, 9), std::array{"", "{", "}", "\"", ","}[slips]);
  RC_LOG(text);
  const Document document("test.shop", text);
  RC_PRE(!document.tokens().tokens().empty());
  const std::string_view read = document.tokens().text();
  std::string joined;
  for (const SourceToken& token : document.tokens().tokens()) joined += token.text;
  RC_ASSERT(joined == read);

  const std::size_t offset = any_between(0, size_of(read));
  const TextRange replaced = complete_at(document, offset).replaced;
  RC_ASSERT(replaced.begin <= offset && offset <= replaced.end && replaced.end <= read.size());
  if (const std::optional<KeywordUse> use = keyword_at(document, offset)) RC_ASSERT(use->keyword != nullptr);
  if (const Span span = declaration_at(document, offset); span.is_known())
    RC_ASSERT(document.range_of(span).has_value());
}

}  // namespace
}  // namespace shopc::test

#include "keywords.hpp"

#include <gtest/gtest.h>

#include "support/shops.hpp"
#include "syntax/fields.hpp"

namespace shopc::test {
namespace {

using grammar::Place;

std::vector<std::string_view> as_words(const auto& names) { return {names.begin(), names.end()}; }

TEST(Keywords, AreThoseOfTheSolver) {
  EXPECT_EQ(grammar::choices_of("rental"), as_words(kPolicyNames));
  EXPECT_EQ(grammar::choices_of("minimize"), as_words(kObjectiveNames));
  EXPECT_EQ(grammar::choices_of("estimates"), as_words(kEstimateRuleNames));
}

TEST(Keywords, NameEveryField) {
  for (int kind = 0; kind <= static_cast<int>(FieldKind::kWork); ++kind)
    EXPECT_NE(keyword_of(static_cast<FieldKind>(kind)), nullptr) << kind;
}

/// A model that holds a keyword's example where it belongs.
std::string model_showing(const grammar::Keyword& keyword) {
  const std::string form(keyword.form), first_word = form.substr(0, form.find(' '));
  if (keyword.place == Place::kJobField || keyword.place == Place::kMachineField ||
      grammar::find_keyword(Place::kJobField, keyword.parent) != nullptr)
    return "machine saw { unit U1 }\njob x { " + form + " }";
  const bool is_statement =
      keyword.place != Place::kProperty && !form.starts_with("unavailable 8") && keyword.word != "breakdown" &&
      grammar::find_keyword(Place::kStatement, grammar::usual_spelling(first_word)) != nullptr;
  return is_statement ? "machine A\n" + form : "machine A { " + form + " }";
}

TEST(Keywords, HaveExamplesThatAreUnderstood) {
  for (const grammar::Keyword& keyword : grammar::kKeywords) {
    const std::string messages = messages_for(model_showing(keyword));
    EXPECT_EQ(messages.find("error: expected"), std::string::npos) << messages;
    EXPECT_EQ(messages.find("the choices are"), std::string::npos) << messages;
    EXPECT_EQ(messages.find("unknown field"), std::string::npos) << messages;
  }
}

}  // namespace
}  // namespace shopc::test

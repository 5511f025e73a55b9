#include "sema/lowering.hpp"

#include <algorithm>
#include <utility>

#include "diagnostics/crew_messages.hpp"
#include "source/limits.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

std::optional<WrittenQuantity> parsed_from(const ast::Token& token) {
  return token.quoted ? std::nullopt : parse_quantity(token.text);
}

/// For the phrases of price lists and order books that stand where a number should. Null for any other text.
const Message* hint_for(std::string_view text, Lowering::Meaning meaning) {
  const std::string folded = case_folded(text);
  const auto is_it = [&](std::string_view phrase) { return folded == phrase; };
  const auto ends_it = [&](std::string_view phrase) { return folded.ends_with(phrase); };
  if (meaning == Lowering::Meaning::kTime) {
    if (std::ranges::any_of(std::array{"half day", "half-day", "half a day"}, ends_it))
      return &message::kWriteHalfDay;
    return std::ranges::any_of(std::array{"n/a", "na", "none", "nil", "tba", "tbc", "tbd"}, is_it)
               ? &message::kWriteNone
               : nullptr;
  }
  if (std::ranges::any_of(std::array{" an hour", " a day", " a week", " a month", " daily", " weekly"}, ends_it))
    return &message::kWritePer;
  return ends_it(" each way") ? &message::kOneDelivery : nullptr;
}

bool check_form(const ast::Token& token, const std::optional<WrittenQuantity>& quantity, Lowering::Meaning meaning,
                Diagnostics& diagnostics) {
  constexpr std::size_t kLongestShown = 40;
  if (!quantity) {
    Diagnostic& diagnostic = diagnostics.report(
        message::kNotANumber, token.span,
        token.quoted ? '"' + shortened(token.text, kLongestShown) + '"' : shortened(token.text, kLongestShown));
    if (const Message* hint = hint_for(token.text, meaning)) diagnostic.add(*hint, token.span);
  } else if (quantity->amount.value.negative && quantity->amount.value.digits != 0) {
    diagnostics.report(message::kNegative, token.span_of(quantity->amount.text), quantity->amount.text);
  } else if (const std::string_view rest = trimmed(quantity->rest); !rest.empty()) {
    Diagnostic& diagnostic =
        diagnostics.report(message::kAfterNumber, token.span_of(rest), shortened(rest, kLongestShown));
    if (rest.front() == ',') {
      diagnostic.add(message::kDecimalPoint, token.span_of(rest));
    } else if (const Message* hint = hint_for(token.text, meaning)) {
      diagnostic.add(*hint, token.span_of(rest));
    } else if (meaning == Lowering::Meaning::kTime) {
      diagnostic.add(message::kWriteUnits, token.span_of(rest));
    }
  } else if (std::max(quantity->amount.text.size(), quantity->probability.value_or(Ratio{}).text.size()) >
             limits::kNumberCharacters) {
    diagnostics.report(message::kOverLimit, token.span, "this number's length",
                       fmt::format("{} digits", limits::kNumberCharacters));
  } else {
    return true;
  }
  return false;
}

}  // namespace

bool Lowering::check_probability(const ast::Token& token, const Ratio& ratio) {
  if (is_probability(ratio)) return true;
  diagnostics.report(message::kBadProbability, token.span_of(ratio.text), ratio.text);
  return false;
}

bool Lowering::check_quantity(const ast::Token& token, const std::optional<WrittenQuantity>& parsed,
                              Meaning meaning) {
  if (!check_form(token, parsed, meaning, diagnostics)) return false;
  return check_amount(token, parsed->amount) &&
         (!parsed->probability || check_probability(token, *parsed->probability));
}

bool Lowering::check_amount(const ast::Token& token, const Ratio& amount) {
  if (amount.is_plain) return true;
  const std::string_view divisor = trimmed(amount.text.substr(amount.text.find('/') + 1));
  if (amount.is_percentage()) {
    diagnostics.report(message::kRatioNotAllowed, token.span_of(amount.text), amount.text);
  } else if (amount.divisor.digits == 0 || amount.divisor.negative) {
    diagnostics.report(message::kBadDivisor, token.span_of(amount.text), amount.text);
  } else if (may_be_day_and_month(amount) && (amount.text.starts_with('0') || divisor.starts_with('0'))) {
    diagnostics.report(message::kFractionOrDate, token.span_of(amount.text), amount.text);
  } else {
    return true;
  }
  return false;
}

std::optional<Ratio> Lowering::read_probability(const ast::Token& token) {
  const std::optional<WrittenQuantity> quantity = parsed_from(token);
  if (!check_form(token, quantity, Meaning::kNumber, diagnostics)) return std::nullopt;
  if (quantity->probability) diagnostics.report(message::kProbabilityNotAllowed, token.span);
  if (quantity->probability || !check_probability(token, quantity->amount)) return std::nullopt;
  return quantity->amount;
}

std::optional<std::int64_t> Lowering::read_number(const ast::Token& token) {
  const std::optional<WrittenQuantity> quantity = parsed_from(token);
  if (!check_quantity(token, quantity, Meaning::kNumber)) return std::nullopt;
  if (quantity->probability) diagnostics.report(message::kProbabilityNotAllowed, token.span);
  if (quantity->probability) return std::nullopt;
  return scale(token, quantity->amount.value, {{}, quantity->amount.divisor, {}});
}

const ast::Clause* Lowering::find_setting(std::string_view keyword) const {
  const auto found =
      std::ranges::find(file.settings, keyword, [](const ast::Clause& setting) { return setting.keyword.text; });
  return found == file.settings.end() ? nullptr : &*found;
}

std::optional<std::int64_t> Lowering::scale(const ast::Token& token, const Decimal& value, const Ratio& factor) {
  const std::optional<Millionths> scaled =
      factor.text.empty() || to_millionths(value) ? to_millionths(value, factor) : std::nullopt;
  if (!scaled) {
    diagnostics.report(message::kOverLimit, token.span, fmt::format("the value '{}'", token.text), "10^12");
    return std::nullopt;
  }
  if (scaled->rounded) {
    const bool has_own_factor = factor.text.empty() || token.text.find('@') != std::string_view::npos;
    warn_of_rounding(token.span,
                     has_own_factor ? std::string(token.text) : fmt::format("{} @ {}", token.text, factor.text),
                     text(Rate{scaled->count}));
  }
  return scaled->count;
}

void Lowering::warn_of_rounding(Span span, std::string_view written, std::string_view rounded) {
  if (!std::exchange(has_rounded_, true)) diagnostics.report(message::kRounded, span, written, rounded);
}

bool Lowering::check_name(const ast::Token& name) {
  if (name.text.empty()) {
    diagnostics.report(message::kEmptyName, name.span);
  } else if (name.text.size() > limits::kNameCharacters && character_count(name.text) > limits::kNameCharacters) {
    diagnostics.report(message::kOverLimit, name.span, "this name's length",
                       fmt::format("{} characters", limits::kNameCharacters));
  } else {
    return true;
  }
  return false;
}

void Lowering::given_twice(std::string_view what, Span again, Span first) {
  diagnostics.report(message::kGivenTwice, again, what).add(message::kFirstGivenHere, first);
}

bool Lowering::may_be_unread(std::string_view name) const {
  const auto is_letter = [](char letter) {
    return letter == '_' || std::isalnum(static_cast<unsigned char>(letter)) != 0;
  };
  return std::ranges::any_of(file.unread, [&](std::string_view unread) {
    for (std::size_t at = unread.find(name); at != std::string_view::npos; at = unread.find(name, at + 1)) {
      const std::size_t end = at + name.size();
      if ((at == 0 || !is_letter(unread[at - 1])) && (end == unread.size() || !is_letter(unread[end]))) return true;
    }
    return false;
  });
}

int Lowering::find(const NameTable& table, const ast::Token& name, std::string_view kind,
                   const std::function<Span(int)>& span_of) {
  const int index = table.find(name.text);
  if (index == NameTable::kAmbiguous) {
    diagnostics.report(message::kAmbiguousName, name.span, name.text, kind);
  } else if (index == NameTable::kMissing && !may_be_unread(name.text)) {
    Diagnostic& diagnostic = diagnostics.report(message::kUnknownName, name.span, kind, name.text);
    if (const std::optional<int> near = closest(name.text, table.names()))
      diagnostic.suggest(span_of(*near), name.span, table.names()[*near], spelled(table.names()[*near]));
  }
  return std::max(index, kNone);
}

void Lowering::use_free_word(std::string_view word, Span span) {
  if (!std::exchange(model.uses_free_words, true)) origins.free_word = {std::string(word), span};
}

void Lowering::allow_overtaking(std::string_view word, Span span) {
  use_free_word(word, span);
  if (!std::exchange(model.allows_overtaking, true)) origins.overtaking_word = {std::string(word), span};
}

MachineId Lowering::find_machine(const ast::Token& name) {
  const int index = find(owner_names, name, "machine", [&](int owner) { return owners[owner].span; });
  if (index == kNone) return kNoMachine;
  if (owners[index].unit == kNone) return owners[index].machine;
  diagnostics.report(message::kNotAMachine, name.span, name.text, model.machines[owners[index].machine].name);
  return kNoMachine;
}

std::string Lowering::name_in(const ast::Token& written) {
  return normalized(written.quoted ? unquoted(written.text) : std::string(written.text));
}

MachineId Lowering::find_thing(const ast::Token& written) {
  const std::string name = name_in(written);
  const int index = owner_names.find(name);
  if (index != NameTable::kMissing || may_be_unread(name)) return find_machine({name, written.span});
  Diagnostic& diagnostic = diagnostics.report(message::kUnknownName, written.span, "machine or crew", name);
  if (const std::optional<int> near = closest(name, owner_names.names())) {
    diagnostic.suggest(owners[*near].span, written.span, owner_names.names()[*near],
                       spelled(owner_names.names()[*near]));
  } else if (name.find(" setup ") != std::string::npos) {
    diagnostic.add(message::kSetupBeforeWith, written.span);
  } else if (name.find(" and ") != std::string::npos || name.find(" & ") != std::string::npos) {
    diagnostic.add(message::kWriteNeeds, written.span);
  } else {
    diagnostic.add(message::kDeclareCrew, written.span, spelled(name));
  }
  return kNoMachine;
}

int Lowering::find_calendar(const ast::Token& name) {
  return 1 + find(calendar_names, name, "calendar", [&](int index) { return origins.calendars[index]; });
}

JobId Lowering::find_job(const ast::Token& name) {
  if (jobs_are_missing && job_names.find(name.text) < 0) return kNoJob;
  return JobId{find(job_names, name, "job", [&](int job) { return origins.jobs[JobId{job}]; })};
}

}  // namespace shopc

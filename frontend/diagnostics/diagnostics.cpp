#include "diagnostics/diagnostics.hpp"

#include <algorithm>
#include <utility>

#include "source/unicode.hpp"

namespace shopc {
namespace {

constexpr std::string_view kBold = "1", kGreen = "1;32";

std::string styled(std::string_view text, std::string_view style, bool color) {
  return color ? fmt::format("\x1b[{}m{}\x1b[0m", style, text) : std::string(text);
}

std::string heading(std::string_view place, Severity severity, std::string_view text, bool color) {
  constexpr std::size_t kLongestMessage = 1000;
  const std::string label = severity == Severity::kError     ? styled("error:", "1;31", color)
                            : severity == Severity::kWarning ? styled("warning:", "1;35", color)
                                                             : styled("note:", "1;36", color);
  return fmt::format(
      "{} {} {}\n", styled(printable(place) + ":", kBold, color), label,
      styled(printable(shortened(text, kLongestMessage)), kBold, color && severity != Severity::kNote));
}

std::string shown(std::string part) {
  for (std::size_t tab = part.find('\t'); tab != std::string::npos; tab = part.find('\t', tab))
    part.replace(tab, 1, "  ");
  return printable(part);
}

/// The line with a caret under the span. A long line is cut down to the span and what is near it.
std::string snippet(const Location& at, bool color) {
  constexpr std::size_t kContext = 90;
  std::string_view lead = at.before.substr(at.before.size() - std::min(at.before.size(), kContext));
  while (!lead.empty() && (static_cast<unsigned char>(lead.front()) & 0xC0U) == 0x80U) lead.remove_prefix(1);
  const std::string before = (lead.size() < at.before.size() ? "..." : "") + shown(std::string(lead));
  const std::string inside = shown(shortened(at.inside, kContext));
  const std::string marks = "^" + std::string(std::max(0, display_width(inside) - 1), '~');
  const std::string number = fmt::format("{:>5}", at.line);
  return fmt::format("{} | {}{}{}\n{} | {}{}\n", number, before, inside, shown(shortened(at.after, kContext)),
                     std::string(number.size(), ' '), std::string(display_width(before), ' '),
                     styled(marks, kGreen, color));
}

}  // namespace

std::string plain_message(Severity severity, std::string_view text, bool color) {
  return heading("shopc", severity, text, color);
}

Diagnostic& Diagnostics::admit(Severity severity) {
  if (severity == Severity::kError && ++errors_ > kMostOfAKind) throw GiveUp{};
  if (severity == Severity::kWarning && ++warnings_ > kMostOfAKind) return dropped_ = {};
  return all_.emplace_back();
}

std::string Diagnostics::take(const Sources& sources, bool color, bool errors_only) {
  std::ranges::stable_sort(all_, {},
                           [](const Diagnostic& diagnostic) { return diagnostic.entries().front().span.begin; });
  std::string text;
  for (const Diagnostic& diagnostic : all_) {
    if (errors_only && diagnostic.entries().front().severity != Severity::kError) continue;
    std::uint32_t shown_at = 0;
    for (const auto& [severity, span, words] : diagnostic.entries()) {
      if (!span.is_known()) {
        text += plain_message(severity, words, color);
        continue;
      }
      const Location at = sources.locate(span);
      text += heading(fmt::format("{}:{}:{}", at.file->name, at.line, at.column), severity, words, color);
      if (std::exchange(shown_at, span.begin) != span.begin && !at.file->text.empty()) text += snippet(at, color);
    }
  }
  if (warnings_ > kMostOfAKind && !errors_only)
    text += plain_message(Severity::kNote, fmt::format("{} more warnings are not shown", warnings_ - kMostOfAKind),
                          color);
  if (errors_ > kMostOfAKind)
    text += plain_message(Severity::kNote, fmt::format("stopped after {} errors", kMostOfAKind), color);
  *this = {};
  return text;
}

}  // namespace shopc

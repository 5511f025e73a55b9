#include "diagnostics/diagnostic.hpp"

#include <algorithm>
#include <utility>

#include "source/unicode.hpp"

namespace shopc {
namespace {

SourceRange range_of(const Location& at) { return {at.file->name, at.line, at.column, at.end_line, at.end_column}; }

Excerpt excerpt_of(const Location& at) {
  constexpr std::size_t kContext = 90;
  std::string_view lead = at.before.substr(at.before.size() - std::min(at.before.size(), kContext));
  while (!lead.empty() && is_within_character(lead.front())) lead.remove_prefix(1);
  return {(lead.size() < at.before.size() ? "..." : "") + std::string(lead), shortened(at.inside, kContext),
          shortened(at.after, kContext)};
}

}  // namespace

Diagnostic& Diagnostic::suggest(Span note, Span replaced, std::string_view meant, std::string_view spelling) {
  replaced_ = replaced;
  replacement_ = spelling.empty() ? meant : spelling;
  return add(message::kDidYouMean, note, meant);
}

ResolvedDiagnostic Diagnostic::resolve(const Sources& sources) const {
  std::vector<Remark> remarks;
  std::uint32_t shown_at = 0;
  for (const auto& [message, span, text, portable_text] : entries_) {
    Remark& remark = remarks.emplace_back(Remark{message.severity, message.code, text, portable_text});
    if (!span.is_known()) continue;
    const Location at = sources.locate(span);
    remark.range = range_of(at);
    if (std::exchange(shown_at, span.begin) != span.begin && !at.file->text.empty())
      remark.excerpt = excerpt_of(at);
  }
  ResolvedDiagnostic resolved{remarks.front(), {remarks.begin() + 1, remarks.end()}};
  if (replaced_.is_known()) resolved.fix = Fix{range_of(sources.locate(replaced_)), replacement_};
  resolved.survives_quiet = entries_.front().message.survives_quiet;
  return resolved;
}

}  // namespace shopc

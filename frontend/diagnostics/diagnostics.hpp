// Collects messages with their places, and prints them in the order of the file.
#pragma once

#include <fmt/core.h>

#include <deque>

#include "diagnostics/messages.hpp"
#include "source/source.hpp"

namespace shopc {

class Diagnostic {
 public:
  struct Entry {
    Severity severity;
    Span span;
    std::string text;
  };

  template <class... Arguments>
  Diagnostic& add(const Message& message, Span span, const Arguments&... arguments) {
    entries_.push_back({message.severity, span, fmt::vformat(message.format, fmt::make_format_args(arguments...))});
    return *this;
  }
  /// The message itself, then its notes.
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

class Diagnostics {
 public:
  /// Ends the reading of a file that is hopeless.
  struct GiveUp {};
  static constexpr int kMostOfAKind = 20;

  /// Throws GiveUp in place of one error too many.
  template <class... Arguments>
  Diagnostic& report(const Message& message, Span span, const Arguments&... arguments) {
    return admit(message.severity).add(message, span, arguments...);
  }
  /// For an error after which there is no point in going on.
  template <class... Arguments>
  [[noreturn]] void fail(const Message& message, Span span, const Arguments&... arguments) {
    report(message, span, arguments...);
    throw GiveUp{};
  }

  [[nodiscard]] int error_count() const { return errors_; }
  /// Returns all as text, and forgets them. `errors_only` leaves out warnings and lone notes.
  std::string take(const Sources& sources, bool color, bool errors_only);

 private:
  Diagnostic& admit(Severity severity);

  std::deque<Diagnostic> all_;
  Diagnostic dropped_;
  int errors_ = 0, warnings_ = 0;
};

/// One message that has no place in a file.
std::string plain_message(Severity severity, std::string_view text, bool color);

}  // namespace shopc

// Input files as decoded text, and places in them.
#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace shopc {

/// Offsets that run on from one file to the next. 0 is no place.
struct Span {
  std::uint32_t begin = 0, end = 0;

  [[nodiscard]] bool is_known() const { return begin != 0; }
};

struct SourceFile {
  /// As the user wrote it.
  std::string name;
  /// UTF-8 with "\n" line ends.
  std::string text;
  std::uint32_t base = 0;
  /// A sheet of a workbook, with a tab after each cell. Its columns count cells, not characters.
  bool is_grid = false;

  /// `part` must lie within `text`.
  [[nodiscard]] Span span_of(std::string_view part) const {
    const auto begin = base + static_cast<std::uint32_t>(part.data() - text.data());
    return {begin, begin + static_cast<std::uint32_t>(part.size())};
  }
  [[nodiscard]] std::string_view text_of(Span span) const {
    return std::string_view(text).substr(span.begin - base, span.end - span.begin);
  }
  [[nodiscard]] Span start() const { return {base, base}; }
};

struct Location {
  const SourceFile* file = nullptr;
  /// From 1; columns count characters.
  std::size_t line = 0, column = 0;
  /// Just past the span's last character.
  std::size_t end_line = 0, end_column = 0;
  /// The line, cut where the span begins and ends.
  std::string_view before, inside, after;
};

class Sources {
 public:
  const SourceFile& add(std::string name, std::string text, bool is_grid = false);
  [[nodiscard]] const SourceFile& file_of(Span span) const;
  [[nodiscard]] Location locate(Span span) const;
  [[nodiscard]] const std::deque<SourceFile>& files() const { return files_; }
  [[nodiscard]] std::int64_t total_bytes() const { return next_base_; }

 private:
  std::deque<SourceFile> files_;
  std::uint32_t next_base_ = 1;
};

}  // namespace shopc

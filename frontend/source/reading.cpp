#include "source/reading.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "diagnostics/planner_messages.hpp"
#include "diagnostics/workbook_messages.hpp"
#include "source/limits.hpp"
#include "source/mixed_encoding.hpp"
#include "source/unicode.hpp"
#include "system/streams.hpp"

namespace shopc {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view mark;
  const char* name;
};

/// UTF-32 comes first, since its mark begins with UTF-16's.
constexpr std::array<Encoding, 5> kMarked{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                           {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                           {"\xFF\xFE"sv, "UTF-16LE"},
                                           {"\xFE\xFF"sv, "UTF-16BE"},
                                           {"\xEF\xBB\xBF"sv, "UTF-8"}}};
constexpr const char* kLegacyEncoding = "WINDOWS-1252";
constexpr const char* kCyrillicEncoding = "WINDOWS-1251";

/// Western text has an accent here and there; Greek, Cyrillic or Chinese read as Windows-1252 has nothing else.
bool has_run_of_accents(std::string_view bytes) {
  constexpr int kLongestWesternRun = 3;
  int run = 0;
  return std::ranges::any_of(bytes, [&](char byte) {
    run = static_cast<unsigned char>(byte) > 0xA0 ? run + 1 : 0;
    return run > kLongestWesternRun;
  });
}

Encoding detect(std::string_view bytes) {
  for (const Encoding& encoding : kMarked)
    if (bytes.starts_with(encoding.mark)) return encoding;
  // Digits and separators are ASCII, so UTF-16 without a mark has many zero bytes, nearly all on one side.
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < start.size(); ++at) zeros[at % 2] += start[at] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 8 + 4 * zeros[0]) return {"", "UTF-16LE"};
  if (zeros[0] > start.size() / 8 + 4 * zeros[1]) return {"", "UTF-16BE"};
  // A file with some accents in UTF-8 and some not is damaged, and no single encoding would read it right.
  return {"", first_invalid_byte(bytes) == std::string_view::npos || has_deliberate_utf8(bytes) ? "UTF-8"
                                                                                                : kLegacyEncoding};
}

/// A project file says how it is encoded, or else has the code page of the machine that wrote it.
std::string code_page_of_project(std::string_view bytes) {
  if (is_xer(bytes)) return has_run_of_accents(bytes) ? kCyrillicEncoding : kLegacyEncoding;
  const std::string_view declaration = bytes.substr(0, bytes.find('>'));
  const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (quote == std::string_view::npos) return "UTF-8";
  const std::string_view rest = declaration.substr(quote + 1), name = rest.substr(0, rest.find_first_of("\"'/"));
  return name.empty() || case_folded(name).starts_with("utf") || first_invalid_byte(name) != std::string::npos
             ? "UTF-8"
             : std::string(name);
}

/// As much as is valid, and whether that is all.
std::pair<std::string, bool> to_utf8(std::string bytes, const Encoding& encoding) {
  bytes.erase(0, encoding.mark.size());
  if (encoding.name == "UTF-8"sv) {
    const std::size_t invalid = first_invalid_byte(bytes);
    if (invalid != std::string::npos) bytes.resize(invalid);
    return {std::move(bytes), invalid == std::string::npos};
  }
  iconv_t converter = iconv_open("UTF-8", encoding.name);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return {{}, false};
  std::string text(bytes.size() * 3, '\0');
  char *in = bytes.data(), *out = text.data();
  std::size_t unread = bytes.size(), room = text.size();
  iconv(converter, &in, &unread, &out, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  return {std::move(text), unread == 0};
}

void unify_line_ends(std::string& text) {
  if (text.ends_with('\x1A')) text.pop_back();
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

}  // namespace

std::optional<std::string> read_bytes(const std::string& path, Span mention, Diagnostics& diagnostics) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), std::fclose);
  std::FILE* file = path == "-" ? stdin : opened.get();
  std::string bytes;
  std::error_code no_size;
  const std::uintmax_t size = file == nullptr || file == stdin ? 0 : std::filesystem::file_size(path, no_size);
  bool too_large = !no_size && size > limits::kFileBytes;
  for (std::vector<char> block(1U << 16U); file != nullptr && !too_large;) {
    const std::size_t count = std::fread(block.data(), 1, block.size(), file);
    if (std::ferror(file) != 0 && await_input(fileno(file))) {
      std::clearerr(file);
    } else if (count == 0) {
      break;
    }
    bytes.append(block.data(), count);
    too_large = bytes.size() > limits::kFileBytes;
  }
  if (too_large) {
    diagnostics.report(message::kOverLimit, mention, fmt::format("the size of '{}'", path), "256 MiB");
  } else if (file == nullptr || std::ferror(file) != 0) {
    diagnostics.report(message::kCannotRead, mention, path, std::strerror(errno));
  } else {
    return bytes;
  }
  return std::nullopt;
}

bool is_xer(std::string_view bytes) { return bytes.starts_with("ERMHDR\t"); }

bool is_xml(std::string_view bytes) {
  bytes.remove_prefix(std::min(bytes.size(), bytes.find_first_not_of(" \t\r\n")));
  return bytes.starts_with("<?xml") || bytes.starts_with("<Project") || bytes.starts_with("<!DOCTYPE") ||
         bytes.starts_with("<!--");
}

const SourceFile* decode(std::string name, std::string bytes, Span mention, Sources& sources,
                         Diagnostics& diagnostics) {
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    const bool is_mpp = case_folded(name).ends_with(".mpp") || bytes.find("MSProject") != std::string::npos;
    diagnostics.report(is_mpp ? message::kSaveAsXml : message::kWorkbook, mention, name);
    return nullptr;
  }
  if (sources.total_bytes() + static_cast<std::int64_t>(bytes.size()) > limits::kAllFileBytes) {
    diagnostics.report(message::kOverLimit, mention, "the size of all files together", "1 GiB");
    return nullptr;
  }
  // Primavera ends some notes with them.
  if (is_xer(bytes)) std::erase(bytes, '\0');
  const bool has_code_page = (is_xer(bytes) || is_xml(bytes)) && first_invalid_byte(bytes) != std::string::npos;
  const std::string code_page = has_code_page ? code_page_of_project(bytes) : "";
  const Encoding encoding = has_code_page ? Encoding{"", code_page.c_str()} : detect(bytes);
  const bool is_other_script = encoding.name == std::string_view(kLegacyEncoding) && has_run_of_accents(bytes);
  auto [text, is_whole] = to_utf8(std::move(bytes), encoding);
  if (text.find('\0') != std::string::npos) {
    diagnostics.report(message::kNotText, mention, name);
    return nullptr;
  }
  unify_line_ends(text);
  const SourceFile& file = sources.add(std::move(name), std::move(text));
  const std::string_view all = file.text;
  if (!is_whole) {
    diagnostics.report(message::kBadEncoding, file.span_of(all.substr(all.size())), encoding.name);
    return nullptr;
  }
  if (code_page == kCyrillicEncoding && is_xer(all)) diagnostics.report(message::kCodePageAssumed, file.start());
  if (!has_code_page && encoding.name == std::string_view(kLegacyEncoding)) {
    const auto* accent =
        std::ranges::find_if(all, [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; });
    diagnostics.report(is_other_script ? message::kOtherCodePage : message::kLegacyEncoding,
                       file.span_of(all.substr(accent - all.begin(), 0)));
    if (is_other_script) return nullptr;
  }
  return &file;
}

}  // namespace shopc

#include "editor/completion.hpp"
#include "editor/formatter.hpp"
#include "editor/lookup.hpp"
#include "fuzz/compile.hpp"

namespace {

constexpr const char* kName = "no-such-folder/fuzz.shop";

/// The tokens must cover the text, an editor may ask about any place, and formatting twice changes nothing more.
void edit(const std::string& text) {
  const shopc::Document document(kName, text);
  const std::string_view read = document.tokens().text();
  std::string joined;
  for (const shopc::SourceToken& token : document.tokens().tokens()) joined += token.text;
  if (joined != read) std::abort();
  for (const std::size_t offset : {read.size() / 3, read.size() / 2, read.size()}) {
    shopc::complete_at(document, offset);
    shopc::keyword_at(document, offset);
    shopc::declaration_at(document, offset);
  }
  const std::optional<std::string> tidy = shopc::formatted_if_valid(read);
  if (tidy && shopc::formatted_if_valid(*tidy) != tidy) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text = shopc::fuzz::bytes_of(data, size);
  // A path in `jobs from` could name any file or device on the machine.
  if (text.find("\"/") != std::string::npos) return 0;
  shopc::fuzz::compile_and_solve(kName, text);
  edit(text);
  return 0;
}

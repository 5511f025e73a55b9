#include "cli/formatting.hpp"

#include "editor/formatter.hpp"
#include "import/file_kind.hpp"
#include "import/workbook/workbook.hpp"
#include "source/reading.hpp"
#include "syntax/parser.hpp"
#include "system/streams.hpp"

namespace shopc {

ExitStatus print_formatted(const std::string& path, MessageLog& log) {
  Sources sources;
  Diagnostics diagnostics;
  std::optional<TokenBuffer> tokens;
  const std::optional<std::string> bytes = read_bytes(path, {}, diagnostics);
  try {
    const SourceFile* source = bytes ? open_input({name_in_messages(path), *bytes}, sources, diagnostics) : nullptr;
    if (source != nullptr && kind_of(*source, false) != FileKind::kModel)
      throw Failure(kBadUsage,
                    "--emit formatted is for a model, and this is not one; --emit shop makes a model of it");
    if (source != nullptr) tokens = tokens_to_lay_out(*source, diagnostics);
  } catch (const Diagnostics::GiveUp&) {
    tokens.reset();
  }
  log.print(diagnostics.take_resolved(sources));
  if (!bytes || !tokens) return kBadInput;
  write_standard_output(formatted(*tokens, *bytes));
  return kPlanned;
}

}  // namespace shopc

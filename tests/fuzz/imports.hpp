#pragma once

#include "fuzz/compile.hpp"
#include "syntax/parser.hpp"

namespace shopc::fuzz {

/// The readers get every input. What follows them costs far more, so it gets one in many.
inline void import_sheets(const std::string& model, const decltype(Compilation::supplied_sheets)& sheets) {
  constexpr std::size_t kOneIn = 64;
  Compilation compilation;
  if (const std::size_t hash = std::hash<std::string>{}(sheets.at("x")); hash % kOneIn == 0) {
    compilation.supplied_sheets = sheets;
    const bool is_valid = compilation.compile("fuzz.shop", model);
    return check_compilation(compilation, is_valid, hash / kOneIn % 4 == 0);
  }
  const auto fetch = [&](const ast::Token& path) {
    return std::optional(InputFile{std::string(path.text), sheets.find(path.text)->second, path.span});
  };
  try {
    parse_model(compilation.sources.add("fuzz.shop", model), compilation.tree, compilation.diagnostics);
    import_files({{}, {}, fetch}, compilation.imported, compilation.tree, compilation.sources,
                 compilation.diagnostics);
  } catch (const Diagnostics::GiveUp&) {
    if (compilation.diagnostics.error_count() == 0) std::abort();
  }
}

}  // namespace shopc::fuzz

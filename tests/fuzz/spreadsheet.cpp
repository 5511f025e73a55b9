#include "import/sheet/spreadsheet.hpp"

#include "fuzz/compile.hpp"
#include "source/reading.hpp"

// The input's length picks the options, and a first line after "--" is what --columns says.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string bytes = shopc::fuzz::bytes_of(data, size);
  shopc::InputChoice choice;
  choice.rows = static_cast<shopc::InputChoice::Rows>(size % 7 < 5 ? 0 : size % 7 - 4);
  if (bytes.starts_with("--")) {
    choice.columns = bytes.substr(2, bytes.find('\n') - 2);
    bytes.erase(0, choice.columns.size() + 3);
  }
  if (bytes.find("\"/") == std::string::npos)
    shopc::fuzz::compile_and_solve(size % 3 == 0 ? "no-such-folder/fuzz.txt" : "no-such-folder/fuzz.csv", bytes,
                                   choice, size % 5 == 0 ? "start 2027-03-01" : "");

  // The other way in: for the machines of a model.
  shopc::Compilation model;
  shopc::NameTable owners;
  for (const char* name : {"saw", "mill", "Big press"}) {
    owners.add(name);
    model.tree.machines.push_back({{name, {}}});
  }
  try {
    shopc::ast::Table table;
    if (const auto* source = decode("fuzz.csv", bytes, {}, model.sources, model.diagnostics))
      shopc::import_sheet(shopc::read_sheet(*source, model.tree, model.diagnostics),
                          {*source, choice, model.tree, model.diagnostics, &owners}, table);
  } catch (const shopc::Diagnostics::GiveUp&) {
    if (model.diagnostics.error_count() == 0) std::abort();
  }
  model.diagnostics.take(model.sources, false, false);
  return 0;
}

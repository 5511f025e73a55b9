#include "fuzz/imports.hpp"
#include "source/reading.hpp"

// MS Project XML and Primavera XER.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes = shopc::fuzz::bytes_of(data, size);
  if (!shopc::is_xer(bytes) && !shopc::is_xml(bytes)) return 0;
  shopc::fuzz::import_sheets(size % 7 == 0 ? "now 2027-03-03\njobs from \"x\"" : "jobs from \"x\"", {{"x", bytes}});
  return 0;
}

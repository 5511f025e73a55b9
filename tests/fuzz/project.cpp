#include "fuzz/compile.hpp"

// MS Project XML and Primavera XER.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes = shopc::fuzz::bytes_of(data, size);
  if (bytes.find("\"/") == std::string::npos)
    shopc::fuzz::compile_and_solve("no-such-folder/fuzz.xml", bytes, {}, size % 7 == 0 ? "now 2027-03-03" : "");
  return 0;
}

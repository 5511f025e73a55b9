#include "fuzz/compile.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text = shopc::fuzz::bytes_of(data, size);
  // A path in `jobs from` could name any file or device on the machine.
  if (text.find("\"/") == std::string::npos) shopc::fuzz::compile_and_solve("no-such-folder/fuzz.shop", text);
  return 0;
}

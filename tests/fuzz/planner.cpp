#include "fuzz/imports.hpp"

// The input's length picks the part that it plays beside sound sheets.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::array<std::string_view, 5> kModels{
      "machines from \"x\"\njob a { takes 1 }", "routings from \"x\"\njobs from \"orders\"",
      "routings from \"routings\"\njobs from \"x\"",
      "machine Lathe\nchangeover Lathe from \"x\"\njob a { Lathe 1, family Red }",
      "machine Digger { rent 1 }\njobs from \"x\""};
  shopc::fuzz::import_sheets(
      std::string(size % 2 == 0 ? "start 2027-03-01\n" : "").append(kModels[size % kModels.size()]),
      {{"x", shopc::fuzz::bytes_of(data, size)},
       {"orders", "Order,Part,Qty\nO1,Hub,10\n"},
       {"routings", "Part,Op,Work centre,Run (min/pc)\nHub,10,Lathe,6\nPin,10,Mill,2\n"}});
  return 0;
}

// Which of Highway's x86 targets this processor and its operating system can run.
#pragma once

#include <array>
#include <vector>

namespace shopc {

/// Each level includes those before it.
enum class VectorLevel { kBaseline, kSse4, kAvx2, kAvx512 };

VectorLevel vector_level();

/// The kernels that this processor can run, the best first. `makers` is by VectorLevel, and null where nothing was
/// compiled. The baseline is what the compiler assumes anyway, such as NEON on 64-bit Arm.
///
/// Highway's own dispatch needs its shared library, which in version 1.0 times the processor as it loads and so
/// adds several milliseconds to every run.
template <class Table>
std::vector<Table> usable_tables(const std::array<Table (*)(), 4>& makers) {
  std::vector<Table> usable;
  for (int level = static_cast<int>(vector_level()); level >= 0; --level)
    if (makers[level] != nullptr) usable.push_back(makers[level]());
  return usable;
}

}  // namespace shopc

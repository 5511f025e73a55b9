// The compiler may use any feature in a target's list (hwy/ops/set_macros-inl.h), and any that those imply, so each
// is tested: virtual machines mask features one by one.
#include "special/line/kernels/processor.hpp"

#if defined(__x86_64__) || defined(__i386__)
#include <cpuid.h>

namespace shopc {
namespace {

/// Clang 14's __builtin_cpu_supports() does not know this one.
bool has_f16c() {
  unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;
  return __get_cpuid(1, &eax, &ebx, &ecx, &edx) != 0 && (ecx & bit_F16C) != 0;
}

}  // namespace

VectorLevel vector_level() {
  const bool has_sse4 = __builtin_cpu_supports("sse3") && __builtin_cpu_supports("ssse3") &&
                        __builtin_cpu_supports("sse4.1") && __builtin_cpu_supports("sse4.2") &&
                        __builtin_cpu_supports("popcnt") && __builtin_cpu_supports("pclmul") &&
                        __builtin_cpu_supports("aes");
  if (!has_sse4) return VectorLevel::kBaseline;
  const bool has_avx2 = __builtin_cpu_supports("avx") && __builtin_cpu_supports("avx2") &&
                        __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
                        __builtin_cpu_supports("fma") && has_f16c();
  if (!has_avx2) return VectorLevel::kSse4;
  const bool has_avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                          __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  return has_avx512 ? VectorLevel::kAvx512 : VectorLevel::kAvx2;
}

}  // namespace shopc
#else
shopc::VectorLevel shopc::vector_level() { return VectorLevel::kBaseline; }
#endif

// Stands in for a CP-SAT with a fault: it denies that the first model it is given has any solution, and gives up
// on all later ones.
#include <atomic>
#include <cstdlib>

#include "cp_sat/cp_solve.hpp"
#include "cp_sat/fields.hpp"

#pragma GCC visibility push(default)
extern "C" {

void* SolveCpNewEnv() { return nullptr; }
void SolveCpDestroyEnv(void* /*environment*/) {}
void SolveCpStopSearch(void* /*environment*/) {}

void SolveCpInterruptible(void* /*environment*/, const void* /*model*/, int /*model_size*/,
                          const void* /*parameters*/, int /*parameters_size*/, void** answer, int* answer_size) {
  using Status = shopc::CpAnswer::Status;
  static std::atomic<bool> has_answered{false};
  auto* bytes = static_cast<char*>(std::malloc(2));
  bytes[0] = shopc::field::CpSolverResponse::kStatus << 3;
  bytes[1] = static_cast<char>(has_answered.exchange(true) ? Status::kUnknown : Status::kInfeasible);
  *answer = bytes;
  *answer_size = 2;
}
}
#pragma GCC visibility pop

// The flow-shop benchmark files of the literature: Taillard's, OR-Library's, VRF and bare matrices.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "syntax/ast.hpp"

namespace shopc {

struct BenchmarkChoice {
  enum class Rows { kUnsaid, kJobs, kMachines };
  /// A name, or a number from 1.
  std::string instance;
  Rows rows = Rows::kUnsaid;
};

/// Machines are named M1, M2, ... and jobs 1, 2, .... Gives up on any error.
void import_benchmark(const SourceFile& source, const BenchmarkChoice& choice, ast::File& file,
                      Diagnostics& diagnostics);

}  // namespace shopc

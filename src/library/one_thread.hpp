#pragma once

#include "coopguard/options/options.hpp"
#include "coopguard/support/input_error.hpp"

namespace coopguard {

/// For where MPI has granted no threads. Throws InputError if some were asked for.
inline RunOptions on_one_thread(RunOptions options) {
  if (options.threads > 1U)
    throw InputError("--threads: MPI was started without MPI_THREAD_FUNNELED");
  options.threads = 1;
  return options;
}

}  // namespace coopguard

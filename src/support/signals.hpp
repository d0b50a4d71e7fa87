#pragma once

// A run stops at the end of its round when any of its ranks gets a signal.

namespace coopguard {

/// SIGUSR1, which mpirun and srun pass on to every rank. It is safe to call before anything else.
void stop_on_warning();

/// SIGINT and SIGTERM as well. A second SIGINT ends the process.
void stop_on_signals();

void request_stop();
bool stop_requested();

}  // namespace coopguard

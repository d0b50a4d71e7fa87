#pragma once

namespace coopguard {

/// Gives the mpirun of Open MPI 5 time to pass on what was printed, and elsewhere does nothing.
/// That one drops what is under way when a rank fails, and gives half a line of standard output to
/// standard error if something comes there meanwhile.
void await_forwarding();

}  // namespace coopguard

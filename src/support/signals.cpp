#include "support/signals.hpp"

#include <atomic>
#include <csignal>

namespace coopguard {
namespace {

/// Atomic, since one of MPI's threads may get the signal.
std::atomic<bool> signalled = false;

void stop_on(int signal, unsigned flags = 0) {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { request_stop(); };
  action.sa_flags = static_cast<int>(SA_RESTART | flags);
  sigaction(signal, &action, nullptr);
}

}  // namespace

void stop_on_warning() { stop_on(SIGUSR1); }

void stop_on_signals() {
  stop_on(SIGTERM);
  stop_on(SIGINT, SA_RESETHAND);
}

void request_stop() { signalled.store(true, std::memory_order_relaxed); }

bool stop_requested() { return signalled.load(std::memory_order_relaxed); }

}  // namespace coopguard

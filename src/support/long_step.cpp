#include "support/long_step.hpp"

#include <utility>

namespace coopguard {

namespace {

constinit thread_local StopRequest* innermost_request = nullptr;

}  // namespace

StopRequest::StopRequest(std::function<bool()> ask)
    : ask_(std::move(ask)), outer_(std::exchange(innermost_request, this)) {}

StopRequest::~StopRequest() { innermost_request = outer_; }

void LongStep::abandon_if_better(double share_done) const {
  if (innermost_request == nullptr || !innermost_request->is_made()) return;
  const double spent = working_.seconds();
  if (spent * (1 - share_done) > (innermost_request->running_.seconds() - spent) * share_done)
    throw StepAbandoned();
}

}  // namespace coopguard

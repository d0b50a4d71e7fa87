#include "support/long_step.hpp"

namespace coopguard {
namespace {

bool (*is_to_stop)() = nullptr;
const Stopwatch since_the_process_began;

}  // namespace

void LongStep::heed(bool (*stop_requested)()) { is_to_stop = stop_requested; }

bool LongStep::is_better_abandoned(double share_done) const {
  if (is_to_stop == nullptr || !is_to_stop()) return false;
  const double spent = working_.seconds();
  return spent * (1 - share_done) > (since_the_process_began.seconds() - spent) * share_done;
}

}  // namespace coopguard

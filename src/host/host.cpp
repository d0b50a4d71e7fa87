#include "host/host.hpp"

#include <stdexcept>

#include "support/stopwatch.hpp"

namespace coopguard {

namespace {

bool is_crowded(std::span<const Cell> parcel) {
  const std::optional<request::Round> round = Requests::first_if<request::Round>(parcel);
  return round && round->is_crowded;
}

}  // namespace

void Host::serve(const Bundle& request, Bundle& reply) {
  reply.clear();
  if (request.empty()) return;
  if (const auto briefing = Requests::first_if<request::Briefing>(request[0]))
    return begin_run(*briefing, reply);
  const parallel::Team team(threads_);

  const Stopwatch stopwatch;
  const std::chrono::nanoseconds sharable = parallel::sharable_time();
  reply.grow(request.size());
  parallel::for_each_index(request.size(), 1, [&](std::size_t parcel) {
    if (!is_crowded(request[parcel])) run_->steppers.local().serve(request[parcel], reply[parcel]);
    if (parallel::is_in_loop() && parallel::is_main_thread()) poll_();
  });
  for (std::size_t parcel = 0; parcel < request.size(); ++parcel) {
    if (is_crowded(request[parcel]))
      run_->lead.serve_crowded(request[parcel], reply, run_->steppers);
  }

  bool used_coins = run_->lead.take_used_coins();
  run_->steppers.drain([&](Stepper& stepper) { used_coins |= stepper.take_used_coins(); });
  const std::chrono::nanoseconds time = stopwatch.elapsed();
  Replies::write(reply[reply.size() - 1],
                 reply::End{time.count(), (time - (parallel::sharable_time() - sharable)).count(),
                            used_coins});
}

void Host::begin_run(const request::Briefing& briefing, Bundle& reply) {
  const Program* program = find_program_(briefing.algorithm);
  if (program == nullptr || program->perception != briefing.perception) {
    return Replies::write(reply[reply.grow(1)],
                          reply::Failure{.rule = {},
                                         .what = "a rank that hosts agents has no algorithm " +
                                                 briefing.algorithm + " for that perception"});
  }
  threads_ = briefing.threads > 0 ? briefing.threads : parallel::threads();
  const parallel::Team team(threads_);
  run_ = std::make_unique<Run>(*program, briefing);
}

}  // namespace coopguard

#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string_view>

#include "host/bundle.hpp"
#include "host/stepper.hpp"
#include "support/parallel.hpp"

namespace coopguard {

/// The program of an algorithm, or null.
using ProgramLookup = std::function<const Program*(std::string_view name)>;

/// The agents' side of the engine. It keeps their packed states, and knows nothing of the world but
/// what a request shows.
class Host {
 public:
  /// `poll` is called now and then while a request of several parcels is served.
  explicit Host(
      ProgramLookup find_program, std::function<void()> poll = [] {})
      : find_program_(std::move(find_program)), poll_(std::move(poll)) {}

  void serve(const Bundle& request, Bundle& reply);

  /// Serves a parcel that is not crowded on the calling thread, and returns whether an agent used
  /// coins. Up to threads() may do so side by side.
  bool serve(std::span<const Cell> parcel, Buffer& reply) {
    Stepper& stepper = run_->steppers.local();
    stepper.serve(parcel, reply);
    return stepper.take_used_coins();
  }

  std::size_t threads() const { return threads_; }

 private:
  /// What a briefing sets up.
  struct Run {
    Run(const Program& program, const request::Briefing& briefing)
        : memories(program, briefing.settings, briefing.ids),
          lead(program, briefing, memories),
          steppers(program, briefing, memories) {}

    Memories memories;
    Stepper lead;  ///< For the crowded parcels.
    parallel::PerThread<Stepper> steppers;
  };

  void begin_run(const request::Briefing& briefing, Bundle& reply);

  ProgramLookup find_program_;
  std::function<void()> poll_;
  std::size_t threads_ = 1;
  std::unique_ptr<Run> run_;
};

}  // namespace coopguard

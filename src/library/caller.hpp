#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "coopguard/library/context.hpp"
#include "host/launch/thread_defaults.hpp"
#include "support/stopwatch.hpp"

// What a call asks of its caller, and tells it.

namespace coopguard {

inline void notify(const Context& context, std::string_view notice) {
  if (context.on_notice) context.on_notice(notice);
}

inline bool stop_requested(const Context& context) {
  return context.stop_requested && context.stop_requested();
}

inline std::size_t threads_for(std::optional<std::uint64_t> asked) {
  return asked ? *asked : usual_threads();
}

/// Passes progress on, ten times a second.
class ProgressTeller {
 public:
  explicit ProgressTeller(const Context& context) : context_(context) {}

  bool is_due() const { return context_.on_progress && since_told_.seconds() >= 0.1; }
  void tell(const Progress& progress) {
    since_told_ = {};
    context_.on_progress(progress);
  }

 private:
  const Context& context_;
  Stopwatch since_told_;
};

}  // namespace coopguard

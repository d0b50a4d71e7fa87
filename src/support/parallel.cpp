#include "support/parallel.hpp"

#include <omp.h>
#include <exception>
#include <mutex>
#include <stdexcept>
#include <string>
#include <system_error>
#include <thread>
#include <tuple>
#include <utility>

#include "support/stopwatch.hpp"

namespace coopguard::parallel {

namespace {

/// Of the innermost Team, or 0.
constinit thread_local std::size_t team_size = 0;

/// One loop, as its threads see it. Each has a stretch of the chunks, and then helps with the
/// others'. So in consecutive loops over the same items, a thread mostly finds its items in its own
/// cache.
class Loop {
 public:
  Loop(std::size_t count, std::size_t grain,
       const std::function<void(std::size_t, std::size_t)>& body)
      : count_(count), grain_(grain), body_(body), stretches_(threads()) {
    const std::size_t chunks = (count + grain - 1) / grain;
    for (std::size_t thread = 0; thread < stretches_.size(); ++thread) {
      stretches_[thread].next = chunks * thread / stretches_.size();
      stretches_[thread].end = chunks * (thread + 1) / stretches_.size();
    }
    is_ready_.store(true, std::memory_order_release);
  }

  /// Takes chunks until none is left. OpenMP orders a thread's work after the loop's start and
  /// before its end, but unseen by ThreadSanitizer; `is_ready_` and the mutex say so again.
  void work(std::size_t thread) {
    static_cast<void>(is_ready_.load(std::memory_order_acquire));
    const Team same_team(stretches_.size());
    detail::thread_index = thread;
    detail::is_in_loop = true;
    detail::has_company = stretches_.size() > 1;
    std::chrono::nanoseconds longest{0};
    const Stopwatch stopwatch;
    std::chrono::nanoseconds last{0};
    for (std::size_t i = 0; i < stretches_.size(); ++i) {
      Stretch& stretch = stretches_[(thread + i) % stretches_.size()];
      for (std::size_t chunk = 0;
           (chunk = stretch.next.fetch_add(1, std::memory_order_relaxed)) < stretch.end;) {
        run(chunk * grain_);
        const std::chrono::nanoseconds now = stopwatch.elapsed();
        longest = std::max(longest, now - std::exchange(last, now));
      }
    }
    // The thread may next run a user's own parallel region, and call the verifier from there.
    detail::thread_index = 0;
    detail::is_in_loop = detail::has_company = false;
    const std::lock_guard lock(mutex_);
    longest_ = std::max(longest_, longest);
  }

  /// Returns the time of the longest chunk.
  std::chrono::nanoseconds finish() {
    const std::lock_guard lock(mutex_);
    if (error_) std::rethrow_exception(error_);
    return longest_;
  }

 private:
  /// The chunks that are first of all one thread's.
  struct alignas(128) Stretch {
    std::atomic<std::size_t> next;
    std::size_t end;
  };

  void run(std::size_t begin) {
    try {
      body_(begin, std::min(begin + grain_, count_));
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!error_ || begin < failed_at_)
        std::tie(error_, failed_at_) = std::pair(std::current_exception(), begin);
    }
  }

  std::size_t count_;
  std::size_t grain_;
  const std::function<void(std::size_t, std::size_t)>& body_;
  std::vector<Stretch> stretches_;
  std::atomic<bool> is_ready_;
  std::mutex mutex_;
  std::chrono::nanoseconds longest_{0};
  std::exception_ptr error_;
  std::size_t failed_at_ = 0;
};

/// OpenMP would end the process, with a status that means something else here. So before a team
/// first has that size, its new threads are tried.
void require_threads(std::size_t team) try {
  thread_local std::size_t running = 1;
  std::vector<std::jthread> tried;
  while (running + tried.size() < team) tried.emplace_back([] {});
  running = std::max(running, team);
} catch (const std::system_error& error) {
  throw std::runtime_error("cannot start " + std::to_string(team) + " threads: " + error.what() +
                           "; --threads asks for fewer");
}

/// The only parallel region. How OpenMP hands `loop` over is its own affair.
__attribute__((no_sanitize("thread"), noinline)) void run_on_team(Loop* loop, int team) {
#pragma omp parallel num_threads(team) default(none) firstprivate(loop)
  loop->work(static_cast<std::size_t>(omp_get_thread_num()));
}

}  // namespace

std::size_t threads() {
  return team_size > 0 ? team_size
                       : std::min(static_cast<std::size_t>(omp_get_max_threads()), max_threads);
}

Team::Team(std::size_t threads)
    : before_(std::exchange(team_size, std::clamp<std::size_t>(threads, 1, max_threads))) {}

Team::~Team() { team_size = before_; }

std::size_t openmp_cores() { return static_cast<std::size_t>(omp_get_num_procs()); }

void detail::share_out(std::size_t count, std::size_t grain,
                       const std::function<void(std::size_t, std::size_t)>& body) {
  const Stopwatch stopwatch;
  Loop loop(count, grain, body);
  require_threads(threads());
  // Always the whole team, since OpenMP ends the threads that a smaller one leaves out.
  threads() == 1 ? loop.work(0) : run_on_team(&loop, static_cast<int>(threads()));
  sharable += stopwatch.elapsed() - loop.finish();
}

}  // namespace coopguard::parallel

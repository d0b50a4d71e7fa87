#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <iterator>
#include <mutex>
#include <utility>
#include <vector>

// Loops on the threads of OpenMP, and what those threads may share.

#include "support/recycle.hpp"

namespace coopguard::parallel {

inline constexpr std::size_t max_threads = 1024;

/// How many share the loops of the calling thread. Without a Team, as many as OpenMP would take.
std::size_t threads();

/// Sets threads() for the thread that makes it, while it lasts. Other threads keep their own, so
/// calls that run side by side do not disturb each other. A PerThread must not be used under a
/// larger team than it was made under.
class Team {
 public:
  explicit Team(std::size_t threads);
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

 private:
  std::size_t before_;
};

/// The cores that the process was bound to when it started.
std::size_t openmp_cores();

namespace detail {

inline constinit thread_local std::size_t thread_index = 0;
inline constinit thread_local bool is_in_loop = false;
inline constinit thread_local bool has_company = false;
inline constinit thread_local std::chrono::nanoseconds sharable{0};

void share_out(std::size_t count, std::size_t grain,
               const std::function<void(std::size_t, std::size_t)>& body);

}  // namespace detail

/// Whether the caller is in a loop that is shared out, even if to a single thread.
inline bool is_in_loop() { return detail::is_in_loop; }

/// Whether other threads take part in the caller's loop.
inline bool has_company() { return detail::has_company; }

/// Within a loop, counted from 0.
inline std::size_t thread_index() { return detail::thread_index; }

/// The thread that started the loop, and so the only one that may call MPI.
inline bool is_main_thread() { return detail::thread_index == 0; }

/// The time of all loops so far, less the longest chunk of each: what unlimited threads would save.
inline std::chrono::nanoseconds sharable_time() { return detail::sharable; }

/// Calls body(begin, end) on chunks of `grain` indices, side by side and in any order. A loop of
/// one chunk, or within another, stays on its thread. Of several exceptions, the first chunk's is
/// thrown.
template <class Body>
void for_chunks(std::size_t count, std::size_t grain, Body body) {
  if (count > grain && !is_in_loop()) return detail::share_out(count, grain, std::ref(body));
  if (count > 0) body(std::size_t{0}, count);
}

template <class Body>
void for_each_index(std::size_t count, std::size_t grain, Body body) {
  for_chunks(count, grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t index = begin; index < end; ++index) body(index);
  });
}

template <class Items, class Body>
void for_each(Items&& items, std::size_t grain, Body body) {
  for_each_index(std::size(items), grain, [&](std::size_t index) { body(items[index]); });
}

/// The same for items whose data lies all over memory: each is shown to `prefetch` some turns
/// early.
template <class Items, class Prefetch, class Body>
void for_each(Items&& items, std::size_t grain, Prefetch prefetch, Body body) {
  constexpr std::size_t lead = 12;
  for_each_index(std::size(items), grain, [&](std::size_t index) {
    if (index + lead < std::size(items)) prefetch(items[index + lead]);
    body(items[index]);
  });
}

/// Holds the mutex, unless no other thread could want it.
inline std::unique_lock<std::mutex> lock(std::mutex& mutex) {
  return has_company() ? std::unique_lock(mutex) : std::unique_lock<std::mutex>();
}

/// Adds to a number that other threads of a loop add to as well. Returns the sum.
template <class T>
T add_to(T& number, T more) {
  if (!has_company()) return number += more;
  return std::atomic_ref(number).fetch_add(more, std::memory_order_relaxed) + more;
}

/// Lowers a number that other threads of a loop lower as well. Returns what it was.
template <class T>
T lower_to(T& number, T bound) {
  if (!has_company()) return std::exchange(number, std::min(number, bound));
  const std::atomic_ref shared(number);
  T old = shared.load(std::memory_order_relaxed);
  while (bound < old && !shared.compare_exchange_weak(old, bound, std::memory_order_relaxed)) {
  }
  return old;
}

/// Reads a number that other threads of a loop may be changing.
template <class T>
T peek(const T& number) {
  return std::atomic_ref(const_cast<T&>(number)).load(std::memory_order_relaxed);
}

/// A T for each thread, on cache lines of its own.
template <class T>
class PerThread {
 public:
  template <class... Arguments>
  explicit PerThread(Arguments&... arguments) {
    slots_.reserve(threads());
    while (slots_.size() < threads()) slots_.push_back({T(arguments...)});
  }

  T& local() {
    if (!is_main_thread() && !peek(is_spread_))
      std::atomic_ref(is_spread_).store(true, std::memory_order_relaxed);
    return slots_[detail::thread_index].value;
  }

  /// That of any thread.
  T& of(std::size_t thread) { return slots_[thread].value; }
  const T& of(std::size_t thread) const { return slots_[thread].value; }

  /// Between loops: visits the main thread's, and any others that were used since the last call.
  template <class Visitor>
  void drain(Visitor visit) {
    visit(slots_.front().value);
    if (is_spread_) drain_others(visit);
  }

 private:
  template <class Visitor>
  [[gnu::cold, gnu::noinline]] void drain_others(Visitor visit) {
    is_spread_ = false;
    for (std::size_t thread = 1; thread < slots_.size(); ++thread) visit(slots_[thread].value);
  }

  struct alignas(128) Slot {
    T value;
  };

  std::vector<Slot> slots_;
  bool is_spread_ = false;
};

/// A list that the threads of a loop add to. Its order depends on the threads.
template <class T>
class SharedList {
 public:
  void add(T item) { lists_.local().push_back(std::move(item)); }

  /// Between loops.
  std::vector<T>& all() {
    std::vector<T>& first = lists_.local();
    lists_.drain([&](std::vector<T>& list) {
      if (&list == &first) return;
      first.insert(first.end(), std::make_move_iterator(list.begin()),
                   std::make_move_iterator(list.end()));
      recycle(list);
    });
    return first;
  }

  void clear() { recycle(all()); }

  /// Replaces those items by its own, and is then empty.
  void move_to(std::vector<T>& items) {
    std::vector<T>& own = all();
    items.swap(own);
    recycle(own);
  }

 private:
  PerThread<std::vector<T>> lists_;
};

}  // namespace coopguard::parallel

#pragma once

#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <future>
#include <list>
#include <mutex>

namespace coopguard {

/// Runs tasks side by side, as long as their cores add up to no more than there are.
class CorePool {
 public:
  explicit CorePool(std::size_t cores) : cores_(cores), free_(cores) {}

  /// Waits for room. A task that asks for more cores than there are runs alone. This and finish()
  /// pass on what an earlier task threw.
  void start(std::size_t cores, std::function<void()> task);
  void finish();

 private:
  void release(std::size_t cores);

  std::size_t cores_;
  std::size_t free_;
  std::mutex mutex_;
  std::condition_variable released_;
  std::list<std::future<void>> tasks_;  ///< Last, so that it waits for them before the rest goes.
};

}  // namespace coopguard

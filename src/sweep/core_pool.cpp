#include "sweep/core_pool.hpp"

#include <chrono>
#include <utility>

namespace coopguard {

void CorePool::start(std::size_t cores, std::function<void()> task) {
  cores = std::min(cores, cores_);
  {
    std::unique_lock lock(mutex_);
    released_.wait(lock, [&] { return free_ >= cores; });
    free_ -= cores;
  }
  tasks_.remove_if([](std::future<void>& earlier) {
    if (earlier.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return false;
    earlier.get();
    return true;
  });
  tasks_.push_back(std::async(std::launch::async, [this, cores, task = std::move(task)] {
    try {
      task();
    } catch (...) {
      release(cores);
      throw;
    }
    release(cores);
  }));
}

void CorePool::finish() {
  for (; !tasks_.empty(); tasks_.pop_front()) tasks_.front().get();
}

void CorePool::release(std::size_t cores) {
  const std::lock_guard lock(mutex_);
  free_ += cores;
  released_.notify_one();
}

}  // namespace coopguard

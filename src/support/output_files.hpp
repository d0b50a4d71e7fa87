#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "coopguard/support/input_error.hpp"
#include "support/atomic_file.hpp"

namespace coopguard {

/// The files that one command writes. They must replace neither its inputs nor each other.
class OutputFiles {
 public:
  explicit OutputFiles(std::string input, std::vector<std::string> other_inputs = {})
      : input_(std::move(input)), other_inputs_(std::move(other_inputs)) {}

  /// Throws InputError.
  AtomicFile add(std::string_view flag, const std::string& path) {
    AtomicFile added(path, input_);
    for (const std::string& input : other_inputs_) const AtomicFile not_that_one(path, input);
    for (const AtomicFile& other : files_) {
      if (added.is_same_as(other))
        throw InputError(std::string(flag) + " and another option name the same file");
    }
    return files_.emplace_back(std::move(added));
  }

 private:
  std::string input_;
  std::vector<std::string> other_inputs_;
  std::vector<AtomicFile> files_;
};

}  // namespace coopguard

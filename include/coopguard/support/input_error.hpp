#pragma once

#include <stdexcept>

namespace coopguard {

/// Bad usage or bad input. The message names the cause and the place, for the user to read.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace coopguard

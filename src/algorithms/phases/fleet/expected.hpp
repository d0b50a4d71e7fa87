#pragma once

#include <stdexcept>
#include <string>

namespace coopguard::phases {

/// The value of a pointer or an optional that the protocol promises. Where the model that it was
/// written for does not hold, it may be absent, and the agent then gives up.
template <class Holder>
auto& expected(Holder&& holder, const char* what) {
  if (!holder)
    throw std::runtime_error(std::string("it finds no ") + what + ", which its protocol counts on");
  return *holder;
}

}  // namespace coopguard::phases

#pragma once

#include <stdexcept>
#include <string>

namespace coopguard::phases {

/// What a protocol promises may be absent under an adversary. The agent then gives up.
inline void expect(bool is_there, const char* what) {
  if (!is_there)
    throw std::runtime_error(std::string("it finds no ") + what + ", which its protocol counts on");
}

/// The value of such a pointer or optional.
template <class Holder>
auto& expected(Holder&& holder, const char* what) {
  expect(static_cast<bool>(holder), what);
  return *holder;
}

}  // namespace coopguard::phases

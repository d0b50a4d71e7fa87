#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/model/description.hpp"

namespace coopguard {

/// An algorithm of the caller's; see docs/writing-an-algorithm.md.
using OwnAlgorithm = detail::AddedAlgorithm;

template <detail::Algorithm A>
constexpr OwnAlgorithm own_algorithm() {
  return detail::added_algorithm<A>();
}

/// How far a call has come.
struct Progress {
  std::optional<double> share;  ///< From 0 to 1, if it can be estimated.
  std::string text;
};

/// What a call needs of its caller besides the options. Any part may be left out. The functions
/// are called on the caller's thread.
struct Context {
  /// They come before the built-in ones, so the first is the default.
  std::vector<OwnAlgorithm> algorithms = {};
  /// What the commands would print on standard error.
  std::function<void(std::string_view)> on_notice = {};
  /// At most ten times a second.
  std::function<void(const Progress&)> on_progress = {};
  /// Asked often. Once it is true, the call returns what it has, as not `finished`.
  std::function<bool()> stop_requested = {};
};

}  // namespace coopguard

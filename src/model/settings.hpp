#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "coopguard/model/word.hpp"

namespace coopguard {

/// The names and values of "name=value,name=value". Throws std::invalid_argument.
std::vector<std::pair<std::string, Word>> split_settings(std::string_view settings);

}  // namespace coopguard

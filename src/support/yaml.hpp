#pragma once

#include <yaml-cpp/yaml.h>

#include <string>
#include <string_view>

#include "coopguard/support/input_error.hpp"

namespace coopguard {

[[noreturn]] inline void fail_at(const YAML::Node& node, std::string_view why) {
  throw InputError("line " + std::to_string(node.Mark().line + 1) + ": " + std::string(why));
}

[[noreturn]] inline void fail_as_malformed(const YAML::Exception& error) {
  throw InputError("line " + std::to_string(error.mark.line + 1) +
                   ": malformed YAML: " + error.msg);
}

}  // namespace coopguard

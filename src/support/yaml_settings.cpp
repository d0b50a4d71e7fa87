#include "support/yaml_settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/text.hpp"

namespace coopguard {

Settings::Settings(const YAML::Node& map, const std::vector<std::string_view>& known,
                   const Settings* outer)
    : place_(map) {
  if (!map.IsMap())
    fail_at(map, fmt::format("expected some of the keys {}", fmt::join(known, ", ")));
  for (const auto& entry : map) {
    const std::string& key = entry.first.Scalar();
    if (std::ranges::count(known, key) == 0)
      fail_at(entry.first, fmt::format("there is no key {} here; there are {}", excerpt(key),
                                       fmt::join(known, ", ")));
    if (entry.second.IsNull() || (entry.second.IsSequence() && entry.second.size() == 0))
      fail_at(entry.first, key + " has no value");
    if (!values_.emplace(key, entry.second).second) fail_at(entry.first, key + " is given twice");
  }
  if (outer != nullptr) values_.insert(outer->values_.begin(), outer->values_.end());
}

}  // namespace coopguard

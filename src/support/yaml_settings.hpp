#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "support/yaml.hpp"

namespace coopguard {

/// The keys of a YAML map, and those of an outer one that it does not set itself. Everything throws
/// an InputError that names the line and the key.
class Settings {
 public:
  /// Refuses a key that is unknown, empty or given twice.
  Settings(const YAML::Node& map, const std::vector<std::string_view>& known,
           const Settings* outer = nullptr);

  bool has(const std::string& key) const { return values_.contains(key); }
  [[noreturn]] void fail(std::string_view why) const { fail_at(place_, why); }

  /// Parses each value of a list. One value alone is a list too.
  template <class T, class Parser>
  std::vector<T> list(const std::string& key, std::vector<T> otherwise, Parser parse) const {
    if (!has(key)) return otherwise;
    const YAML::Node& node = values_.at(key);
    if (!node.IsSequence()) return {parsed<T>(key, node, parse)};
    std::vector<T> items;
    for (const YAML::Node& item : node) items.push_back(parsed<T>(key, item, parse));
    return items;
  }

  template <class T, class Parser>
  T one(const std::string& key, T otherwise, Parser parse) const {
    return has(key) ? parsed<T>(key, values_.at(key), parse) : otherwise;
  }

 private:
  template <class T, class Parser>
  static T parsed(const std::string& key, const YAML::Node& node, Parser parse) try {
    if (!node.IsScalar()) throw InputError("expected a single value");
    return parse(node.Scalar());
  } catch (const InputError& error) {
    fail_at(node, key + ": " + error.what());
  }

  YAML::Node place_;
  std::map<std::string, YAML::Node> values_;
};

}  // namespace coopguard

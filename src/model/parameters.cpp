#include "coopguard/model/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "model/settings.hpp"

namespace coopguard {

namespace {

[[noreturn]] void refuse(const AlgorithmParameter& parameter, std::string_view value) {
  throw std::invalid_argument(fmt::format("{} is a whole number from 0 to {}, not \"{}\"",
                                          parameter.name, parameter.most, value));
}

}  // namespace

Parameters::Parameters(std::span<const AlgorithmParameter> declared, std::string_view settings)
    : declared_(declared) {
  for (const AlgorithmParameter& parameter : declared) values_.push_back(parameter.usual);
  for (const auto& [name, value] : split_settings(settings)) set(name, value);
}

void Parameters::set(std::string_view name, Word value) {
  const std::size_t index = known_index_of(name);
  if (value > declared_[index].most) refuse(declared_[index], std::to_string(value));
  values_[index] = value;
}

std::vector<std::pair<std::string, Word>> split_settings(std::string_view settings) {
  std::vector<std::pair<std::string, Word>> pairs;
  while (!settings.empty()) {
    const std::string_view setting = settings.substr(0, settings.find(','));
    settings.remove_prefix(std::min(setting.size() + 1, settings.size()));
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos)
      throw std::invalid_argument(fmt::format("expected NAME=VALUE, found \"{}\"", setting));
    auto& [name, value] = pairs.emplace_back(setting.substr(0, equals), 0);
    const std::string_view digits = setting.substr(equals + 1);
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size())
      refuse({.name = name}, digits);
  }
  return pairs;
}

std::string Parameters::settings() const {
  std::string text;
  for (std::size_t i = 0; i < declared_.size(); ++i) {
    if (values_[i] != declared_[i].usual)
      text += fmt::format("{}{}={}", text.empty() ? "" : ",", declared_[i].name, values_[i]);
  }
  return text;
}

std::size_t Parameters::index_of(std::string_view name) const {
  return static_cast<std::size_t>(std::ranges::find(declared_, name, &AlgorithmParameter::name) -
                                  declared_.begin());
}

std::size_t Parameters::known_index_of(std::string_view name) const {
  if (has(name)) return index_of(name);
  std::string names;
  for (const AlgorithmParameter& parameter : declared_)
    names += fmt::format("{}{}", names.empty() ? "; it has " : ", ", parameter.name);
  throw std::invalid_argument(fmt::format("the algorithm has no parameter \"{}\"{}", name, names));
}

}  // namespace coopguard

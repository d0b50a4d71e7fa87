#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "coopguard/model/detail/fields.hpp"
#include "coopguard/options/options.hpp"
#include "coopguard/support/input_error.hpp"

namespace coopguard {

/// Where a result keeps an option. One that lacks the key has the default, so a new option needs no
/// new version.
enum class Stored : std::uint8_t { in_options, at_top_level, nowhere };

/// How an option appears to users.
struct OptionInfo {
  std::string_view key;  ///< The field's name, and its key in experiments, results and checkpoints.
  /// What the help calls its value. For an enumeration, its names in order, as in "fast|reference".
  /// Empty for a switch.
  std::string_view value = {};
  std::string_view help = {};
  std::uint64_t least = 0;  ///< The range of a whole number.
  std::uint64_t most = UINT64_MAX;
  std::array<std::string_view, 2> needs =
      {};  ///< The keys of options that it means nothing without.
  Stored stored = Stored::in_options;
  bool may_change_on_resuming = false;
  bool is_negated = false;       ///< A switch that is on by default.
  bool may_be_repeated = false;  ///< Its values are then joined by semicolons.

  /// --min-hole for min_hole, and --no-sleep for sleep.
  std::string flag() const;
};

/// The value of an option as files keep it. The first kind is for one that is not set.
using OptionValue =
    std::variant<std::monostate, bool, std::uint64_t, double, std::string, RationalPoint>;

/// As Option::set() reads it.
std::string text_of(const OptionValue& value);

namespace option_types {

// Each type that an option may have, from text and to a value. They throw InputError.
void parse(bool& value, std::string_view text, const OptionInfo& option);
void parse(std::uint64_t& value, std::string_view text, const OptionInfo& option);
void parse(double& value, std::string_view text, const OptionInfo& option);
void parse(std::string& value, std::string_view text, const OptionInfo& option);
void parse(RationalPoint& value, std::string_view text, const OptionInfo& option);
void parse(std::array<RationalPoint, 2>& value, std::string_view text, const OptionInfo& option);
void parse(std::vector<std::string>& value, std::string_view text, const OptionInfo& option);
void parse(std::vector<std::pair<std::string, Word>>& value, std::string_view text,
           const OptionInfo& option);
void parse(Watch& value, std::string_view text, const OptionInfo& option);
void parse(std::vector<Crash>& value, std::string_view text, const OptionInfo& option);
void parse(Amount& value, std::string_view text, const OptionInfo& option);
void parse(Fixed& value, std::string_view text, const OptionInfo& option);
std::size_t choice_named(std::string_view text, const OptionInfo& option);
std::string name_of_choice(std::size_t choice, const OptionInfo& option);
std::string listed(const std::array<RationalPoint, 2>& corners);
std::string listed(const std::vector<std::string>& words);
std::string listed(const std::vector<std::pair<std::string, Word>>& settings);
std::string listed(const Watch& watch);
std::string listed(const Fixed& fixed);
/// As a number, if a double stands for it.
OptionValue listed(const Amount& amount);
std::string listed(const std::vector<Crash>& crashes);

template <class T>
void read_into(T& value, std::string_view text, const OptionInfo& option) {
  if constexpr (requires { value.has_value(); }) {
    read_into(value.emplace(), text, option);
  } else if constexpr (std::is_enum_v<T>) {
    value = static_cast<T>(choice_named(text, option));
  } else {
    parse(value, text, option);
  }
}

template <class T>
OptionValue value_of(const T& value, const OptionInfo& option) {
  if constexpr (requires { value.has_value(); }) {
    return value ? value_of(*value, option) : OptionValue();
  } else if constexpr (std::is_enum_v<T>) {
    return name_of_choice(static_cast<std::size_t>(value), option);
  } else if constexpr (std::is_same_v<T, std::string>) {
    return value.empty() ? OptionValue() : value;
  } else if constexpr (std::is_convertible_v<T, OptionValue>) {
    return value;
  } else {
    return listed(value);
  }
}

}  // namespace option_types

/// A field of a struct of options. Its flag and help, its key in experiment files and results, the
/// check of its value and the check on resuming all follow from this one entry:
///
///     option<&RunOptions::id_seed>({.key = "id_seed", .value = "S", .help = "Scatter the IDs"})
template <class Options>
struct Option : OptionInfo {
  void (*parse)(Options&, std::string_view, const OptionInfo&);
  OptionValue (*read)(const Options&, const OptionInfo&);
  void (*reset)(Options&);  ///< To its default.

  /// Throws InputError, without a place.
  void set(Options& options, std::string_view text) const { parse(options, text, *this); }
  /// The same, with the flag as the place.
  void set_by_flag(Options& options, std::string_view text) const try {
    set(options, text);
  } catch (const InputError& error) {
    throw InputError(flag() + ": " + error.what());
  }
  OptionValue get(const Options& options) const { return read(options, *this); }
  /// Whether it differs from its default.
  bool is_set(const Options& options) const { return get(options) != get(Options{}); }
};

template <class Options, class T>
Options owner_of(T Options::*field);

template <auto Field, class Options = decltype(owner_of(Field))>
constexpr Option<Options> option(const OptionInfo& info) {
  return {info,
          [](Options& options, std::string_view text, const OptionInfo& its) {
            option_types::read_into(options.*Field, text, its);
          },
          [](const Options& options, const OptionInfo& its) {
            return option_types::value_of(options.*Field, its);
          },
          [](Options& options) { options.*Field = Options{}.*Field; }};
}

/// The entries of a struct, in the order of the help. A long table may come in parts.
template <class Options, std::size_t... Sizes>
constexpr auto option_table(const std::array<Option<Options>, Sizes>&... parts) {
  static_assert((Sizes + ...) == detail::field_count<Options>(),
                "each field of a struct of options has one entry in its table");
  std::array<Option<Options>, (Sizes + ...)> table{};
  auto end = table.begin();
  ((end = std::ranges::copy(parts, end).out), ...);
  return table;
}

template <class Options, class... More>
constexpr auto option_table(const Option<Options>& first, const More&... more) {
  return option_table(std::array{first, more...});
}

/// The table of a struct. tables.cpp has those of the library.
template <class Options>
std::span<const Option<Options>> options_of();

template <>
std::span<const Option<ReadOptions>> options_of();
template <>
std::span<const Option<RunOptions>> options_of();
template <>
std::span<const Option<SolveOptions>> options_of();
template <>
std::span<const Option<VerifyOptions>> options_of();
template <>
std::span<const Option<LookOptions>> options_of();
template <>
std::span<const Option<GenerateOptions>> options_of();
template <>
std::span<const Option<FigureOptions>> options_of();

/// Those of a run that describe its adversary.
std::span<const Option<RunOptions>> adversary_options();

/// Those of a solve that verify() has too, but for its threads.
VerifyOptions requirements_in(const SolveOptions& options);
/// Whether any option for devices is set.
bool has_requirements(const VerifyOptions& options);
bool has_requirements(const SolveOptions& options);

/// Throws std::logic_error if there is no such key.
template <class Options>
const Option<Options>& option_named(std::string_view key) {
  const auto found = std::ranges::find(options_of<Options>(), key, &OptionInfo::key);
  if (found == options_of<Options>().end())
    throw std::logic_error("there is no option " + std::string(key));
  return *found;
}

/// Holds values that a program has set to the rules of their flags. Throws InputError.
template <class Options>
void require_valid(const Options& options) {
  Options scratch;
  for (const Option<Options>& option : options_of<Options>()) {
    if (!option.is_set(options)) continue;
    option.set_by_flag(scratch, text_of(option.get(options)));
    for (const std::string_view key : option.needs) {
      if (!key.empty() && !option_named<Options>(key).is_set(options))
        throw InputError(option.flag() + " needs " + option_named<Options>(key).flag());
    }
  }
}

/// Copies the options that are set.
template <class Options>
void overlay(Options& options, const Options& others) {
  for (const Option<Options>& option : options_of<Options>()) {
    if (option.is_set(others)) option.set_by_flag(options, text_of(option.get(others)));
  }
}

/// The words of a command that sets them.
template <class Options>
std::vector<std::string> flags_of(const Options& options) {
  std::vector<std::string> words;
  for (const Option<Options>& option : options_of<Options>()) {
    if (!option.is_set(options)) continue;
    words.push_back(option.flag());
    if (!option.value.empty()) words.push_back(text_of(option.get(options)));
  }
  return words;
}

}  // namespace coopguard

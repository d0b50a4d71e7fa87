#include "options/option.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <cmath>

#include "coopguard/geometry/number.hpp"
#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "model/settings.hpp"
#include "support/text.hpp"

namespace coopguard {

std::string OptionInfo::flag() const {
  std::string text = fmt::format("--{}{}", is_negated ? "no-" : "", key);
  std::ranges::replace(text, '_', '-');
  return text;
}

std::string text_of(const OptionValue& value) {
  const auto write = []<class T>(const T& held) -> std::string {
    if constexpr (std::is_same_v<T, std::monostate>) {
      return "";
    } else if constexpr (std::is_same_v<T, RationalPoint>) {
      return fmt::to_string(fmt::join(to_fractions(held), ","));
    } else {
      return fmt::format("{}", held);
    }
  };
  return std::visit(write, value);
}

Amount::Amount(double value) : text(text_of(value)) {}

Amount Amount::of(std::string_view text) {
  require_number(text);
  Amount amount;
  amount.text = text;
  return amount;
}

namespace option_types {

namespace {

[[noreturn]] void refuse(std::string_view expected, std::string_view text) {
  throw InputError(fmt::format("expected {}, found {}", expected, excerpt(text)));
}

std::vector<std::string_view> numbers_in(std::string_view text, std::size_t count,
                                         const OptionInfo& option) {
  std::vector<std::string_view> numbers = split_at(text, ',');
  if (numbers.size() != count) refuse(option.value, text);
  return numbers;
}

}  // namespace

void parse(bool& value, std::string_view text, const OptionInfo& /*option*/) {
  value = equal_ignoring_case(text, "true");
  if (!value && !equal_ignoring_case(text, "false")) refuse("true or false", text);
}

void parse(std::uint64_t& value, std::string_view text, const OptionInfo& option) {
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end || value < option.least || value > option.most)
    refuse(fmt::format("a whole number from {} to {}", option.least, option.most), text);
}

void parse(double& value, std::string_view text, const OptionInfo& option) {
  value = parse_amount(text, option.value == "SECONDS" ? "number of seconds"
                             : option.value == "AREA"  ? "area"
                                                       : "length");
}

void parse(std::string& value, std::string_view text, const OptionInfo& option) {
  if (text.empty() && option.value.ends_with("FILE")) throw InputError("the name is empty");
  value = text;
}

void parse(RationalPoint& value, std::string_view text, const OptionInfo& option) {
  const std::vector<std::string_view> numbers = numbers_in(text, 2, option);
  value = parse_point(numbers[0], numbers[1]);
}

void parse(std::array<RationalPoint, 2>& value, std::string_view text, const OptionInfo& option) {
  const std::vector<std::string_view> numbers = numbers_in(text, 4, option);
  value = {parse_point(numbers[0], numbers[1]), parse_point(numbers[2], numbers[3])};
}

void parse(std::vector<std::string>& value, std::string_view text, const OptionInfo& /*option*/) {
  std::string list(text);
  std::ranges::replace(list, ',', ' ');
  const std::vector<std::string_view> words = words_of(list, list.size());
  value.assign(words.begin(), words.end());
}

void parse(std::vector<std::pair<std::string, Word>>& value, std::string_view text,
           const OptionInfo& /*option*/) try {
  value = split_settings(text);
} catch (const std::invalid_argument& error) {
  throw InputError(error.what());
}

void parse(Watch& value, std::string_view text, const OptionInfo& option) {
  value = {.all = text == "all"};
  if (value.all || text.empty()) return;
  for (const std::string_view id : split_at(text, ',')) parse(value.ids.emplace_back(), id, option);
}

void parse(std::vector<Crash>& value, std::string_view text, const OptionInfo& option) {
  value.clear();
  if (text.empty()) return;
  for (const std::string_view item : split_at(text, ',')) {
    const std::vector<std::string_view> parts = split_at(item, '@');
    if (parts.size() != 2) refuse("ID@ROUND", item);
    parse(value.emplace_back().id, parts[0], option);
    parse(value.back().round, parts[1], option);
  }
}

void parse(Amount& value, std::string_view text, const OptionInfo& option) {
  const bool is_share = option.value == "SHARE";
  const bool is_percent = is_share && text.ends_with('%');
  const Rational amount =
      x_of(parse_point(trim(text.substr(0, text.size() - (is_percent ? 1 : 0))), "0")) /
      (is_percent ? 100 : 1);
  if (is_share && (amount <= 0 || amount > 1))
    refuse("a share above 0 and up to 1, such as 0.98 or 98%", text);
  if (amount < 0 || (amount == 0 && option.least > 0))
    refuse(option.least > 0 ? "a length above 0" : "a length", text);
  value = Amount::of(amount.str());
}

void parse(Fixed& value, std::string_view text, const OptionInfo& option) {
  value = {};
  for (const std::string_view item : split_at(text, ';')) {
    const std::vector<std::string_view> numbers = split_at(item, ',');
    if (numbers.size() == 2 && looks_numeric(numbers[0]) && looks_numeric(numbers[1])) {
      parse(value.points.emplace_back(), item, option);
    } else if (!item.empty()) {
      value.files.emplace_back(item);
    }
  }
}

std::size_t choice_named(std::string_view text, const OptionInfo& option) {
  const std::vector<std::string_view> names = split_at(option.value, '|');
  const auto name = std::ranges::find(names, text);
  if (name == names.end()) refuse(fmt::to_string(fmt::join(names, " or ")), text);
  return static_cast<std::size_t>(name - names.begin());
}

std::string name_of_choice(std::size_t choice, const OptionInfo& option) {
  const std::vector<std::string_view> names = split_at(option.value, '|');
  return choice < names.size() ? std::string(names[choice]) : std::to_string(choice);
}

std::string listed(const std::array<RationalPoint, 2>& corners) {
  return text_of(corners[0]) + ',' + text_of(corners[1]);
}

std::string listed(const std::vector<std::string>& words) {
  return fmt::to_string(fmt::join(words, ","));
}

std::string listed(const std::vector<std::pair<std::string, Word>>& settings) {
  std::vector<std::string> words;
  for (const auto& [name, value] : settings) words.push_back(fmt::format("{}={}", name, value));
  return listed(words);
}

std::string listed(const Watch& watch) {
  return watch.all ? "all" : fmt::to_string(fmt::join(watch.ids, ","));
}

std::string listed(const std::vector<Crash>& crashes) {
  std::vector<std::string> words;
  for (const auto [id, round] : crashes) words.push_back(fmt::format("{}@{}", id, round));
  return listed(words);
}

std::string listed(const Fixed& fixed) {
  std::vector<std::string> items = fixed.files;
  for (const RationalPoint& point : fixed.points) items.push_back(text_of(point));
  return fmt::to_string(fmt::join(items, ";"));
}

OptionValue listed(const Amount& amount) {
  // What is no number is left for parse() to refuse.
  if (!looks_numeric(amount.text)) return amount.text;
  const RationalPoint exact = parse_point(amount.text, "0");
  const double rough = exact.approximate_x();
  return std::isfinite(rough) && parse_point(text_of(rough), "0") == exact ? OptionValue(rough)
                                                                           : amount.text;
}

}  // namespace option_types

}  // namespace coopguard

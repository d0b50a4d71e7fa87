#include "formats/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "coopguard/geometry/number.hpp"
#include "coopguard/support/input_error.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

/// Not in lowest terms.
struct Quotient {
  Integer numerator;
  Integer denominator = 1;
};

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

std::string_view take_digits(std::string_view& text) {
  const auto count =
      static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

bool take(std::string_view& text, std::string_view prefix) {
  const bool present = text.starts_with(prefix);
  if (present) text.remove_prefix(prefix.size());
  return present;
}

/// Whether the sign, if there is one, is negative. Typeset text has U+2212 for the minus.
bool take_sign(std::string_view& text) {
  return !take(text, "+") && (take(text, "-") || take(text, "\xE2\x88\x92"));
}

Integer power_of_ten(int exponent) { return pow(Integer(10), static_cast<unsigned>(exponent)); }

std::optional<Quotient> parse_decimal(std::string_view text) {
  const std::string_view whole_text = text;
  const bool negative = take_sign(text);
  const std::string_view whole = take_digits(text);
  const std::string_view fraction = take(text, ".") ? take_digits(text) : std::string_view();
  if (whole.empty() && fraction.empty()) return std::nullopt;

  int exponent = 0;
  if (take(text, "e") || take(text, "E")) {
    const bool below_one = take_sign(text);
    const std::string_view digits = take_digits(text);
    if (digits.empty()) return std::nullopt;
    if (std::from_chars(digits.begin(), digits.end(), exponent).ec != std::errc() ||
        exponent > max_exponent) {
      throw InputError(
          fmt::format("the exponent of {} is beyond {}", excerpt(whole_text), max_exponent));
    }
    if (below_one) exponent = -exponent;
  }
  if (!text.empty()) return std::nullopt;

  Quotient value;
  for (const std::string_view digits : {whole, fraction}) {
    for (const char digit : digits) value.numerator = value.numerator * 10 + (digit - '0');
  }
  if (negative) value.numerator = -value.numerator;
  exponent -= static_cast<int>(fraction.size());
  if (exponent > 0) value.numerator *= power_of_ten(exponent);
  if (exponent < 0) value.denominator = power_of_ten(-exponent);
  return value;
}

Quotient parse_number(std::string_view text) {
  if (text.size() > max_number_length) {
    throw InputError(fmt::format("the number {} is longer than {} characters", excerpt(text),
                                 max_number_length));
  }
  const std::size_t slash = text.find('/');
  const std::optional<Quotient> top = parse_decimal(text.substr(0, slash));
  if (top && slash == std::string_view::npos) return *top;
  const std::optional<Quotient> bottom = top ? parse_decimal(text.substr(slash + 1)) : std::nullopt;
  if (!top || !bottom) throw InputError(fmt::format("{} is not a number", excerpt(text)));
  if (bottom->numerator.is_zero())
    throw InputError(fmt::format("{} divides by zero", excerpt(text)));
  return {top->numerator * bottom->denominator, top->denominator * bottom->numerator};
}

std::optional<Coordinate> parse_small_integer(std::string_view text) {
  Coordinate value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (text.size() > 18 || error != std::errc() || end != text.end()) return std::nullopt;
  return value;
}

std::string to_fraction(const Rational& value) {
  const std::string top = numerator(value).str();
  return denominator(value) == 1 ? top : top + "/" + denominator(value).str();
}

std::string to_decimal_if_finite(const Rational& value) {
  // A denominator of only twos and fives divides ten to the power of its own bit length.
  const Integer bottom = denominator(value);
  const std::size_t places = msb(bottom);
  const Integer scale = power_of_ten(static_cast<int>(places));
  if (bottom == 1 || scale % bottom != 0) return to_fraction(value);

  std::string digits = (abs(numerator(value)) * (scale / bottom)).str();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, ".");
  digits.erase(digits.find_last_not_of('0') + 1);
  return value.sign() < 0 ? "-" + digits : digits;
}

std::string to_decimal(const Rational& value, bool& rounded) {
  std::string text = to_decimal_if_finite(value);
  if (text.find('/') == std::string::npos) return text;
  rounded = true;
  const Integer scale = power_of_ten(25 + static_cast<int>(denominator(value).str().size()));
  return to_decimal_if_finite(Rational(numerator(value) * scale / denominator(value), scale));
}

}  // namespace

RationalPoint parse_point(std::string_view x, std::string_view y) {
  const std::optional<Coordinate> small_x = parse_small_integer(x);
  const std::optional<Coordinate> small_y = parse_small_integer(y);
  if (small_x && small_y) return Point{*small_x, *small_y};
  const Quotient p = parse_number(x);
  const Quotient q = parse_number(y);
  return RationalPoint(Homogeneous{p.numerator * q.denominator, q.numerator * p.denominator,
                                   p.denominator * q.denominator});
}

void require_number(std::string_view text) { parse_number(text); }

bool is_nan(std::string_view text) {
  take_sign(text);
  take(text, ".");
  return equal_ignoring_case(text, "nan");
}

bool looks_numeric(std::string_view text) {
  take_sign(text);
  take(text, ".");
  return !text.empty() && is_digit(text.front());
}

std::array<std::string, 2> to_fractions(const RationalPoint& point) {
  if (point.on_grid()) return {std::to_string(point.floor().x), std::to_string(point.floor().y)};
  return {to_fraction(x_of(point)), to_fraction(y_of(point))};
}

std::string to_text(const RationalPoint& point) {
  return fmt::format("({}, {})", to_decimal_if_finite(x_of(point)),
                     to_decimal_if_finite(y_of(point)));
}

std::string to_short_text(const RationalPoint& point) {
  const std::string text = to_text(point);
  return text.size() <= 50 ? text
                           : fmt::format("about ({:.15g}, {:.15g})", point.approximate_x(),
                                         point.approximate_y());
}

std::array<std::string, 2> to_decimals(const RationalPoint& point, bool& rounded) {
  if (point.on_grid()) return to_fractions(point);
  return {to_decimal(x_of(point), rounded), to_decimal(y_of(point), rounded)};
}

std::optional<std::size_t> parse_count(std::string_view text) {
  std::size_t count = std::numeric_limits<std::size_t>::max();
  const auto [end, error] = std::from_chars(text.begin(), text.end(), count);
  return error == std::errc::invalid_argument || end != text.end() ? std::nullopt
                                                                   : std::optional(count);
}

double parse_amount(std::string_view text, std::string_view noun) {
  const double amount = parse_point(text, "0").approximate_x();
  if (amount < 0 || !std::isfinite(amount))
    throw InputError(fmt::format("{} is no {}", excerpt(text), noun));
  return amount;
}

}  // namespace coopguard

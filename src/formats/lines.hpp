#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"
#include "support/text.hpp"

// For the formats that go line by line.

namespace coopguard {

/// Walks through a text line by line, and puts the line's number into errors.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  /// Moves to the next line, at first to the first. False at the end.
  bool next();

  /// Without the white space round it.
  std::string_view line() const { return trim(raw_); }

  std::size_t number() const { return number_; }

  /// The line as "x y", with perhaps a z.
  RationalPoint point() const;

  [[noreturn]] void fail(std::string_view why) const;

  /// Runs `parse`, and puts this line before any InputError.
  template <class Parser>
  auto located(Parser parse) const {
    try {
      return parse();
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

 private:
  std::string_view rest_;
  std::string_view raw_;
  std::size_t number_ = 0;
};

/// Takes the next run of characters that are not white space, which is empty at the end.
std::string_view take_word(std::string_view& text);

/// At most the first `most`.
std::vector<std::string_view> words_of(std::string_view text, std::size_t most = 8);

}  // namespace coopguard

#include "formats/lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "formats/numbers.hpp"

namespace coopguard {

bool Lines::next() {
  if (rest_.empty()) return false;
  raw_ = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(raw_.size() + 1, rest_.size()));
  ++number_;
  return true;
}

RationalPoint Lines::point() const {
  const std::vector<std::string_view> words = words_of(raw_);
  if (words.size() != 2 && words.size() != 3)
    fail(fmt::format("expected x and y, found {}", excerpt(line())));
  return located([&] {
    require_number(words.back());
    return parse_point(words[0], words[1]);
  });
}

void Lines::fail(std::string_view why) const {
  // A parser that was given this line alone takes it for the first.
  constexpr std::string_view first = "line 1";
  if (why.starts_with("line 1, column"))
    throw InputError(fmt::format("line {}{}", number_, why.substr(first.size())));
  throw InputError(fmt::format("line {}: {}", number_, why));
}

std::string_view take_word(std::string_view& text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  const std::string_view word(text.begin(), std::ranges::find_if(text, is_space));
  text.remove_prefix(word.size());
  return word;
}

std::vector<std::string_view> words_of(std::string_view text, std::size_t most) {
  std::vector<std::string_view> words;
  for (std::string_view word = take_word(text); !word.empty() && words.size() < most;
       word = take_word(text))
    words.push_back(word);
  return words;
}

}  // namespace coopguard

#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/support/input_error.hpp"

namespace coopguard {

inline constexpr std::size_t max_file_bytes = std::size_t{1} << 31U;

std::string read_bytes(const std::string& path);

/// A file's text as UTF-8, whether it was saved as that or as UTF-16. "-" is standard input.
std::string read_text(const std::string& path);

/// Drops a byte-order mark, converts UTF-16, and makes every line end a line feed and every
/// no-break space a space.
std::string decode_text(std::string bytes);

/// Applies `parse` to a file's text, and puts the path before any InputError.
template <class Parser>
auto parse_file(const std::string& path, Parser parse,
                std::string (*read)(const std::string&) = read_text) {
  try {
    return parse(read(path));
  } catch (const InputError& error) {
    throw InputError(path + ": " + error.what());
  }
}

bool is_space(char letter);
std::string_view trim(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);

/// The parts between the separators, trimmed.
std::vector<std::string_view> split_at(std::string_view text, char separator);

/// "1 hole", "1,024 holes"
std::string counted(std::uint64_t count, std::string_view one, std::string_view many = "");
std::string with_commas(std::uint64_t count);

/// "line 3, column 14"
std::string position_in(std::string_view text, std::size_t offset);

/// With control characters escaped, so that a terminal shows them and does not obey them.
std::string printable(std::string_view text);

/// A user's text for a message: in quotes, and cut short if it is long.
std::string excerpt(std::string_view text);

}  // namespace coopguard

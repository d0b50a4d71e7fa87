#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/locale/encoding_utf.hpp>
#include <cctype>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <utility>

#include "coopguard/support/input_error.hpp"

namespace coopguard {
namespace {

constexpr const char* too_large = "the file is larger than 2 GiB";

std::string read_all(std::FILE* file) {
  std::string bytes;
  std::array<char, 1U << 16U> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
    if (bytes.size() + count > max_file_bytes) throw InputError(too_large);
    bytes.append(block.data(), count);
    if (bytes.starts_with(std::string_view("\0\0", 2))) break;  // Not text, and perhaps endless.
  }
  if (std::ferror(file) != 0)
    throw InputError(fmt::format("cannot read it: {}", std::strerror(errno)));
  return bytes;
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
  std::u16string units;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    const unsigned high = static_cast<unsigned char>(bytes[big_endian ? i : i + 1]);
    const unsigned low = static_cast<unsigned char>(bytes[big_endian ? i + 1 : i]);
    units.push_back(static_cast<char16_t>(high << 8U | low));
  }
  return boost::locale::conv::utf_to_utf<char>(units);
}

/// XML may name its encoding. Afterwards it names UTF-8, so that it is not converted twice.
void convert_declared_latin1(std::string& text) {
  if (!text.starts_with("<?xml")) return;
  const std::string_view head =
      std::string_view(text).substr(0, std::min<std::size_t>(text.find("?>"), 200));
  const std::size_t start = head.find_first_of("\"'", head.find("encoding")) + 1;
  const std::string_view name = head.substr(start, head.find_first_of("\"'", start) - start);
  if (std::ranges::none_of(std::array{"ISO-8859-1", "latin1", "windows-1252"},
                           [&](const char* latin) { return equal_ignoring_case(name, latin); }))
    return;
  text.replace(start, name.size(), "UTF-8");
  std::u16string units;
  for (const char letter : text) units.push_back(static_cast<unsigned char>(letter));
  text = boost::locale::conv::utf_to_utf<char>(units);
}

void replace_all(std::string& text, std::string_view pattern, char replacement) {
  std::size_t kept = text.find(pattern);
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size();) {
    const bool matches = std::string_view(text).substr(i).starts_with(pattern);
    text[kept++] = matches ? replacement : text[i];
    i += matches ? pattern.size() : 1;
  }
  text.resize(kept);
}

}  // namespace

std::string read_bytes(const std::string& path) {
  if (path == "-") return read_all(stdin);
  std::error_code unknown;
  if (const auto size = std::filesystem::file_size(path, unknown);
      !unknown && size > max_file_bytes)
    throw InputError(too_large);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) throw InputError(fmt::format("cannot open it: {}", std::strerror(errno)));
  return read_all(file.get());
}

std::string read_text(const std::string& path) { return decode_text(read_bytes(path)); }

std::string decode_text(std::string bytes) {
  std::string text = std::move(bytes);
  // Every format starts with ASCII, so UTF-16 without a mark has one zero in its first two bytes.
  if (text.size() >= 2) {
    const bool big_endian = text.starts_with("\xFE\xFF") || (text[0] == 0 && text[1] != 0);
    const bool little_endian = text.starts_with("\xFF\xFE") || (text[0] != 0 && text[1] == 0);
    if (big_endian || little_endian) text = from_utf16(text, big_endian);
  }
  convert_declared_latin1(text);
  if (text.find('\0') != std::string::npos) throw InputError("it is not text in UTF-8 or UTF-16");
  std::size_t marks = 0;
  while (text.compare(marks, 3, "\xEF\xBB\xBF") == 0) marks += 3;
  text.erase(0, marks);
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS.
  replace_all(text, "\r\n", '\n');
  replace_all(text, "\r", '\n');
  replace_all(text, "\xC2\xA0", ' ');
  return text;
}

bool is_space(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(
      a, b, [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); });
}

std::vector<std::string_view> split_at(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; end != text.npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    parts.push_back(trim(text.substr(0, end)));
  }
  return parts;
}

std::string with_commas(std::uint64_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string counted(std::uint64_t count, std::string_view one, std::string_view many) {
  if (count == 1) return fmt::format("1 {}", one);
  return many.empty() ? fmt::format("{} {}s", with_commas(count), one)
                      : fmt::format("{} {}", with_commas(count), many);
}

std::string position_in(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::size_t line_start = before.rfind('\n') + 1;
  return fmt::format("line {}, column {}", std::ranges::count(before, '\n') + 1,
                     before.size() - line_start + 1);
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    shown += code < 0x20 || code == 0x7F ? fmt::format("\\x{:02X}", code) : std::string(1, letter);
  }
  return shown;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 40;
  return fmt::format("\"{}{}\"", text.substr(0, longest), text.size() > longest ? "..." : "");
}

}  // namespace coopguard

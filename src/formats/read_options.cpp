#include "formats/read_options.hpp"

#include <fmt/format.h>

#include "formats/numbers.hpp"
#include "support/text.hpp"

namespace coopguard {

void ReadOption::set(ReadOptions& options, std::string_view text) const {
  if (key == "unknown" && text != "blocked" && text != "free")
    throw InputError(fmt::format("expected blocked or free, found {}", excerpt(text)));
  if (const auto* is_on = std::get_if<0>(&field)) options.** is_on = text != "false";
  if (const auto* words = std::get_if<1>(&field)) options.** words = text;
  if (const auto* amount = std::get_if<2>(&field))
    options.** amount = parse_amount(text, value == "AREA" ? "area" : "length");
}

}  // namespace coopguard

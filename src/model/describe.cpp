#include "coopguard/model/detail/describe.hpp"

#include <fmt/format.h>

#include "coopguard/geometry/number.hpp"

namespace coopguard::detail {

void FieldList::put(const std::string& path, std::string_view json) {
  members_ += fmt::format(R"({}"{}":{})", members_.empty() ? "" : ",", path, json);
}

void FieldList::put_text(const std::string& path, std::string_view text) {
  put(path, fmt::format(R"("{}")", text));
}

void FieldList::add(const std::string& path, Point point) {
  put(path, fmt::format("[{},{}]", point.x, point.y));
}

void FieldList::put_point(const std::string& path, const RationalPoint& point) {
  if (point.on_grid()) return add(path, point.floor());
  put(path, fmt::format(R"(["{}","{}"])", x_of(point).str(), y_of(point).str()));
}

void FieldList::add(const std::string& path, Countdown countdown) {
  put_text(path, countdown.rounds == 0
                     ? "not running"
                     : fmt::format("ends in round {}", round_ + countdown.rounds));
}

void FieldList::add(const std::string& path, DoubleWord number) {
  put_text(path, fmt::format("{}", number.value));
}

std::string FieldList::within(const std::string& path, std::string_view name) {
  return fmt::format("{}{}{}", path, path.empty() || name.starts_with('[') ? "" : ".", name);
}

}  // namespace coopguard::detail

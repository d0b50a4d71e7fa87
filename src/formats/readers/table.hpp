#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// Points as lines of "x y", or as CSV. A header that names the columns of x and y selects them,
/// and what comes before it is a title. Lines that start with "# " are comments.
class Table {
 public:
  using Row = std::vector<std::string>;

  /// If it `has_header`, its first line is no point, whatever it says. If it `may_lack_names`,
  /// neither is a first line without numbers. Throws InputError.
  explicit Table(std::string_view text, bool has_header = false, bool may_lack_names = false);

  /// The first of the lines that come before the header or the points, and are no comments.
  std::string_view title() const { return title_; }

  /// Empty if there is none.
  const Row& header() const { return header_; }
  std::optional<std::size_t> column(std::initializer_list<std::string_view> names) const;

  /// The header's columns for x and y, or else the first two.
  std::size_t x() const { return x_; }
  std::size_t y() const { return y_; }

  /// Visits each row after the header, and an empty one for a blank line. Puts the line before any
  /// InputError.
  void for_each_row(const std::function<void(const Row&)>& visit) const;

  /// Empty if there is no such column.
  static std::string cell(const Row& row, std::optional<std::size_t> column) {
    return column && *column < row.size() ? row[*column] : "";
  }

  /// Throws InputError if there are too many.
  static void add_field(Row& row);

  /// Throws unless the row has those columns, and no more than `width`.
  static RationalPoint point_in(const Row& row, std::size_t x, std::size_t y, std::size_t width);

 private:
  std::string_view text_;
  std::string_view title_;
  Row header_;
  std::size_t header_line_ = 0;
  std::size_t x_ = 0;
  std::size_t y_ = 1;
};

}  // namespace coopguard

#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "results/stored_json.hpp"
#include "sweep/experiment.hpp"

// What a sweep keeps of each case, and the table that it makes of them.

namespace coopguard {

/// The record of one case, and so a row of the table, which has the same version.
inline constexpr TextFormat case_format{"coopguard-case"};

/// Cells, by the names of their columns.
using Row = std::vector<std::pair<std::string, std::string>>;

/// Empty if the row lacks it.
std::string cell_of(const Row& row, std::string_view column);
void append(Row& row, const Row& more);

/// What the experiment says of a case.
Row asked_columns(const Case& item);
/// Every count and time of a run. Throws InputError.
Row measured_columns(std::string_view result_json);

std::string case_record(const Row& row);
/// Throws InputError.
Row parse_case_record(std::string_view text);

/// CSV, with the same leading columns whatever the rows hold, and then those of the phases.
std::string table_text(std::span<const Row> rows);

}  // namespace coopguard

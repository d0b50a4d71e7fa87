#include "sweep/folder.hpp"

#include <fmt/format.h>
#include <sys/file.h>

#include <cstdio>
#include <memory>

#include "support/atomic_file.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace fs = std::filesystem;

SweepFolder::SweepFolder(const std::string& path) {
  if (path.empty() || path == "-") throw InputError("--out needs a directory");
  root_ = fs::absolute(path);
}

void SweepFolder::prepare() const {
  for (const char* folder : {"cases", "logs", "polygons", "results"}) {
    std::error_code error;
    fs::create_directories(root_ / folder, error);
    if (error)
      throw InputError(
          fmt::format("cannot make {}: {}", (root_ / folder).string(), error.message()));
  }
  const AtomicFile writable(table());
}

std::string SweepFolder::polygon(const Case& item) const {
  return item.polygon.is_generated() ? file("polygons", item.polygon.name + ".wkt")
                                     : item.polygon.path;
}

std::optional<Row> SweepFolder::record(const Case& item) const {
  std::error_code ignored;
  if (!fs::exists(record_path(item), ignored)) return std::nullopt;
  try {
    return parse_file(record_path(item), parse_case_record);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; remove the file to run its case again", error.what()));
  }
}

void SweepFolder::keep(const Case& item, const Row& record) const {
  AtomicFile(record_path(item)).write(case_record(record));
}

std::size_t SweepFolder::tabulate(std::span<const Case> cases) const {
  // Shards take turns, so that the last to write has read all records. Where the file system has no
  // locks, a shard's last cases may be missing until the sweep is run again.
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> lock(
      std::fopen(file("cases", ".lock").c_str(), "ae"), std::fclose);
  if (lock) flock(fileno(lock.get()), LOCK_EX);

  std::vector<Row> rows;
  for (const Case& item : cases) {
    if (const std::optional<Row> measured = record(item))
      append(rows.emplace_back(asked_columns(item)), *measured);
  }
  AtomicFile(table()).write(table_text(rows));
  return rows.size();
}

}  // namespace coopguard

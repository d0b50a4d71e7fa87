#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sweep/experiment.hpp"
#include "sweep/table.hpp"

namespace coopguard {

/// The files of a sweep, which several shards may share. A case is finished when it has a record.
/// Everything throws InputError.
class SweepFolder {
 public:
  explicit SweepFolder(const std::string& path);

  /// Makes the folders.
  void prepare() const;

  std::string polygon(const Case& item) const;
  std::string result(const Case& item) const { return file("results", item.name() + ".json"); }
  std::string log(const Case& item) const { return file("logs", item.name() + ".log"); }
  std::string table() const { return root_ / "results.csv"; }

  std::optional<Row> record(const Case& item) const;
  void keep(const Case& item, const Row& record) const;

  /// Writes the table of those cases that are finished, and returns how many they are.
  std::size_t tabulate(std::span<const Case> cases) const;

 private:
  std::string file(const char* folder, const std::string& name) const {
    return root_ / folder / name;
  }
  std::string record_path(const Case& item) const { return file("cases", item.name() + ".json"); }

  std::filesystem::path root_;
};

}  // namespace coopguard

#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "support/checksum.hpp"

namespace coopguard {

/// A file that is of use even if the program dies while writing it. Everything throws InputError.
class AppendFile {
 public:
  /// The first so many bytes.
  struct Extent {
    std::uint64_t bytes = 0;
    std::string checksum;
  };

  /// Empties the file.
  explicit AppendFile(std::string path);
  /// Drops what follows the extent. If the file does not begin with it, nothing is changed.
  AppendFile(std::string path, const Extent& kept);

  void append(std::string_view text);

  /// Waits until all is on the disk. Nothing for a device or a pipe.
  std::optional<Extent> secure();

 private:
  void open(const char* mode);
  void read_back(std::uint64_t end);
  [[noreturn]] void fail() const;

  std::string path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
  std::uint64_t written_ = 0;
  std::uint64_t summed_ = 0;
  Checksum checksum_;
};

}  // namespace coopguard

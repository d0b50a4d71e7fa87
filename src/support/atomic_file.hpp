#pragma once

#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>

namespace coopguard {

/// Writes out what has been printed, and then the parts. Throws InputError if it cannot.
void flush_standard_output(std::initializer_list<std::string_view> parts = {});

/// A file to be written at the end of some work: whole, or not at all. "-" is standard output.
class AtomicFile {
 public:
  /// Throws InputError now if the path cannot be written or is the input, and leaves it as it is.
  explicit AtomicFile(std::string path, const std::string& input = "");

  bool is_standard_output() const { return given_ == "-"; }

  bool is_same_as(const AtomicFile& other) const {
    return given_ == other.given_ || (!target_.empty() && target_ == other.target_);
  }

  const std::string& path() const { return given_; }
  /// Not standard output, a device or a pipe.
  bool is_regular() const { return !target_.empty(); }

  /// These throw InputError.
  void write(std::string_view text) const { write_parts({text}); }
  void write_parts(std::initializer_list<std::string_view> parts) const;

  /// Removes what processes that were killed while writing this file have left beside it.
  void remove_leftovers() const;

 private:
  std::filesystem::path temporary() const;
  [[noreturn]] void fail(std::string_view why) const;

  std::string given_;
  std::filesystem::path target_;  ///< With links resolved. Empty for a device or a pipe.
};

}  // namespace coopguard

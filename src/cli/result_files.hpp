#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "cli/command.hpp"
#include "formats/frame.hpp"
#include "support/atomic_file.hpp"

namespace coopguard {

Parameter result_parameter();
Parameter guards_parameter();

/// The files of --out and --guards, and the output of --json, checked before
/// the work starts.
class ResultFiles {
 public:
  /// They must differ from those that the run itself writes.
  ResultFiles(const Arguments& arguments, const std::vector<std::string>& other_inputs,
              const RunOptions& run = {});

  /// Whether one of them is standard output, in place of the summary.
  bool replace_summary() const;
  void write(const std::function<std::string()>& result, std::span<const RationalPoint> guards,
             const Frame& frame, bool are_numbered = false) const;

 private:
  bool prints_result_;
  std::optional<AtomicFile> result_;
  std::optional<AtomicFile> guards_;
};

}  // namespace coopguard

#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "cli/command.hpp"
#include "io/frame.hpp"
#include "io/output_file.hpp"

namespace coopguard {

Parameter result_parameter();
Parameter guards_parameter();

/// The files of --out, --guards, --trace and --checkpoint, checked before the work starts.
class ResultFiles {
 public:
  explicit ResultFiles(const Arguments& arguments);

  /// Whether one of them is standard output, in place of the summary.
  bool replace_summary() const;
  const std::optional<OutputFile>& trace() const { return trace_; }
  const std::optional<OutputFile>& checkpoint() const { return checkpoint_; }
  void write(const std::function<std::string()>& result, std::span<const RationalPoint> guards,
             const Frame& frame) const;

 private:
  std::optional<OutputFile> result_;
  std::optional<OutputFile> guards_;
  std::optional<OutputFile> trace_;
  std::optional<OutputFile> checkpoint_;
};

}  // namespace coopguard

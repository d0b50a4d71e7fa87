#include "cli/result_files.hpp"

#include "cli/console.hpp"
#include "formats/writers.hpp"
#include "support/input_error.hpp"

namespace coopguard {

Parameter result_parameter() {
  return {flag::out, "FILE", "Write the result as JSON; - puts it in place of the summary"};
}

Parameter guards_parameter() {
  return {flag::guards, "FILE", "Write the guards alone, as .geojson, .wkt or .csv"};
}

ResultFiles::ResultFiles(const Arguments& arguments)
    : prints_result_(arguments.has(flag::json) && arguments.text(flag::out) != "-") {
  const std::string& input = arguments.required(operand::polygon);
  std::vector<const AtomicFile*> files;
  for (const auto& [name, file] : {std::pair{flag::out, &result_},
                                   {flag::guards, &guards_},
                                   {flag::trace, &trace_},
                                   {flag::checkpoint, &checkpoint_}}) {
    if (!arguments.has(name)) continue;
    const AtomicFile& added = file->emplace(arguments.required(name), input);
    for (const AtomicFile* other : files) {
      if (added.is_same_as(*other))
        throw InputError(std::string(name.text) + " and another option name the same file");
    }
    files.push_back(&added);
  }
  if (is_guards_name(arguments.text(flag::out).value_or(""))) {
    throw InputError(
        "--out writes the result as JSON; for the guards in that format, use --guards");
  }
  for (const char* picture : {".svg", ".html", ".pdf", ".png"}) {
    if (result_ && result_->path().ends_with(picture))
      throw InputError(
          "--out writes the result as JSON; coopguard render then makes a picture of that");
  }
  if (guards_) require_guards_name(guards_->path());
  if (prints_result_ && guards_ && guards_->is_standard_output())
    throw InputError("--json and --guards - both write to standard output");
  if (trace_ && trace_->is_standard_output()) throw InputError("--trace needs a file");
  if (checkpoint_ && !checkpoint_->is_regular())
    throw InputError("--checkpoint needs a regular file");
}

bool ResultFiles::replace_summary() const {
  return prints_result_ || (result_ && result_->is_standard_output()) ||
         (guards_ && guards_->is_standard_output());
}

void ResultFiles::write(const std::function<std::string()>& result,
                        std::span<const RationalPoint> guards, const Frame& frame) const {
  const std::string json = result_ || prints_result_ ? result() : "";
  if (result_) result_->write(json);
  if (prints_result_) AtomicFile("-").write(json);
  if (!guards_) return;
  const Written written = guards_text(guards_->path(), guards, frame);
  guards_->write(written.text);
  if (frame.pose().yaw != 0 && written.text.starts_with("MULTIPOINT"))
    notify(guards_->path() +
           ": the guards are in the map's own frame; .geojson and .csv give the world's too");
  if (written.rounded)
    notify(guards_->path() +
           ": some guards have no finite decimal, and were rounded; .geojson and .csv keep them "
           "exact");
}

}  // namespace coopguard

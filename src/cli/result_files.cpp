#include "cli/result_files.hpp"

#include "cli/console.hpp"
#include "coopguard/support/input_error.hpp"
#include "formats/writers.hpp"
#include "options/named_files.hpp"
#include "support/output_files.hpp"

namespace coopguard {

Parameter result_parameter() {
  return {flag::out, "FILE", "Write the result as JSON; - puts it in place of the summary"};
}

Parameter guards_parameter() {
  return {flag::guards, "FILE", "Write the guards alone, as .geojson, .wkt or .csv"};
}

ResultFiles::ResultFiles(const Arguments& arguments, const std::vector<std::string>& other_inputs,
                         const RunOptions& run)
    : prints_result_(arguments.has(flag::json) && arguments.text(flag::out) != "-") {
  OutputFiles files(arguments.required(operand::polygon), other_inputs);
  if (arguments.has(flag::out)) result_ = files.add(flag::out.text, arguments.required(flag::out));
  if (arguments.has(flag::guards))
    guards_ = files.add(flag::guards.text, arguments.required(flag::guards));
  for_each_output(run, [&](const char* flag, const std::string& path) { files.add(flag, path); });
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
}

bool ResultFiles::replace_summary() const {
  return prints_result_ || (result_ && result_->is_standard_output()) ||
         (guards_ && guards_->is_standard_output());
}

void ResultFiles::write(const std::function<std::string()>& result,
                        std::span<const RationalPoint> guards, const Frame& frame,
                        bool are_numbered) const {
  const std::string json = result_ || prints_result_ ? result() : "";
  if (result_) result_->write(json);
  if (prints_result_) AtomicFile("-").write(json);
  if (!guards_) return;
  const Written written = guards_text(guards_->path(), guards, frame, are_numbered);
  guards_->write(written.text);
  if (frame.pose().yaw != 0 && written.text.starts_with("MULTIPOINT"))
    notify(guards_->path() +
           ": the guards are in the map's own frame; .geojson and .csv give the world's too");
  if (!frame.pose().crs.empty() && written.text.starts_with('{'))
    notify(guards_->path() +
           ": the guards are not in degrees, so it names their CRS, which some programs ignore");
  if (written.rounded)
    notify(guards_->path() +
           ": some guards have no finite decimal, and were rounded; .geojson and .csv keep them "
           "exact");
}

}  // namespace coopguard

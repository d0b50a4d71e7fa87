#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "formats/writers.hpp"
#include "library/floor_data.hpp"
#include "support/atomic_file.hpp"

namespace coopguard {

namespace {

Exit convert(const Arguments& arguments, const Session& /*session*/) {
  const std::string& path = arguments.required(flag::out);
  const AtomicFile out(path, arguments.required(operand::polygon));
  require_polygon_name(path);
  const Floor floor = floor_argument(arguments);
  const PolygonFile& file = floor.data();
  const Written written = polygon_text(path, file.gallery.polygon(), file.frame);
  out.write(written.text);
  if (written.rounded)
    notify(path + ": some points have no finite decimal, and were rounded; a .pol file is exact");
  if (!out.is_standard_output()) print_polygon(path, file.gallery.polygon());
  return Exit::done;
}

}  // namespace

Command convert_command() {
  return {"convert", "Write a polygon as it is used, in another format",
          reading_a_polygon(
              {{flag::out, "FILE",
                "A name that ends in .wkt, .geojson, .pol, .csv or .json (required)", true}}),
          "Example:\n  coopguard convert map.yaml --simplify 0.05 --out map.geojson", convert};
}

}  // namespace coopguard

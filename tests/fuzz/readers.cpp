// A libFuzzer harness for the file readers. COOPGUARD_FUZZ names the one to run; see run.sh. A
// reader may refuse its input with an InputError. Anything else is a fault.

#include <array>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "formats/polygon_file.hpp"
#include "formats/readers/ros.hpp"
#include "results/guards_file.hpp"
#include "results/trace_reader.hpp"
#include "support/text.hpp"
#include "sweep/experiment.hpp"

namespace coopguard::test {
namespace {

void read_as_polygon(const std::string& text, const std::string& format) {
  ReadOptions options{format};
  if (text.size() % 3 == 0) options.simplify = 1;
  options.repair = text.size() % 2 == 0;
  options.obstacles = text.size() % 4 < 2;
  if (text.size() % 11 == 0) options.clearance = options.min_hole = 0.25;
  if (text.size() % 5 == 0) options.start = Point{1, 1};
  parse_polygon(text, options);
}

void read(std::string_view reader, std::string_view bytes) {
  if (reader == "image") {
    Source source{"{image: i, resolution: 0.05, origin: [-1, 2], free_thresh: 0.196}"};
    RosMap(source).trace(bytes);
    return;
  }
  const std::string text = decode_text(std::string(bytes));
  if (reader == "yaml") {
    Source source{text};
    const RosMap map(source);
  } else if (reader == "experiment") {
    // It would open the files that it names.
    if (text.find("polygons") == std::string::npos)
      parse_experiment(text, "", std::vector<std::string>{"delaunay", "leader"});
  } else if (reader == "trace") {
    read_trace(text);
  } else if (reader == "json") {
    read_as_polygon(text, std::array{"geojson", "cgshop", "rings"}[text.size() % 7 % 3]);
  } else if (reader == "detect") {
    // A ROS map would open the file that it names.
    if (text.find("image") == std::string::npos) read_as_polygon(text, "");
  } else {
    read_as_polygon(text, std::string(reader));
  }
}

template <class Reader>
void allowing_refusal(Reader reader) {
  try {
    reader();
  } catch (const InputError&) {
    return;
  }
}

}  // namespace
}  // namespace coopguard::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace coopguard;
  static const char* const chosen = std::getenv("COOPGUARD_FUZZ");
  const std::string_view reader = chosen == nullptr ? "detect" : chosen;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  test::allowing_refusal([&] { test::read(reader, bytes); });
  if (reader == "wkt" || reader == "json" || reader == "csv") {
    test::allowing_refusal([&] { parse_guards(decode_text(std::string(bytes))); });
  }
  return 0;
}

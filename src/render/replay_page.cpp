#include "render/replay_page.hpp"

#include <fmt/format.h>

#include <iterator>
#include <replay_files.hpp>

#include "geometry/visibility/gallery_index.hpp"

namespace coopguard {
namespace {

/// In JSON a "<" can only be within a string, where its escape means the same and cannot end the
/// element.
void append_data(std::string& page, std::string_view id, std::string_view json) {
  page += fmt::format("<script type=\"text/plain\" id=\"{}\">", id);
  for (const char letter : json) {
    if (letter == '<') {
      page += "\\u003c";
    } else {
      page += letter;
    }
  }
  page += "</script>\n";
}

/// For each half-edge, its origin and its twin or -1. With them the page works out what an agent
/// sees.
std::string mesh_json(const Mesh& mesh) {
  std::string json = "[";
  for (HalfEdge edge = 0; edge < mesh.edge_count(); ++edge) {
    fmt::format_to(std::back_inserter(json), "{},{},", mesh.origin(edge),
                   static_cast<std::int32_t>(mesh.twin(edge)));
  }
  json.back() = ']';
  return json;
}

}  // namespace

std::string replay_page(const Trace& trace) {
  constexpr std::string_view marker = "<!-- The style, the data and the scripts go here. -->\n";
  const std::size_t at = replay_files::html.find(marker);
  std::string page =
      fmt::format("{}<style>\n{}</style>\n", replay_files::html.substr(0, at), replay_files::css);
  append_data(page, "trace", trace.lines);
  append_data(page, "mesh", mesh_json(trace.scene.file.gallery.index().triangulation.mesh()));
  return page + fmt::format("<script>\n{}</script>\n{}", replay_files::js,
                            replay_files::html.substr(at + marker.size()));
}

}  // namespace coopguard

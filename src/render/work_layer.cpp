#include "render/work_layer.hpp"

#include <algorithm>
#include <map>

#include "render/palette.hpp"

namespace coopguard {
namespace {

/// The vertical segment through a point, from wall to wall.
void add_cut(const Gallery& gallery, const RationalPoint& point, SvgCanvas& canvas) {
  if (!gallery.contains(point)) return;
  const Outline corners = gallery.visibility_polygon(point);
  const SvgCanvas::Spot own = canvas.spot(point);
  double top = own.y;
  double bottom = own.y;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const SvgCanvas::Spot a = canvas.spot(corners[i].point);
    const SvgCanvas::Spot b = canvas.spot(corners[(i + 1) % corners.size()].point);
    if (a.x == b.x || (a.x - own.x) * (b.x - own.x) > 0) continue;
    const double y = a.y + (b.y - a.y) * (own.x - a.x) / (b.x - a.x);
    top = std::min(top, y);
    bottom = std::max(bottom, y);
  }
  canvas.line({own.x, top}, {own.x, bottom});
}

}  // namespace

void draw_work(const Scene& scene, double pen, SvgCanvas& canvas) {
  using Sample = SvgCanvas::Sample;
  const auto each = [&](std::string_view topic, auto add) {
    for (const Annotation& note : scene.notes) {
      if (note.topic == topic && !note.points.empty()) add(note);
    }
  };
  const auto join = [&](const RationalPoint& a, const RationalPoint& b) {
    if (a != b) canvas.line(canvas.spot(a), canvas.spot(b));
  };
  const auto polyline = [&](const Annotation& note) {
    for (std::size_t i = 1; i < note.points.size(); ++i) join(note.points[i - 1], note.points[i]);
  };

  each(topics::trapezoid,
       [&](const Annotation& note) { add_cut(scene.file.gallery, note.points.front(), canvas); });
  canvas.draw({"none", palette::straight, 1.2 * pen}, "sides of trapezoids", Sample::line);
  each(topics::trapezoid, [&](const Annotation& note) {
    for (const RationalPoint& far : note.points) join(note.points.front(), far);
  });
  canvas.draw({"none", palette::tree, 1.8 * pen}, "their diagonals", Sample::line);

  std::map<RationalPoint, RationalPoint> parents;
  each(topics::link,
       [&](const Annotation& note) { parents[note.points.front()] = note.points.back(); });
  for (const auto& [node, parent] : parents) join(node, parent);
  canvas.draw({"none", palette::tree, 1.8 * pen}, "tree of sight lines", Sample::line);

  const Annotation* candidate = nullptr;
  each(topics::candidate, [&](const Annotation& note) { candidate = &note; });
  if (candidate != nullptr && scene.phase == "validate") canvas.ring(candidate->points);
  canvas.draw({palette::alarm, palette::alarm, 2 * pen, R"(fill-opacity="0.25")"},
              "triangle under test");

  each(topics::segment, polyline);
  each(topics::point, [&](const Annotation& note) {
    for (const RationalPoint& point : note.points) canvas.disc(canvas.spot(point), 3 * pen);
  });
  canvas.draw({palette::drawn, palette::drawn, 2 * pen}, "drawn by the algorithm", Sample::line);
  std::map<RationalPoint, std::string_view> labels;
  each(topics::label, [&](const Annotation& note) { labels[note.points.front()] = note.detail; });
  for (const auto& [point, text] : labels)
    canvas.write({canvas.spot(point).x + 9, canvas.spot(point).y + 16}, text, palette::drawn);
}

}  // namespace coopguard

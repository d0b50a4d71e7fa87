#include "render/figure.hpp"

#include <algorithm>
#include <map>

#include "coopguard/guarding/verifier.hpp"
#include "geometry/box_index.hpp"
#include "guarding/devices/judge.hpp"
#include "guarding/dual_tree.hpp"
#include "render/device_layers.hpp"
#include "render/palette.hpp"
#include "render/source_layer.hpp"
#include "render/svg_canvas.hpp"
#include "render/work_layer.hpp"

namespace coopguard {
namespace {

constexpr std::array tints{"#cfe8f7", "#d9d4f0", "#c4e8dc", "#f1dae7", "#e2f0bd"};

using Node = DualTree::Node;
using Corners = std::array<RationalPoint, 3>;

/// Node i is triangle i. A trace that is cut short gives part of the tree.
DualTree tree_of(const std::vector<Corners>& triangles) {
  DualTree tree;
  std::map<std::pair<RationalPoint, RationalPoint>, std::pair<Node, std::size_t>> exits;
  for (Node node = 0; node < triangles.size(); ++node) {
    const auto& [u, v, w] = triangles[node];
    if (node != DualTree::root) {
      const auto entrance = exits.extract({u, v});
      if (!entrance) break;
      tree.attach(entrance.mapped().first, entrance.mapped().second);
    }
    exits[{u, w}] = {node, 0};
    exits[{w, v}] = {node, 1};
  }
  tree.form_triplets();
  return tree;
}

bool shows_source(const Scene& scene, const FigureSetup& options) {
  return scene.file.backdrop && options.layers.contains("source");
}

Viewport viewport_of(const Scene& scene, const FigureSetup& options) {
  const auto place = [](const RationalPoint& point) {
    return std::array{point.approximate_x(), point.approximate_y()};
  };
  const bool y_down = scene.file.frame.pose().y_down;
  const auto width = static_cast<double>(options.width);
  if (options.crop)
    return {place(options.crop->front()),   place(options.crop->back()), y_down, 0, width,
            scene.file.frame.pose().x_scale};
  const Box box = Box::of(scene.file.gallery.polygon().outer());
  constexpr double margin = 16;
  Viewport viewport{place(box.low), place(box.high), y_down,
                    margin,         width,           scene.file.frame.pose().x_scale};
  if (shows_source(scene, options)) take_in_source(scene.file, viewport);
  return viewport;
}

/// Draws a scene, with a function for each layer.
class Figure {
 public:
  Figure(const Scene& scene, const FigureSetup& options)
      : scene_(scene),
        gallery_(scene.file.gallery),
        options_(options),
        canvas_(viewport_of(scene, options)) {
    std::size_t shown = 0;
    for (std::size_t ring = 0; ring <= hole_count(gallery_.polygon()); ++ring)
      shown += count_shown(ring_of(gallery_.polygon(), ring));
    pen_ = std::min(1.2, canvas_.spacing(shown) / 70);
    radius_ = std::clamp(canvas_.spacing(count_shown(scene.guards)) / 7, 1.0, 7.0);
  }

  SvgCanvas& canvas() { return canvas_; }

  void source() {
    draw_source(scene_.file, canvas_);
    if (scene_.asked) return;
    add_rings();
    canvas_.draw({palette::straight, "none", 0, R"(fill-rule="evenodd" fill-opacity="0.3")"},
                 "floor");
  }

  void ground() {
    canvas_.everything();
    canvas_.draw({palette::outside}, "holes and outside");
    add_rings();
    const bool is_exploring =
        scene_.is_unfinished && scene_.builds_triangles &&
        scene_.triangles.size() + scene_.channels.size() < triangle_count(gallery_.polygon());
    canvas_.draw(
        {is_exploring ? palette::unexplored : palette::floor, "none", 0, R"(fill-rule="evenodd")"},
        is_exploring ? "floor with no triangles yet" : "floor");
    if (!is_exploring) return;
    for (const Corners& triangle : scene_.triangles) canvas_.ring(triangle);
    canvas_.draw({palette::floor}, "floor");
  }

  void work() { draw_work(scene_, pen_, canvas_); }

  void unseen() { draw_unseen(scene_, canvas_); }
  void forbidden() { draw_forbidden(scene_, canvas_); }
  void links() { draw_links(scene_, canvas_); }
  void numbers() { draw_numbers(scene_, radius_, canvas_); }
  void scale() { draw_scale(scene_, canvas_); }
  void yields() { draw_yields(scene_, canvas_); }

  void triplets() {
    const DualTree tree = tree_of(scene_.triangles);
    // Each triplet tints the two triangles that it covers, unlike the one above it and the one
    // before it.
    std::vector<std::size_t> tint_of(tree.size(), 0);
    std::array<std::vector<Node>, tints.size()> tinted;
    for (Node node = 0, last = 0; node < tree.size(); ++node) {
      if (!tree.triplet(node)) continue;
      const std::size_t above =
          tint_of[is_covered(tree.triplet(node)) && node != DualTree::root ? tree.parent(node)
                                                                           : node];
      last =
          static_cast<Node>((last + ((last + 1) % tints.size() == above ? 2 : 1)) % tints.size());
      for (const Node member : covered_by(tree, node)) {
        tinted[last].push_back(member);
        tint_of[member] = last;
      }
    }
    for (std::size_t tint = 0; tint < tints.size(); ++tint) {
      for (const Node member : tinted[tint]) canvas_.ring(scene_.triangles[member]);
      canvas_.draw({tints[tint]}, "triplet, in any tint");
    }
    for (Node node = 0; node < tree.size(); ++node) {
      if (!tree.triplet(node)) continue;
      const SvgCanvas::Spot post =
          canvas_.spot(scene_.triangles[node][static_cast<std::size_t>(*tree.triplet(node))]);
      for (const Node member : covered_by(tree, node)) canvas_.line(post, centre(member));
    }
    canvas_.draw({"none", palette::agent, 1.2 * pen_, R"(stroke-opacity="0.55")"}, "from its post",
                 Sample::line);
  }

  void view() {
    if (!gallery_.contains(scene_.guards.at(options_.viewer))) return;
    std::vector<RationalPoint> corners;
    for (const Corner& corner : gallery_.visibility_polygon(scene_.guards[options_.viewer]))
      corners.push_back(corner.point);
    canvas_.ring(corners);
    canvas_.draw({palette::seen, "none", 0, R"(fill-opacity="0.6")"}, "what it sees");
    canvas_.disc(canvas_.spot(scene_.guards[options_.viewer]), radius_ + 4);
    canvas_.draw({"none", "#000", 1.5}, "viewer", Sample::disc);
  }

  void channels() {
    for (const Channel& channel : scene_.channels) canvas_.ring(channel.piece);
    canvas_.draw({palette::channel, palette::channel, 3 * pen_, R"(fill-opacity="0.6")"},
                 "channel");
  }

  void triangulation() {
    for (const Corners& triangle : scene_.triangles) canvas_.ring(triangle);
    canvas_.draw({"none", palette::diagonal, 0.8 * pen_}, "sides of triangles", Sample::line);
  }

  void tree() {
    const DualTree tree = tree_of(scene_.triangles);
    for (Node node = 1; node < tree.size(); ++node) {
      // Through the door, so that the edge stays in the two triangles.
      const SvgCanvas::Spot u = canvas_.spot(scene_.triangles[node][0]);
      const SvgCanvas::Spot v = canvas_.spot(scene_.triangles[node][1]);
      for (const Node end : {node, tree.parent(node)})
        canvas_.line(centre(end), {(u.x + v.x) / 2, (u.y + v.y) / 2});
    }
    canvas_.draw({"none", palette::tree, 1.6 * pen_}, "dual tree", Sample::line);
    for (Node node = 0; node < scene_.triangles.size(); ++node)
      canvas_.disc(centre(node), (node == DualTree::root ? 5 : 2.5) * pen_);
    canvas_.draw({palette::tree});
  }

  void sight() {
    const std::set<RationalPoint> guards(scene_.guards.begin(), scene_.guards.end());
    std::set<RationalPoint> off_vertex = guards;
    for (std::size_t ring = 0; ring <= hole_count(gallery_.polygon()); ++ring) {
      for (const Point vertex : ring_of(gallery_.polygon(), ring)) off_vertex.erase(vertex);
    }
    for (const RationalPoint& guard : guards) {
      if (!gallery_.contains(guard)) continue;
      const auto join = [&](const RationalPoint& other) {
        if (guard < other) canvas_.line(canvas_.spot(guard), canvas_.spot(other));
      };
      for (const SeenVertex& seen : gallery_.look(guard).vertices) {
        if (guards.contains(seen.point)) join(seen.point);
      }
      for (const RationalPoint& other : off_vertex) {
        if (gallery_.sees(guard, other)) join(other);
      }
    }
    canvas_.draw({"none", palette::straight, 1.2 * pen_}, "line of sight", Sample::line);
  }

  void polygon() {
    add_rings();
    canvas_.draw({"none", palette::wall, 2.2 * pen_});
  }

  void guards() {
    for (const RationalPoint& point : scene_.lights)
      canvas_.disc(canvas_.spot(point), 1.8 * radius_);
    canvas_.draw({palette::light}, "light", Sample::disc);
    for (const RationalPoint& guard : scene_.guards) canvas_.disc(canvas_.spot(guard), radius_);
    canvas_.draw({palette::agent, "#fff", radius_ / 5},
                 !scene_.is_unfinished   ? "guard"
                 : scene_.crowds.empty() ? "agent"
                                         : "agents, and how many",
                 Sample::disc);
    for (const RationalPoint& point : scene_.crashed) canvas_.cross(canvas_.spot(point), radius_);
    canvas_.draw({"none", palette::wall, radius_ / 3}, "crashed agent", Sample::cross);
    for (const auto& [point, size] : scene_.crowds)
      canvas_.write({canvas_.spot(point).x + 1.8 * radius_, canvas_.spot(point).y - 2},
                    std::to_string(size), palette::agent);
  }

  /// A cross where nobody sees; a circle round each guard that is outside, or cut off from the
  /// most.
  void witness() {
    if (scene_.is_unfinished) return;
    const Verdict verdict = scene_.asked
                                ? devices::judge({gallery_.index(), *scene_.asked}, scene_.guards)
                                : verify(gallery_, scene_.guards);
    std::vector<std::size_t> strays = verdict.outside;
    for (const Misplaced& fault : verdict.misplaced) strays.push_back(fault.guard);
    for (const Critical& fault : verdict.critical) strays.push_back(fault.guard);
    for (std::size_t i = 1; i < verdict.components.size(); ++i) {
      strays.insert(strays.end(), verdict.components[i].begin(), verdict.components[i].end());
    }
    for (const std::size_t guard : strays) canvas_.disc(canvas_.spot(scene_.guards[guard]), 12);
    canvas_.draw({"none", palette::alarm, 3.5},
                 scene_.asked ? "guard that fails a requirement" : "guard outside, or cut off",
                 Sample::disc);
    if (verdict.unseen && !verdict.may_leave_unseen)
      canvas_.cross(canvas_.spot(*verdict.unseen), 9);
    canvas_.draw({"none", palette::alarm, 3.5}, "unseen point", Sample::cross);
  }

 private:
  using Sample = SvgCanvas::Sample;

  template <class Points>
  std::size_t count_shown(const Points& points) const {
    return static_cast<std::size_t>(std::ranges::count_if(
        points, [&](const RationalPoint& point) { return canvas_.shows(canvas_.spot(point)); }));
  }

  void add_rings() {
    for (std::size_t index = 0; index <= hole_count(gallery_.polygon()); ++index) {
      const Ring& ring = ring_of(gallery_.polygon(), index);
      canvas_.ring(std::vector<RationalPoint>(ring.begin(), ring.end()));
    }
  }

  static std::array<Node, 2> covered_by(const DualTree& tree, Node node) {
    const std::optional<TriangleCorner> corner = tree.triplet(node);
    return {corner == TriangleCorner::v ? node : tree.child(node, 0),
            corner == TriangleCorner::u ? node : tree.child(node, 1)};
  }

  SvgCanvas::Spot centre(Node node) const {
    SvgCanvas::Spot sum{0, 0};
    for (const RationalPoint& corner : scene_.triangles[node])
      sum = {sum.x + canvas_.spot(corner).x / 3, sum.y + canvas_.spot(corner).y / 3};
    return sum;
  }

  const Scene& scene_;
  const Gallery& gallery_;
  const FigureSetup& options_;
  SvgCanvas canvas_;
  double pen_;     ///< The width of a thin line, which shrinks as the detail grows.
  double radius_;  ///< Of a guard.
};

/// A name for --layers, and the function that draws it.
struct Layer {
  std::string_view name;
  void (Figure::*draw)();
  bool from_triangles = false;
};

constexpr auto layers = std::to_array<Layer>({{"source", &Figure::source},
                                              {"triplets", &Figure::triplets, true},
                                              {"unseen", &Figure::unseen},
                                              {"forbidden", &Figure::forbidden},
                                              {"view", &Figure::view},
                                              {"channels", &Figure::channels},
                                              {"triangulation", &Figure::triangulation, true},
                                              {"work", &Figure::work},
                                              {"sight", &Figure::sight},
                                              {"links", &Figure::links},
                                              {"tree", &Figure::tree, true},
                                              {"polygon", &Figure::polygon},
                                              {"guards", &Figure::guards},
                                              {"numbers", &Figure::numbers},
                                              {"witness", &Figure::witness},
                                              {"scale", &Figure::scale},
                                              {"yields", &Figure::yields}});

}  // namespace

std::vector<std::string_view> layer_names() {
  std::vector<std::string_view> names(layers.size());
  std::ranges::transform(layers, names.begin(), &Layer::name);
  return names;
}

bool needs_triangles(const FigureSetup& options) {
  return std::ranges::any_of(layers, [&](const Layer& layer) {
    return layer.from_triangles && options.layers.contains(layer.name);
  });
}

std::string figure_svg(const Scene& scene, const FigureSetup& options) {
  Figure figure(scene, options);
  const bool has_source = shows_source(scene, options);
  if (options.layers.contains("polygon") && !has_source) figure.ground();
  for (const Layer& layer : layers) {
    if (!options.layers.contains(layer.name) || (layer.name == "source" && !has_source)) continue;
    figure.canvas().begin_group(layer.name);
    (figure.*layer.draw)();
    figure.canvas().end_group();
  }
  return figure.canvas().finish(scene.title, options.legend);
}

}  // namespace coopguard

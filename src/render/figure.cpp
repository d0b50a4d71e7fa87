// The colours are those of Okabe and Ito, which colour-blind readers tell apart. The layers also
// differ in darkness and shape, for print in grey.

#include "render/figure.hpp"

#include <algorithm>
#include <map>

#include "coopguard/guarding/verifier.hpp"
#include "guarding/dual_tree.hpp"
#include "render/svg_canvas.hpp"

namespace coopguard {
namespace {

constexpr const char* blue = "#0072b2";
constexpr const char* green = "#009e73";
constexpr const char* vermilion = "#d55e00";
constexpr const char* purple = "#cc79a7";
constexpr std::array tints{"#cfe8f7", "#fbe3b4", "#c4e8dc", "#f1dae7", "#faf6c2"};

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

/// Draws a scene, with a function for each layer.
class Figure {
 public:
  Figure(const Scene& scene, const FigureOptions& options)
      : scene_(scene),
        gallery_(scene.file.gallery),
        options_(options),
        canvas_(gallery_.polygon(), scene.file.frame.pose().y_down, scene.title) {}

  SvgCanvas& canvas() { return canvas_; }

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
      canvas_.draw(tints[tint]);
    }
    for (Node node = 0; node < tree.size(); ++node) {
      if (!tree.triplet(node)) continue;
      const SvgCanvas::Spot post =
          canvas_.spot(scene_.triangles[node][static_cast<std::size_t>(*tree.triplet(node))]);
      for (const Node member : covered_by(tree, node)) canvas_.line(post, centre(member));
    }
    canvas_.draw("none", blue, 1.2, R"(stroke-opacity="0.55")");
  }

  void view() {
    if (!gallery_.contains(scene_.guards.at(options_.viewer))) return;
    std::vector<RationalPoint> corners;
    for (const Corner& corner : gallery_.visibility_polygon(scene_.guards[options_.viewer]))
      corners.push_back(corner.point);
    canvas_.ring(corners);
    canvas_.draw("#f0e442", "#e69f00", 1.2, R"(fill-opacity="0.55")");
    canvas_.disc(canvas_.spot(scene_.guards[options_.viewer]), 11 * canvas_.pen());
    canvas_.draw("none", "#000", 1.5);
  }

  void channels() {
    for (const Channel& channel : scene_.channels) canvas_.ring(channel.piece);
    canvas_.draw(purple, purple, 3, R"(fill-opacity="0.6")");
  }

  void triangulation() {
    for (const Corners& triangle : scene_.triangles) canvas_.ring(triangle);
    canvas_.draw("none", "#a6adb4", 0.8);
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
    canvas_.draw("none", green, 1.6);
    for (Node node = 0; node < scene_.triangles.size(); ++node)
      canvas_.disc(centre(node), (node == DualTree::root ? 5 : 2.5) * canvas_.pen());
    canvas_.draw(green);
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
    canvas_.draw("none", "#56b4e9", 0.9);
  }

  void polygon() {
    const Polygon& shape = gallery_.polygon();
    const auto add = [&](const Ring& ring) {
      canvas_.ring(std::vector<RationalPoint>(ring.begin(), ring.end()));
    };
    std::ranges::for_each(shape.inners(), add);
    canvas_.draw("#c9cdd2", "#1c2127", 2.2);
    add(shape.outer());
    canvas_.draw("none", "#1c2127", 2.8);
  }

  void guards() {
    for (const RationalPoint& guard : scene_.guards)
      canvas_.disc(canvas_.spot(guard), 6 * canvas_.pen());
    canvas_.draw(blue, "#fff", 1.4);
  }

  /// A cross where nobody sees; a circle round each guard that is outside, or cut off from the
  /// most.
  void witness() {
    const Verdict verdict = verify(gallery_, scene_.guards);
    std::vector<std::size_t> strays = verdict.outside;
    for (std::size_t i = 1; i < verdict.components.size(); ++i) {
      strays.insert(strays.end(), verdict.components[i].begin(), verdict.components[i].end());
    }
    for (const std::size_t guard : strays) canvas_.disc(canvas_.spot(scene_.guards[guard]), 12);
    if (verdict.unseen) {
      const auto [x, y] = canvas_.spot(*verdict.unseen);
      for (const double slope : {-9.0, 9.0}) canvas_.line({x - 9, y - slope}, {x + 9, y + slope});
    }
    canvas_.draw("none", vermilion, 3.5 / canvas_.pen());
  }

 private:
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
  const FigureOptions& options_;
  SvgCanvas canvas_;
};

/// A name for --layers, and the function that draws it.
struct Layer {
  std::string_view name;
  void (Figure::*draw)();
  bool from_triangles = false;
};

constexpr auto layers = std::to_array<Layer>({{"triplets", &Figure::triplets, true},
                                              {"view", &Figure::view},
                                              {"channels", &Figure::channels},
                                              {"triangulation", &Figure::triangulation, true},
                                              {"sight", &Figure::sight},
                                              {"tree", &Figure::tree, true},
                                              {"polygon", &Figure::polygon},
                                              {"guards", &Figure::guards},
                                              {"witness", &Figure::witness}});

}  // namespace

std::vector<std::string_view> layer_names() {
  std::vector<std::string_view> names(layers.size());
  std::ranges::transform(layers, names.begin(), &Layer::name);
  return names;
}

bool needs_triangles(const FigureOptions& options) {
  return std::ranges::any_of(layers, [&](const Layer& layer) {
    return layer.from_triangles && options.layers.contains(layer.name);
  });
}

std::string figure_svg(const Scene& scene, const FigureOptions& options) {
  Figure figure(scene, options);
  for (const Layer& layer : layers) {
    if (!options.layers.contains(layer.name)) continue;
    figure.canvas().begin_group(layer.name);
    (figure.*layer.draw)();
    figure.canvas().end_group();
  }
  return figure.canvas().finish();
}

}  // namespace coopguard

#include "render/device_layers.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "guarding/devices/judge.hpp"
#include "guarding/devices/share.hpp"
#include "guarding/located_guards.hpp"
#include "render/palette.hpp"

namespace coopguard {

namespace {

devices::Site site_of(const Scene& scene) {
  return {scene.file.gallery.index(), scene.asked.value_or(devices::Requirements{})};
}

std::vector<LocatedPoint> guards_in(const Scene& scene) {
  Verdict unused;
  return locate_guards(scene.file.gallery.index(), scene.guards, unused).places;
}

/// The greatest that is 1, 2 or 5 times a power of ten.
double round_number_up_to(double most) {
  const double power = std::pow(10, std::floor(std::log10(most)));
  return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

}  // namespace

void draw_unseen(const Scene& scene, SvgCanvas& canvas) {
  const devices::Site site = site_of(scene);
  const std::vector<LocatedPoint> guards = guards_in(scene);
  const devices::UnseenArea area(site);
  const devices::Shadows shadows(site, guards);
  for (const devices::Shadow& shadow : shadows.all()) {
    for (const ConvexPiece& piece : area.outline_of(shadow)) {
      std::vector<SvgCanvas::Spot> spots;
      for (const auto& [x, y, w] : piece.corners())
        spots.push_back(
            canvas.spot_at(detail::approximate_quotient(x, w), detail::approximate_quotient(y, w)));
      canvas.chain(spots, true);
    }
  }
  canvas.draw({palette::alarm, "none", 0, R"(fill-opacity="0.75")"}, "not seen");
}

void draw_forbidden(const Scene& scene, SvgCanvas& canvas) {
  if (!scene.asked) return;
  for (const devices::Zone& zone : scene.asked->forbidden) {
    for (const std::vector<RationalPoint>& ring : zone) canvas.ring(ring);
    canvas.draw({palette::drawn, palette::drawn, 1,
                 R"(fill-rule="evenodd" fill-opacity="0.15" stroke-dasharray="4 3")"},
                "no guard here");
  }
}

void draw_links(const Scene& scene, SvgCanvas& canvas) {
  const std::vector<LocatedPoint> guards = guards_in(scene);
  const devices::Graph links = devices::links_among(site_of(scene), guards);
  for (std::size_t guard = 0; guard < links.size(); ++guard) {
    for (const std::uint32_t other : links[guard]) {
      if (other < guard)
        canvas.line(canvas.spot(guards[guard].point), canvas.spot(guards[other].point));
    }
  }
  canvas.draw({"none", palette::tree, 1.5}, "link", SvgCanvas::Sample::line);
}

void draw_numbers(const Scene& scene, double radius, SvgCanvas& canvas) {
  const double side = radius + 3;
  for (std::size_t guard = 0; scene.asked && guard < scene.asked->fixed.size(); ++guard) {
    const auto [x, y] = canvas.spot(scene.asked->fixed[guard]);
    canvas.chain(std::array<SvgCanvas::Spot, 4>{{{x - side, y - side},
                                                 {x + side, y - side},
                                                 {x + side, y + side},
                                                 {x - side, y + side}}},
                 true);
  }
  canvas.draw({"none", palette::wall, 1.5}, "fixed");
  std::map<RationalPoint, std::string> labels;
  for (std::size_t guard = 0; guard < scene.guards.size(); ++guard) {
    std::string& label = labels[scene.guards[guard]];
    label += fmt::format("{}{}", label.empty() ? "" : ", ", guard);
  }
  for (const auto& [point, label] : labels)
    canvas.write({canvas.spot(point).x + side, canvas.spot(point).y - 3}, label, palette::wall);
}

void draw_scale(const Scene& scene, SvgCanvas& canvas) {
  const double pixels_a_unit = std::abs(
      canvas.spot_at(0, 1 / scene.file.frame.cell().approximate_x()).y - canvas.spot_at(0, 0).y);
  const double length = round_number_up_to(canvas.width() / 4 / pixels_a_unit);
  const bool is_in_metres =
      scene.file.frame.pose().projection || scene.file.options.format == "ros";
  const double y = canvas.add_strip(26) + 16;
  const double end = 16 + length * pixels_a_unit;
  canvas.chain(std::array<SvgCanvas::Spot, 4>{{{16, y - 6}, {16, y}, {end, y}, {end, y - 6}}},
               false);
  canvas.draw({"none", palette::wall, 1.5});
  canvas.write({end + 8, y}, fmt::format("{:g}{}", length, is_in_metres ? " m" : ""),
               palette::wall);
}

void draw_yields(const Scene& scene, SvgCanvas& canvas) {
  if (scene.yields.empty()) return;
  const double top = canvas.add_strip(170) + 14;
  const double bottom = top + 115;
  constexpr double left = 52;
  const double across = std::min(canvas.width() - left - 24, 560.0);
  const auto most = static_cast<double>(std::max<std::size_t>(scene.yields.back().guards, 1));
  const auto spot = [&](double guards, double share) {
    return SvgCanvas::Spot{left + across * guards / most, bottom - (bottom - top) * share};
  };
  for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
    canvas.line(spot(0, share), spot(most, share));
    canvas.write({8, spot(0, share).y + 4}, fmt::format("{}%", 100 * share), palette::source);
  }
  canvas.draw({"none", palette::outside, 1});
  const auto step = static_cast<std::size_t>(round_number_up_to(std::max(1.0, most / 4)));
  for (std::size_t guards = 0; guards <= scene.yields.back().guards; guards += step)
    canvas.write({spot(static_cast<double>(guards), 0).x - 4, bottom + 17}, std::to_string(guards),
                 palette::source);
  canvas.write({left, bottom + 35}, "the share that so many guards can see, by samples",
               palette::wall);
  std::vector<SvgCanvas::Spot> spots;
  for (const auto [guards, share] : scene.yields)
    spots.push_back(spot(static_cast<double>(guards), share));
  canvas.chain(spots, false);
  canvas.draw({"none", palette::agent, 1.5});
  for (const SvgCanvas::Spot& centre : spots) canvas.disc(centre, 3);
  canvas.draw({palette::agent});
}

}  // namespace coopguard

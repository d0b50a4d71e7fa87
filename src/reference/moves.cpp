#include "reference/moves.hpp"

#include <algorithm>

#include "coopguard/geometry/number.hpp"
#include "geometry/rings.hpp"

namespace coopguard::reference {

namespace {

/// Of x, y and q, for the point (x / q, y / q) in lowest terms.
std::size_t bits_of(const RationalPoint& point) {
  const auto [x, y, q] = point.homogeneous();
  const auto bits = [](const Integer& number) -> std::size_t {
    return number == 0 ? 0 : msb(abs(number)) + 1;
  };
  return bits(x) + bits(y) + bits(q);
}

/// The fewest parts of the way that are as long as the x of `least`, or else all of them.
std::uint8_t parts_to_go(const Place& destination, const RationalPoint& least) {
  const Homogeneous from = destination.came_from->homogeneous();
  const Homogeneous to = destination.position.homogeneous();
  const Homogeneous length = least.homogeneous();
  const Integer across = (to.x * from.w - from.x * to.w) * length.w;
  const Integer up = (to.y * from.w - from.y * to.w) * length.w;
  const Integer whole = across * across + up * up;
  const Integer needed = length.x * from.w * to.w * parts_of_a_move;
  std::uint8_t parts = 1;
  while (parts < parts_of_a_move && whole * parts * parts < needed * needed) ++parts;
  return parts;
}

}  // namespace

MoveRules::MoveRules(const Gallery& gallery, const RunSetup& setup, unsigned word_bits)
    : gallery_(gallery),
      setup_(setup),
      unit_(std::max(word_bits, coordinate_bits(gallery.polygon()))) {}

bool MoveRules::fits(const RationalPoint& position) const {
  return position.on_grid() || bits_of(position) <= max_words * unit_ || position == setup_.start ||
         std::ranges::count(setup_.adversary.starts, position) > 0;
}

std::optional<AgentFailure> MoveRules::objection(const RationalPoint& from,
                                                 const RationalPoint& to) const {
  if (!fits(to)) return AgentFailure::moves_too_finely(bits_of(to), unit_);
  if (!gallery_.contains(to) || !gallery_.sees(from, to))
    return AgentFailure::moves_out_of_sight(from, to);
  return std::nullopt;
}

bool MoveRules::allows(const Intent& intent) const {
  const std::optional<Place>& to = intent.destination;
  return (!intent.shows || intent.light || intent.has_set_its_light) &&
         intent.parts_gone < parts_of_a_move &&
         (!to || (to->came_from && gallery_.contains(*to->came_from) &&
                  !objection(*to->came_from, to->position)));
}

std::uint8_t MoveRules::parts_after(const Turn& turn, const Intent& intent) const {
  const std::optional<RationalPoint>& least = setup_.adversary.least_move;
  const Place& destination = *intent.destination;
  std::uint8_t parts = std::max(turn.parts, intent.parts_gone);
  if (turn.kind == Turn::Kind::pass)
    return fits(on_the_way(destination, parts)) ? parts : intent.parts_gone;
  if (turn.kind == Turn::Kind::act || !least) return parts_of_a_move;
  parts = std::max(parts, parts_to_go(destination, *least));
  while (!fits(on_the_way(destination, parts))) ++parts;
  return parts;
}

RationalPoint on_the_way(const Place& destination, std::uint8_t parts) {
  if (parts == parts_of_a_move) return destination.position;
  const Homogeneous from = destination.came_from->homogeneous();
  const Homogeneous to = destination.position.homogeneous();
  const Integer left = (parts_of_a_move - parts) * to.w;
  const Integer gone = parts * from.w;
  return RationalPoint(Homogeneous{from.x * left + to.x * gone, from.y * left + to.y * gone,
                                   from.w * to.w * parts_of_a_move});
}

}  // namespace coopguard::reference

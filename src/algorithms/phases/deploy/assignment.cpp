#include "algorithms/phases/deploy/assignment.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "algorithms/phases/fleet/expected.hpp"
#include "coopguard/geometry/number.hpp"
#include "coopguard/model/detail/bits.hpp"

namespace coopguard::phases {
namespace {

void split(Integer value, unsigned word_bits, std::span<Word> words) {
  const Word mask = detail::word_mask(word_bits);
  for (Word& word : words.first(words.size() - 1)) {
    word = (value & mask).convert_to<Word>();
    value >>= word_bits;
  }
  words.back() = std::min(value, Integer(mask + 1)).convert_to<Word>();
}

Integer join(std::span<const Word> words, unsigned word_bits) {
  Integer value;
  for (auto word = words.rbegin(); word != words.rend(); ++word)
    value = (value << word_bits) + *word;
  return value;
}

/// Makes `top` the root, by reversing the path from it to the old one.
void hang_from(std::vector<Post>& posts, std::size_t top) {
  for (std::size_t below = top, post = top;;) {
    const std::size_t above = std::exchange(posts[post].parent, below);
    if (above == post) return;
    below = std::exchange(post, above);
  }
}

}  // namespace

WidePoint widen(const RationalPoint& point, unsigned word_bits) {
  const Homogeneous exact = point.homogeneous();
  WidePoint wide;
  split(exact.x, word_bits, wide.x);
  split(exact.y, word_bits, wide.y);
  split(exact.w, word_bits, wide.w);
  return wide;
}

RationalPoint point_of(const WidePoint& wide, unsigned word_bits) {
  // One that was never set is the origin.
  return RationalPoint(Homogeneous{join(wide.x, word_bits), join(wide.y, word_bits),
                                   std::max<Integer>(join(wide.w, word_bits), 1)});
}

Plan make_plan(Polygon polygon, const RationalPoint& convoy, const Parameters& parameters,
               Construction construction) {
  const Gallery gallery(std::move(polygon));
  Solution solution = choose_posts(gallery, parameters, construction);
  std::vector<Post>& posts = solution.posts;
  const auto in_sight = std::ranges::find_if(
      posts, [&](const Post& post) { return gallery.sees(convoy, post.point); });
  expect(in_sight != posts.end(), "post in sight");
  const auto top = static_cast<std::size_t>(in_sight - posts.begin());
  hang_from(posts, top);

  // The new root and post 0 trade numbers.
  const auto renumbered = [&](std::size_t post) {
    return post == top ? 0 : post == 0 ? top : post;
  };
  Plan plan;
  plan.entries.resize(posts.size());
  for (std::size_t ordinal = 0; ordinal < posts.size(); ++ordinal) {
    Plan::Entry& entry = plan.entries[ordinal];
    entry.post = posts[renumbered(ordinal)].point;
    entry.parent = renumbered(posts[renumbered(ordinal)].parent);
    if (ordinal > 0)
      entry.next_sibling = std::exchange(plan.entries[entry.parent].first_child, ordinal);
  }
  plan.workings = {std::move(solution.channels), std::move(solution.triangles)};
  return plan;
}

Assignment Plan::assignment(Word ordinal, unsigned word_bits) const {
  const Entry& entry = entries[ordinal];
  return {widen(entry.post, word_bits), entry.parent, entry.first_child, entry.next_sibling};
}

}  // namespace coopguard::phases

#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <span>
#include <type_traits>
#include <vector>

#include "coopguard/model/detail/packing.hpp"
#include "coopguard/model/detail/program.hpp"

namespace coopguard::detail {

/// Unpacks the lights of one viewpoint, each at most twice however many agents ask.
template <class Message, class Position>
class UnpackedLights final : public LightSource<BasicLight<Message, Position>> {
 public:
  using SeenLight = BasicLight<Message, Position>;

  explicit UnpackedLights(unsigned word_bits) : word_bits_(word_bits) {}

  /// Forgets all that was unpacked or worked out.
  void reset(std::span<const PackedLight> packed, std::uint64_t round) {
    packed_ = packed;
    round_ = round;
    all_ = {};
    places_.clear();
    singles_used_ = 0;
    this->shared = {};
  }

  /// Takes over another's lights, and what it has worked out. The other must then stay as it is.
  void borrow(const UnpackedLights& other) {
    reset(other.packed_, other.round_);
    all_ = other.all_;
    this->shared = other.shared.for_another_thread();
  }

  std::span<const PackedLight> packed() const { return packed_; }

  std::size_t size() const override { return packed_.size(); }
  Word owner(std::size_t index) const override { return packed_[index].owner; }
  std::size_t before(Word id) const override {
    return static_cast<std::size_t>(std::ranges::lower_bound(packed_, id, {}, &PackedLight::owner) -
                                    packed_.begin());
  }

  const SeenLight& at(std::size_t index) override {
    if (!all_.empty() || size() <= few) return all()[index];
    places_.resize(size());
    if (places_[index] == 0) {
      if (singles_used_ == singles_.size()) singles_.emplace_back();
      unpack(packed_[index], singles_[singles_used_]);
      places_[index] = ++singles_used_;
    }
    return singles_[places_[index] - 1];
  }

  SeenLight copy_at(std::size_t index) const override {
    SeenLight light;
    unpack(packed_[index], light);
    return light;
  }

  std::span<const SeenLight> all() override {
    if (all_.size() == size()) return all_;
    if (own_.size() < size()) own_ = std::vector<SeenLight>(size() + size() / 8);
    for (std::size_t index = 0; index < size(); ++index) unpack(packed_[index], own_[index]);
    return all_ = std::span(own_).first(size());
  }

 private:
  /// So many are unpacked together, if any is.
  static constexpr std::size_t few = 4;

  void unpack(const PackedLight& packed, SeenLight& light) const {
    light.owner = packed.owner;
    light.beckons = packed.beckons;
    if constexpr (std::is_same_v<Position, Bearing>) {
      light.position = packed.bearing;
    } else {
      light.position = packed.position;
    }
    if (!packed.message) return light.message.reset();
    if (!light.message) light.message.emplace(Message{});
    unpack_into(*light.message, *packed.message, word_bits_, round_);
  }

  unsigned word_bits_;
  std::uint64_t round_ = 0;
  std::span<const PackedLight> packed_;
  std::span<const SeenLight> all_;  ///< Empty until they are asked for.
  std::vector<SeenLight> own_;
  std::vector<std::uint32_t> places_;  ///< In `singles_`, counted from 1.
  std::deque<SeenLight> singles_;
  std::uint32_t singles_used_ = 0;
};

}  // namespace coopguard::detail

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "coopguard/model/annotation.hpp"
#include "host/wire.hpp"

namespace coopguard {

/// An Annotation in a snapshot. That type is public and may grow, which must not change stored
/// files.
struct StoredChannel {
  std::string topic;
  std::string detail;
  std::vector<RationalPoint> points;
  std::vector<std::optional<Word>> vertices;
};

inline void save_channels(WireWriter& snapshot, const std::vector<Annotation>& channels) {
  snapshot.write(channels.size());
  for (const Annotation& note : channels)
    snapshot.write(StoredChannel{note.topic, note.detail, note.points, note.vertices});
}

inline std::vector<Annotation> restore_channels(WireReader& snapshot) {
  std::vector<Annotation> channels;
  for (const StoredChannel& stored : snapshot.take<std::vector<StoredChannel>>())
    channels.push_back({stored.topic, stored.points, stored.detail, stored.vertices});
  return channels;
}

}  // namespace coopguard

#include "results/checkpoint_file.hpp"

#include <fmt/format.h>

#include <bit>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

#include "coopguard/support/input_error.hpp"
#include "results/stored_json.hpp"

namespace coopguard {
namespace {

using Json = nlohmann::ordered_json;

static_assert(std::endian::native == std::endian::little, "cells are stored as they lie in memory");
constexpr std::size_t cell_bytes = sizeof(std::uint64_t);
constexpr std::size_t max_header_bytes = std::size_t{1} << 24U;

std::string header_of(const Checkpoint& checkpoint) {
  const RunReport::Seconds& seconds = checkpoint.seconds;
  Json header{
      {"format", checkpoint_format.name},
      {"version", checkpoint_format.newest()},
      {"program_version", COOPGUARD_VERSION},
      {"round", checkpoint.round},
      {"restarts", checkpoint.restarts},
      {"run", checkpoint.run},
      {"seconds",
       {{"total", seconds.total}, {"read", seconds.read}, {"checkpoint", seconds.checkpoint}}},
      {"trace", nullptr},
      {"cells", checkpoint.snapshot.size()}};
  if (const auto& trace = checkpoint.trace)
    header["trace"] = {{"bytes", trace->bytes}, {"checksum", trace->checksum}};
  return header.dump() + "\n";
}

std::string read_header(std::ifstream& file) {
  std::string line;
  for (char letter = 0; letter != '\n' && line.size() < max_header_bytes && file.get(letter);)
    line += letter;
  if (line.empty()) throw InputError("the checkpoint is empty");
  const std::string opening = fmt::format(R"({{"format":"{}",)", checkpoint_format.name);
  if (!line.starts_with(opening) && !opening.starts_with(line))
    throw InputError("this is no checkpoint");
  if (!line.ends_with('\n')) throw InputError("the checkpoint is torn: it ends in its first line");
  return line;
}

Checkpoint read_from(const std::string& path) try {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error) throw InputError("cannot open the checkpoint: " + error.message());
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError(fmt::format("cannot open the checkpoint: {}", std::strerror(errno)));
  const std::string line = read_header(file);
  const std::size_t version = version_in(JsonDocument(line).root(), checkpoint_format.newest());
  const Json header = Json::parse(line);

  const std::uint64_t cells = header.at("cells");
  const std::uint64_t expected = line.size() + (cells + 1) * cell_bytes;
  if (cells == 0 || cells > size || size != expected)
    throw InputError(
        fmt::format("the checkpoint is torn: it has {} bytes, not {}", size, expected));
  Checkpoint checkpoint;
  std::vector<std::uint64_t>& snapshot = checkpoint.snapshot;
  snapshot.resize(cells + 1);
  file.read(reinterpret_cast<char*>(snapshot.data()),
            static_cast<std::streamsize>(size - line.size()));
  if (Checksum().add(line).add(bytes_of(snapshot.data(), cells)).value() != snapshot.back())
    throw InputError("the checkpoint is damaged: its checksum is wrong");
  snapshot.pop_back();

  header.at("run").get_to(checkpoint.run);
  checkpoint.round = header.at("round");
  checkpoint.restarts = header.at("restarts");
  const Json& seconds = header.at("seconds");
  checkpoint.seconds = {.total = seconds.at("total"),
                        .read = seconds.at("read"),
                        .checkpoint = seconds.at("checkpoint")};
  if (const Json& trace = header.at("trace"); !trace.is_null())
    checkpoint.trace = AppendFile::Extent{trace.at("bytes"), trace.at("checksum")};
  checkpoint_format.upgrade(checkpoint, version);
  return checkpoint;
} catch (const Json::exception&) {
  throw InputError("the checkpoint is damaged: its first line lacks a key, or has a wrong value");
}

}  // namespace

void write_checkpoint(const AtomicFile& file, const Checkpoint& checkpoint) {
  const std::string header = header_of(checkpoint);
  const std::string_view cells = bytes_of(checkpoint.snapshot.data(), checkpoint.snapshot.size());
  const std::uint64_t checksum = Checksum().add(header).add(cells).value();
  file.write_parts({header, cells, bytes_of(&checksum, 1)});
}

Checkpoint read_checkpoint(const std::string& path) try {
  return read_from(path);
} catch (const InputError& error) {
  throw InputError(path + ": " + error.what());
}

}  // namespace coopguard

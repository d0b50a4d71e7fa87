#include "support/append_file.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <utility>

#include "coopguard/support/input_error.hpp"

namespace coopguard {

AppendFile::AppendFile(std::string path) : path_(std::move(path)) { open("wb"); }

AppendFile::AppendFile(std::string path, const Extent& kept)
    : path_(std::move(path)), written_(kept.bytes) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(path_, ignored)) read_back(kept.bytes);
  if (summed_ != kept.bytes || checksum_.hex() != kept.checksum) {
    throw InputError(fmt::format("{} does not begin with the {} bytes that the run had written",
                                 path_, kept.bytes));
  }
  if (truncate(path_.c_str(), static_cast<off_t>(kept.bytes)) != 0) fail();
  open("ab");
}

void AppendFile::append(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size() ||
      std::fflush(file_.get()) != 0)
    fail();
  written_ += text.size();
}

std::optional<AppendFile::Extent> AppendFile::secure() {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path_, ignored)) return std::nullopt;
  if (fsync(fileno(file_.get())) != 0) fail();
  read_back(written_);
  if (summed_ != written_) throw InputError(path_ + " was changed while it was being written");
  return Extent{summed_, checksum_.hex()};
}

void AppendFile::open(const char* mode) {
  file_.reset(std::fopen(path_.c_str(), mode));
  if (!file_) fail();
}

void AppendFile::read_back(std::uint64_t end) {
  std::ifstream file(path_, std::ios::binary);
  file.seekg(static_cast<std::streamoff>(summed_));
  std::string block(std::size_t{1} << 16U, '\0');
  while (summed_ < end && file) {
    file.read(block.data(), static_cast<std::streamsize>(std::min(block.size(), end - summed_)));
    const auto count = static_cast<std::size_t>(file.gcount());
    checksum_.add({block.data(), count});
    summed_ += count;
  }
}

void AppendFile::fail() const {
  throw InputError(fmt::format("cannot write {}: {}", path_, std::strerror(errno)));
}

}  // namespace coopguard

#include "support/atomic_file.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <random>
#include <utility>

#include "coopguard/support/input_error.hpp"
#include "support/forwarding.hpp"

namespace coopguard {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view unfinished = ".part";

bool write_and_flush(std::FILE* file, std::initializer_list<std::string_view> parts) {
  const auto put = [&](std::string_view part) {
    return std::fwrite(part.data(), 1, part.size(), file) == part.size();
  };
  return std::ranges::all_of(parts, put) && std::fflush(file) == 0;
}

/// Returns 0, or the errno of the failure.
int write_file(const fs::path& path, const char* mode,
               std::initializer_list<std::string_view> parts, bool durably) {
  std::FILE* file = std::fopen(path.c_str(), mode);
  if (file == nullptr) return errno;
  const bool written = write_and_flush(file, parts) && (!durably || fsync(fileno(file)) == 0);
  const int error = written ? 0 : errno;
  return std::fclose(file) != 0 && written ? errno : error;
}

}  // namespace

void flush_standard_output(std::initializer_list<std::string_view> parts) {
  if (!write_and_flush(stdout, parts))
    throw InputError(fmt::format("cannot write the output: {}", std::strerror(errno)));
}

AtomicFile::AtomicFile(std::string path, const std::string& input) : given_(std::move(path)) {
  if (is_standard_output()) return;
  if (given_.empty()) fail("the name is empty");
  std::error_code error;
  const fs::file_status status = fs::status(given_, error);
  if (fs::is_directory(status)) fail("it is a directory");
  if (fs::equivalent(given_, input, error)) fail("it is the input");
  if (fs::exists(status) && access(given_.c_str(), W_OK) != 0) fail(std::strerror(errno));
  if (fs::exists(status) && !fs::is_regular_file(status)) return;

  target_ = fs::weakly_canonical(fs::absolute(given_), error);
  if (error) fail(error.message());
  const fs::path probe = temporary();
  if (const int failure = write_file(probe, "wbx", {}, false)) fail(std::strerror(failure));
  fs::remove(probe, error);
}

void AtomicFile::write_parts(std::initializer_list<std::string_view> parts) const {
  if (is_standard_output()) {
    await_forwarding();
    flush_standard_output(parts);
    await_forwarding();
    return;
  }
  if (!is_regular()) {
    if (const int failure = write_file(given_, "wb", parts, false)) fail(std::strerror(failure));
    return;
  }
  const fs::path draft = temporary();
  int failure = write_file(draft, "wbx", parts, true);
  if (failure == 0 && std::rename(draft.c_str(), target_.c_str()) != 0) failure = errno;
  if (failure == 0) return;
  std::error_code ignored;
  fs::remove(draft, ignored);
  fail(std::strerror(failure));
}

void AtomicFile::remove_leftovers() const {
  const std::string stem = target_.filename().string() + '.';
  const std::size_t length = temporary().filename().string().size();
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(target_.parent_path(), ignored)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(stem) && name.ends_with(unfinished) && name.size() == length)
      fs::remove(entry.path(), ignored);
  }
}

// Process numbers would collide between the nodes of a cluster.
fs::path AtomicFile::temporary() const {
  return fmt::format("{}.{:08x}{}", target_.string(), std::random_device()(), unfinished);
}

void AtomicFile::fail(std::string_view why) const {
  throw InputError(fmt::format("cannot write {}: {}", given_, why));
}

}  // namespace coopguard

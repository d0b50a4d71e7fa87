#include "harness/shell.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <iterator>

namespace coopguard::test {

void ShellTest::SetUp() {
  std::string name = std::filesystem::temp_directory_path() / "coopguard-test-XXXXXX";
  ASSERT_NE(mkdtemp(name.data()), nullptr);
  folder_ = name;
}

void ShellTest::TearDown() { std::filesystem::remove_all(folder_); }

Outcome ShellTest::shell(const std::string& command) const {
  write(".command", command);
  setenv("SCRATCH", folder_.c_str(), 1);
  setenv("TOOLS", COOPGUARD_BINARY_DIR ":" COOPGUARD_SOURCE_DIR "/runs", 1);
  setenv("CORPUS", COOPGUARD_SOURCE_DIR "/tests/corpus", 1);
  setenv("PLAN", COOPGUARD_SOURCE_DIR "/runs/floor-plan.wkt", 1);
  const int status = std::system(
      R"(cd "$SCRATCH" && PATH="$TOOLS:$PATH" timeout -k 5 90 bash .command </dev/null >.out 2>.err)");
  return {WEXITSTATUS(status), read(".out"), read(".err")};
}

void ShellTest::write(const std::string& name, const std::string& text) const {
  std::ofstream(folder_ / name) << text;
}

std::string ShellTest::read(const std::string& name) const {
  std::ifstream file(folder_ / name);
  return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace coopguard::test

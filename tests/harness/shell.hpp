#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>

namespace coopguard::test {

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

/// A test with a scratch folder, in which it runs the program as a user would.
class ShellTest : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  /// Runs a bash command with a time-out. `coopguard` is on the path, `mpirun.sh` too, and $CORPUS
  /// and $PLAN name the corpus folder and the demo's floor plan.
  Outcome shell(const std::string& command) const;

  void write(const std::string& name, const std::string& text) const;
  std::string read(const std::string& name) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace coopguard::test

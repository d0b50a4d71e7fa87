#pragma once

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <string>

#include "harness/shell.hpp"

namespace coopguard::test {

using nlohmann::json;
using testing::HasSubstr;

class Cli : public ShellTest {
 protected:
  json json_of(const std::string& command, int status = 0) const {
    const Outcome outcome = shell(command);
    EXPECT_EQ(outcome.status, status) << outcome.err;
    return json::parse(outcome.out);
  }
};

}  // namespace coopguard::test

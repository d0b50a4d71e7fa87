#include <gtest/gtest.h>

#include "support/checksum.hpp"

namespace coopguard::test {
namespace {

TEST(Checksum, IsTheCrc64OfXz) {
  EXPECT_EQ(Checksum().add("1234").add("56789").hex(), "995dc9bbdf1939fa");
}

}  // namespace

}  // namespace coopguard::test

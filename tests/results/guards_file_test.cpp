#include "results/guards_file.hpp"

#include <gtest/gtest.h>

#include "formats/numbers.hpp"
#include "support/text.hpp"

namespace coopguard::test {
namespace {

std::string read(const std::string& bytes) {
  try {
    std::string text;
    for (const RationalPoint& point : parse_guards(decode_text(bytes)).points)
      text += to_text(point);
    return text;
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(GuardsFile, IsReadInEveryForm) {
  for (const char* text :
       {"[[1.5, 2], [-3, 0]]", R"([{"x": "3/2", "y": 2}, {"x": -3, "y": 0}])",
        R"({"guards": [{"exact": ["3/2", "2"]}, [-3, 0]]})", "MULTIPOINT (1.5 2, -3 0)",
        R"({"type": "MultiPoint", "coordinates": [[1.5, 2, 9], [-3, 0, 9]]})",
        "MULTIPOINT ((1.5 2), (-3 0))", "POINT (1.5 2)\nPOINT (-3 0)\n", "# mine\n1.5  2\n\n-3 0",
        "1.5,2\r\n-3,0\r\n", "Guards\nx;y\n1,5;2\n-3;0\n;\n",
        "point,\"Y\",\"X\"\n\"a, b\",2,1.5\nc,0,-3"}) {
    EXPECT_EQ(read(text), "(1.5, 2)(-3, 0)") << text;
  }
}

TEST(GuardsFile, PrefersTheExactValueOfAResult) {
  EXPECT_EQ(read(R"({"guards": [{"x": 0.3333333333333333, "y": 2, "exact": ["1/3", "2"]}]})"),
            "(1/3, 2)");
}

TEST(GuardsFile, IsRefusedWhereItIsAmbiguous) {
  EXPECT_EQ(read("1 2\n3 4 5"),
            "line 2: expected 2 columns, found 3 (a line holds x and y, or a header names them)");
  EXPECT_TRUE(read("1,2\n#N/A,3").starts_with("line 2: \"#N/A\" is not a number"));
  EXPECT_EQ(read("x,y\n"), "the file lists no points");
  EXPECT_EQ(read("[[1, 2],]"),
            "line 1, column 9: malformed JSON: unexpected ']'; expected '[', '{', or a literal");
  EXPECT_EQ(read("a,b\n1,2"),
            "line 1: \"a\" is not a number (a line holds x and y, or a header names them)");
  EXPECT_EQ(read(R"([{"x": 5, "y": 2, "exact": ["1", "2"]}])"),
            R"([0]: "x" and "y" disagree with "exact"; change both, or remove one)");
  EXPECT_EQ(read(R"({"format": "coopguard-result", "version": 2, "guards": []})"),
            "version: this coopguard reads version 1, not \"2\"");
}

}  // namespace
}  // namespace coopguard::test

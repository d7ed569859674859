// What is written holds exactly what it was given: names in every format, and numbers in a model.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "brute.hpp"

namespace banns::test {
namespace {

using testing::HasSubstr;

TEST(Models, AnObjectiveThatADoubleWouldRoundIsRefused) {
  const auto model = [](const std::string& weight, std::string_view format) {
    const Input input =
        parse("[m]\nAl: Ivy Joy\nBo: Joy Ivy\nCy: Kay\n[w]\nIvy: Bo Al\nJoy: Al Bo\nKay: Cy\n" +
              ("forbid Al Ivy weight " + weight) + "\ncost Al Ivy 3\ncost Cy Kay 999999999\n");
    return format_instance(input.instance, input.restrictions, format,
                           {.relax = Relax::restrictions, .prefer = Prefer::cost});
  };
  EXPECT_THAT([&] { model("1000000000", "lp"); }, testing::ThrowsMessage<InputError>(HasSubstr("2^53")));
  // One unit weighs 1 + 3 + 999999999.
  EXPECT_THAT(model("1000000", "lp"), HasSubstr("+1000000003000003 x"));
  EXPECT_THAT(model("1000000000", "wcnf"), HasSubstr("\n1000000003000000000 "));
}

}  // namespace
}  // namespace banns::test

// What is written holds exactly what it was given: names in every format, and numbers in a model.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "brute.hpp"
#include "read/cells/sheet.hpp"

namespace banns::test {
namespace {

using testing::HasSubstr;

/// Of pieces that some format or reader gives a meaning to.
std::string awkward_name(Random& random) {
  using namespace std::string_literals;
  static const std::vector<std::string> pieces{
      "a",       "A",          "Bo",      "7",        "0",        ".0",
      " ",       "\t",         "\n",      "\r",       "\0"s,      "\x01",
      "\x7f",    "\u00a0",     "\ufeff",  "\uffff",   "\ufffe",   "\u00e9",
      "e\u0301", "\U0001f600", "_x0041_", "_x",       "005F",     "_",
      "<r>",     "</r>",       "&",       "\"",       "'",        "\\",
      "=",       "-",          "@",       ",",        ";",        "|",
      ">",       ":",          "#",       "(",        ")",        "[",
      "]",       "{",          "Total",   "Name",     "Status",   "Agent",
      "none",    "N/A",        "force",   "Capacity", "Choice 1", "\u27e6%41\u27e7"};
  std::string name;
  for (int k = random.below(3); k >= 0; --k) name += random.pick(pieces);
  return name;
}

std::vector<std::string> awkward_names(Random& random, int count) {
  std::vector<std::string> names;
  while (length(names) < count) {
    std::string name = awkward_name(random);
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(std::move(name));
  }
  return names;
}

Instance awkward_market(Random& random) {
  const bool two_sided = random.chance(0.5);
  const std::vector<std::string> sides = awkward_names(random, 2);
  const std::vector<std::string> first = awkward_names(random, 4);
  const std::vector<std::string> second = two_sided ? awkward_names(random, 3) : first;
  Builder builder = two_sided ? Builder::two_sided(sides[0], sides[1]) : Builder::pool();
  const auto add = [&](Side side, const std::string& name, std::vector<std::string> others) {
    if (!two_sided) std::erase(others, name);
    random.shuffle(others);
    builder.add_with_ties(side, name, {{others[0]}, {others.begin() + 1, others.end()}});
  };
  for (const std::string& name : first) add(Side::first, name, second);
  for (int k = 0; two_sided && k < length(second); ++k) add(Side::second, second[k], first);
  return builder.build();
}

TEST(Names, ComeBackTheSameFromEveryFormat) {
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const Instance instance = awkward_market(random);
    const Restrictions rules{.forbidden = {{{0, instance.agents() - 1}}}};
    const std::string json = format_instance(instance, rules, "json");
    SCOPED_TRACE(json);
    for (const std::string format : {"json", "txt", "csv", "xlsx"}) {
      const Input back = read({Source::memory("copy." + format, format_instance(instance, rules, format))});
      ASSERT_EQ(format_instance(back.instance, back.restrictions, "json"), json) << format;
    }
    const Result result = solve(instance, rules);
    for (const std::string format : {"json", "csv", "xlsx"}) {
      const Source stored =
          Source::memory("result." + format, format_result(instance, rules, {}, result, format));
      ASSERT_EQ(read_matching(stored, instance), result.matching) << format;
    }
  }
}

TEST(Names, AWorkbookHoldsEscapesAndMarkupWithoutBrackets) {
  const std::vector<std::string> names{"Jo_x0042_", "<r>Kit</r>", "L\uffffu", "Mo"};
  Builder builder = Builder::pool();
  for (int k = 0; k < length(names); ++k) builder.add(Side::first, names[k], {names[k ^ 1]});
  const ReadOptions options;
  Draft draft(options);
  const Sheet& sheet =
      *read_workbook(Source::memory("a.xlsx", format_instance(builder.build(), {}, "xlsx")), draft).at(0);
  for (int k = 0; k < length(names); ++k) EXPECT_EQ(sheet.at(k + 1, 0), names[k]);
}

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

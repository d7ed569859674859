// banns_scaling: reads and solves complete markets of 10^5 to 10^8 list entries, one line of JSON for each.
// banns_scaling mertens: the share of a million random pools that have a stable matching.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <malloc.h>

#include <chrono>
#include <cmath>
#include <numeric>

#include "banns/generate.hpp"
#include "base/random.hpp"

namespace {

using namespace banns;

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

double resident_bytes() {
  malloc_trim(0);
  const std::string figures(Source::file("/proc/self/statm").bytes());
  return 4096 * std::stod(figures.substr(figures.find(' ')));
}

Source market(int size, bool identical) {
  Random random(1);
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::string json = R"({"sides":[)";
  for (const char* const side : {"a", "b"}) {
    json += fmt::format(R"({{"name":"{}","preferences":{{)", side);
    for (int agent = 0; agent < size; ++agent) {
      if (!identical) random.shuffle(order);
      json +=
          fmt::format(R"("{}":["{}"]{})", agent, fmt::join(order, R"(",")"), agent + 1 < size ? "," : "}}");
    }
    json += side[0] == 'a' ? "," : "]}";
  }
  return Source::memory("market.json", json);
}

void measure(double wanted, bool identical) {
  const auto size = static_cast<int>(std::sqrt(wanted / 2));
  const double entries = 2.0 * size * size;
  const Source source = market(size, identical);
  double reading = 1e9;
  double solving = 1e9;
  double bytes = 0;
  for (int round = 0; round < 3; ++round) {
    const double before = resident_bytes();
    const double start = now();
    const Input input = read({source});
    reading = std::min(reading, now() - start);
    bytes = resident_bytes() - before;
    solving = std::min(solving, solve(input.instance, {}, {.relax = Relax::none}).seconds);
  }
  fmt::print(R"({{"lists": "{}", "entries": {:.0f}, "read": {:.2f}, "solve": {:.2f}, "bytes": {:.1f}}})"
             "\n",
             identical ? "identical" : "random", entries, 1e9 * reading / entries, 1e9 * solving / entries,
             bytes / entries);
}

void mertens() {
  constexpr int pools = 1'000'000;
  for (const int agents : {5, 6, 7}) {
    int solvable = 0;
    for (std::uint64_t seed = 0; seed < pools; ++seed) {
      const Instance pool = generate({.family = "roommates", .agents = agents, .seed = seed}).instance;
      solvable +=
          static_cast<int>(solve(pool, {}, {.relax = Relax::none, .threads = 1}).status == Status::optimal);
    }
    fmt::print("{{\"agents\": {}, \"pools\": {}, \"solvable\": {}}}\n", agents, pools, solvable);
  }
}

}  // namespace

int main(int argc, char** /*argv*/) {
  if (argc > 1) {
    mertens();
    return 0;
  }
  for (const bool identical : {false, true}) {
    for (const double entries : {1e5, 1e6, 1e7, 1e8}) measure(entries, identical);
  }
  return 0;
}

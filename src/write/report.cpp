// A result as one HTML file that loads nothing and prints well.
#include <fmt/format.h>

#include <cmath>
#include <numbers>
#include <numeric>

#include "base/wording.hpp"
#include "model/friends.hpp"
#include "model/restrictions.hpp"
#include "write/handout.hpp"
#include "write/summary.hpp"
#include "write/verdict.hpp"

namespace banns {
namespace {

constexpr std::string_view head = R"html(<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>Allocation</title><style>
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2b2a; max-width: 52rem; margin: 2rem auto; padding: 0 1rem }
h1 { font: 600 1.8rem Georgia, serif } h2 { font-size: 1.1rem; margin: 2rem 0 .5rem; break-after: avoid }
.verdict.short { border-color: #a35a12; background: #fdf2e1 } .verdict { font-size: 1.15rem; border-left: 4px solid #1f6b5c; background: #eef6f3; padding: .8rem 1rem }
dl { display: flex; flex-wrap: wrap; gap: .6rem 1.8rem } dt { color: #566664; font-size: .8rem } dd { margin: 0; font-weight: 600 }
table { border-collapse: collapse; width: 100% } th, td { text-align: left; padding: .25rem .6rem; border-bottom: 1px solid #dde4e2; overflow-wrap: anywhere }
tr, svg, li { break-inside: avoid } input { font: inherit; padding: .3rem .5rem; margin-bottom: .5rem }
svg { width: 100%; max-width: 40rem; display: block; font-size: 13px } rect, circle { fill: #1f6b5c } rect.none { fill: #b4651a }
line { stroke: #1f6b5c; stroke-width: 2.5 } line.blocks { stroke: #b3261e; stroke-width: 1.5; stroke-dasharray: 5 4 } line.breaks { stroke: #b4651a; stroke-dasharray: 2 3 }
@media print { body { margin: 0; font-size: 11pt } input { display: none } tr[hidden] { display: table-row } }
</style></head><body><main><h1>Allocation</h1>
)html";

constexpr std::string_view search = R"html(<script>
document.getElementById("search").addEventListener("input", (event) => {
  const wanted = event.target.value.toLowerCase();
  for (const row of document.querySelectorAll("#pairs tbody tr, #members tbody tr")) row.hidden = !row.textContent.toLowerCase().includes(wanted);
});
</script>
)html";

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : printable(text))
    result += c == '<'   ? "&lt;"
              : c == '>' ? "&gt;"
              : c == '&' ? "&amp;"
              : c == '"' ? "&quot;"
                         : std::string(1, c);
  return result;
}

std::string html_table(const Table& table, std::string_view id) {
  std::string html = fmt::format("<table id=\"{}\"><thead>", id);
  for (const auto& row : table.rows) {
    const bool heading = &row == table.rows.data();
    html += "<tr>";
    for (const Cell& cell : row) {
      html += fmt::format("<{0}>{1} </{0}>", heading ? "th" : "td",
                          cell.index() == 0 ? escaped(std::get<0>(cell)) : std::to_string(std::get<1>(cell)));
    }
    html += heading ? "</tr></thead><tbody>\n" : "</tr>\n";
  }
  return html + "</tbody></table>\n";
}

std::string chart(const Summary::Choices& side) {
  constexpr int most = 8;
  std::vector<std::pair<std::string, std::int64_t>> bars;
  for (int k = 0; k < std::min(length(side.by_rank), most); ++k)
    bars.emplace_back(ordinal(k + 1) + " choice", side.by_rank[k]);
  if (length(side.by_rank) > most)
    bars.emplace_back("Later", std::accumulate(side.by_rank.begin() + most, side.by_rank.end(), Cost{0}));
  if (side.unlisted > 0) bars.emplace_back("Not listed", side.unlisted);
  bars.emplace_back("No partner", side.alone);
  std::int64_t longest = 1;
  for (const auto& [label, count] : bars) longest = std::max(longest, count);
  std::vector<std::string> figures;
  figures.reserve(bars.size());
  for (const auto& [label, count] : bars) figures.push_back(fmt::format("{}: {}", label, count));
  std::string svg = fmt::format(R"(<svg viewBox="0 0 640 {}" role="img" aria-label="{}">)", 24 * bars.size(),
                                listed(figures));
  for (int k = 0; k < length(bars); ++k) {
    const std::int64_t width = 480 * bars[k].second / longest;
    svg += fmt::format(
        R"(<text y="{0}">{1}</text><rect class="{2}" x="90" y="{3}" width="{4}" height="16"/><text x="{5}" y="{0}">{6}</text>)",
        24 * k + 16, bars[k].first, k + 1 == length(bars) ? "none" : "got", 24 * k + 3, width, width + 96,
        bars[k].second);
  }
  return svg + "</svg>\n";
}

/// Two columns, or a circle, with partners placed together.
std::string drawing(const Instance& instance, const Matching& matching, const Assessment& found) {
  std::vector<Pair> pairs = matching;
  if (instance.data().lists.single_side().first == 0)
    std::stable_sort(pairs.begin(), pairs.end(), [](Pair a, Pair b) { return a.second < b.second; });
  std::array<std::vector<Agent>, 2> columns;
  const auto place = [&](Agent a) {
    auto& column = columns[static_cast<int>(instance.side(a))];
    if (std::find(column.begin(), column.end(), a) == column.end()) column.push_back(a);
  };
  for (const auto [a, b] : pairs) {
    place(a);
    place(b);
  }
  std::for_each(found.unmatched.begin(), found.unmatched.end(), place);
  const double height = instance.two_sided() ? 26.0 * std::max(length(columns[0]), length(columns[1]))
                                             : 160 + 12.0 * std::min(instance.agents(), 24);
  std::vector<std::pair<double, double>> at(instance.agents());
  std::string nodes;
  for (int s = 0; s < 2; ++s) {
    for (int k = 0; k < length(columns[s]); ++k) {
      const double share = (k + 0.5) / length(columns[s]);
      const double radius = height / 2 - 14;
      auto& [x, y] = at[columns[s][k]];
      x = instance.two_sided() ? 200 + 240 * s : 320 + radius * std::sin(2 * std::numbers::pi * share);
      y = instance.two_sided() ? height * share
                               : height / 2 - radius * std::cos(2 * std::numbers::pi * share);
      nodes += fmt::format(
          R"(<circle cx="{0:.0f}" cy="{1:.0f}" r="4"/><text x="{2:.0f}" y="{1:.0f}" dy="4" text-anchor="{3}">{4}</text>)",
          x, y, x < 320 ? x - 10 : x + 10, x < 320 ? "end" : "start", escaped(instance.name(columns[s][k])));
    }
  }
  std::string svg =
      fmt::format(R"(<svg viewBox="0 0 640 {:.0f}" role="img" aria-label="The pairs, drawn">)", height);
  const auto draw = [&](const std::vector<Pair>& lines, const char* kind) {
    for (const auto [a, b] : lines) {
      svg += fmt::format(R"(<line class="{}" x1="{:.0f}" y1="{:.0f}" x2="{:.0f}" y2="{:.0f}"/>)", kind,
                         at[a].first, at[a].second, at[b].first, at[b].second);
    }
  };
  draw(matching, "matched");
  draw(found.blocking_pairs, "blocks");
  draw(pairs_of(found.violations.forced), "breaks");
  draw(pairs_of(found.violations.forbidden), "breaks");
  return svg + nodes +
         "</svg>\n<p>Solid lines are matched pairs, red dashes are blocking pairs, and orange dots are "
         "broken rules.</p>\n";
}

std::string fault_lists(const Instance& instance, const Matching& matching, const Assessment& found) {
  const std::vector<Fault> faults = explain_faults(instance, matching, found);
  const int violations = count_of(found.violations);
  std::string html;
  for (int k = 0; k < length(faults); ++k) {
    if (k == violations) {
      html +=
          "<h2>Blocking pairs</h2><p>These two are not together, and would rather be than keep what they "
          "have.</p><ul>\n";
    } else if (k == 0) {
      html += "<h2>Broken rules</h2><ul>\n";
    }
    html += fmt::format("<li>{}</li>\n{}", escaped(faults[k].text),
                        k + 1 == violations || k + 1 == length(faults) ? "</ul>\n" : "");
  }
  return html;
}

constexpr std::string_view search_box =
    R"(<input id="search" type="search" placeholder="Find a name" aria-label="Find a name">)";
constexpr std::string_view tail = "</main></body></html>\n";

std::string paragraph(std::string_view text) { return text.empty() ? "" : "<p>" + escaped(text) + "</p>\n"; }

std::string who_is_where(const Instance& instance, const Matching& matching, bool is_public) {
  const Handout plain{.is_public = is_public};
  Table people = table_of_people(instance, matching, plain);
  for (std::vector<Cell>& row : people.rows) {
    if (row[1] == Cell("")) row[1] = "(nobody)";
  }
  std::string html = fmt::format("<h2>By person</h2>{}{}", search_box, html_table(people, "pairs"));
  if (const auto places = by_place(instance, matching, plain))
    html += "<h2>By place</h2>" + html_table(*places, "members");
  return html + std::string(search);
}

std::string charts(const Instance& instance, const Matching& matching) {
  std::string html;
  for (const Summary::Choices& side : Summary(instance, matching).sides) {
    if (!side.speaks) continue;
    html +=
        fmt::format("<h2>Choices obtained{}</h2>{}",
                    instance.two_sided() ? " by " + escaped(instance.side_name(side.side)) : "", chart(side));
  }
  return html;
}

std::string fillings(const Instance& instance, const Restrictions& restrictions, const Options& options,
                     const Result& result) {
  std::string html;
  for (const Table& table : result_tables(instance, restrictions, options, result, 0, false)) {
    if (table.name == "Places") html += "<h2>How full each place is</h2>" + html_table(table, "places");
    if (table.name == "Supervisors") html += "<h2>Supervisors</h2>" + html_table(table, "supervisors");
  }
  for (const std::string& shortfall : result.shortfalls) html += paragraph(shortfall);
  return html;
}

std::string method(const Instance& instance, const Options& options, const Result& result,
                   const Handout& handout) {
  std::string html = "<h2>Method</h2>\n";
  if (options.size == Size::maximum) html += paragraph("As many as possible were placed.");
  if (instance.data().has_tails() && !are_rooms(instance))
    html += paragraph("Anyone who was not listed counted as acceptable, but worse than all who were.");
  if (options.stability != Stability::none && !are_rooms(instance)) {
    html += paragraph(
        "A matching is stable if no two would both rather be together than keep what they have. Two who "
        "would are a blocking pair.");
  }
  html += paragraph(aims_met(instance, options, result));
  if (result.lottery) {
    html +=
        paragraph(fmt::format("Among equally good matchings a lottery chose, never the order of the rows. "
                              "Its number (the seed) was {}, "
                              "and the same number gives the same draw.",
                              options.seed));
  }
  for (const std::string& warning : result.warnings) html += paragraph("Note: " + warning);
  for (const std::string& line : handout.unused) html += paragraph("Not used: " + line);
  html += "<dl>";
  for (const auto& [item, value] : summary(instance, options, result))
    html += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", item, value);
  return html + fmt::format(
                    "</dl>\n<p><small>The objective counts the faults that were allowed, and no matching has "
                    "fewer than the bound. "
                    "Made and checked by Banns {}.</small></p>\n",
                    version());
}

}  // namespace

std::string html_report(const Instance& instance, const Restrictions& restrictions, const Options& options,
                        const Result& result, const Handout& handout) {
  constexpr int most_drawn = 40;
  if (handout.is_public)
    return fmt::format("{}{}{}", head, who_is_where(instance, result.matching.value_or(Matching()), true),
                       tail);
  std::string html =
      fmt::format("{}<p class=\"verdict{}\">{}</p>\n", head,
                  falls_short(instance, result) || !handout.idle_rules.empty() ? " short" : "",
                  escaped(outcome(instance, restrictions, options, result, length(handout.idle_rules))));
  if (result.matching) {
    const Matching& matching = *result.matching;
    html += charts(instance, matching) + who_is_where(instance, matching, false) +
            fillings(instance, restrictions, options, result);
    if (const auto rules = rules_kept(instance, restrictions, matching, handout))
      html += "<h2>Rules</h2>" + html_table(*rules, "rules");
    const std::vector<Loner> alone = loners(instance, restrictions, matching);
    if (!alone.empty()) html += "<h2>With no friend</h2>";
    for (const Loner& loner : alone) html += paragraph(loner.why);
    html += fault_lists(instance, matching, result);
    if (instance.agents() <= most_drawn && instance.agents() > 0)
      html += "<h2>Drawing</h2>" + drawing(instance, matching, result);
  }
  return html + method(instance, options, result, handout) + std::string(tail);
}

}  // namespace banns

#include "commands.hpp"

namespace banns::cli {
namespace {

Section input_section(Arguments& a) {
  return {"Input",
          {{"--force", "A B", "The pair must be matched; repeatable", &a.reading.force},
           {"--forbid", "A B", "The pair must not be matched, but can still block; repeatable",
            &a.reading.forbid},
           {"--exclude", "A B", "Strike the pair off both lists; repeatable", &a.reading.exclude},
           {"--restrictions", "FILE", "More rules, as a table, text or JSON; repeatable", &a.restrictions},
           {"--capacities", "FILE", "A table of names and numbers of places", &a.capacities},
           {"--unlisted", "unacceptable|last", "What it means to leave someone off a list", &a.unlisted},
           {"--absent", "drop|add", "Go on without, or with, someone who is ranked but never answered",
            &a.reading.absent},
           {"--repeated", "first|last", "Go on with this answer of someone who answered twice",
            &a.reading.repeated},
           {"--format", "NAME",
            "json, text, csv, tsv, xlsx, roommates-erdem, roommates-ties-fidan, marriage-cooper, glasgow, "
            "graphmatching, "
            "algmatch, algmatch-sm or algmatch-hr; detected if not given",
            &a.reading.format},
           {"--encoding", "NAME", "Of text that is not Unicode, such as windows-1250", &a.reading.encoding}}};
}

Section table_section(Arguments& a) {
  return {
      "Tables",
      {{"--values", "ranks|scores", "Whether low or high numbers are better", &a.reading.values},
       {"--layout", "choices|matrix|long", "The layout, where detection gets it wrong", &a.reading.layout},
       {"--kind", "pool|two-sided", "What a single table of rankings describes", &a.reading.kind},
       {"--name-column", "COLUMN", "The heading or letter of the names; none numbers the rows",
        &a.reading.name_column},
       {"--role-column", "COLUMN", "The column that says which side a row is on", &a.reading.role_column},
       {"--question", "WORDS", "Part of the question to read, where a form has several", &a.reading.question},
       {"--columns", "WHO,WHOM,VALUE", "The columns of a long table", &a.reading.columns},
       {"--raters", "rows|columns", "Who does the ranking; once for each matrix", &a.reading.raters},
       {"--sheet", "NAME", "Read only these sheets, the first side's first; repeatable", &a.reading.sheets},
       {"--where", "COLUMN=VALUE", "Read only these rows; repeatable", &a.reading.where}}};
}

Section market_section(Recipe& r) {
  return {"Markets",
          {{"--agents", "N", "Of the pool or the first side; the size of a random source (12)", &r.agents},
           {"--seed", "N", "The same seed gives the same instance everywhere (0)", &r.seed},
           {"--others", "N", "Agents of the second side (enough places for the first)", &r.others},
           {"--length", "N", "Of a list, on average (complete)", &r.length},
           {"--preferences", "uniform|mallows|euclidean", "How lists are ordered", &r.preferences},
           {"--popularity", "SHARE", "How much of a ranking all agree on, from 0 to 1 (0)", &r.popularity},
           {"--dispersion", "PHI", "Of the Mallows model: 0 is identical lists, 1 is uniform (0.8)",
            &r.dispersion},
           {"--ties", "CHANCE", "That a name is tied with the one before (0)", &r.ties},
           {"--capacity", "N", "Of the second side (20 for hospitals)", &r.capacity},
           {"--forced", "N", "Forced pairs, drawn at random", &r.forced},
           {"--forbidden", "N", "Forbidden pairs, drawn from those that proposals form", &r.forbidden}}};
}

}  // namespace

std::vector<Command> commands(Arguments& a) {
  const Option relax{"--relax", "stability|restrictions|both|none",
                     "What gives way: count blocking pairs (the default), violations, both, or nothing",
                     &a.relax};
  const Option stability{"--stability", "weak|strong|super", "What blocks when there are ties (weak)",
                         &a.stability};
  const Option size{"--size", "any|maximum|perfect", "As many pairs as can be, or a partner for everyone",
                    &a.size};
  const Option prefer{"--prefer", "egalitarian|regret|cost|size|changes|side:NAME", "Choose among the optima",
                      &a.prefer};
  const Option previous{"--previous", "FILE", "The earlier matching for --prefer changes", &a.previous};
  const Option at_most{"--at-most", "K", "Stop at the first matching with an objective of K or less",
                       &a.solving.at_most};
  const Option method{"--method", "auto|subsets|sat|lp", "For study and cross-checks (auto)", &a.method};
  const Option limit{"--time-limit", "SECONDS",
                     "Then stop with what is known, as Ctrl-C does; inf for none (60)",
                     &a.solving.time_limit};
  const Option threads{"--threads", "N", "With 1, every run gives the same output (all cores)",
                       &a.solving.threads};
  const Option seed{"--seed", "N", "Draws the lottery that breaks ties (0)", &a.solving.seed};
  const Option json{"--json", "", "Write JSON instead of plain words", &a.json};
  const Option all{"--all", "", "Show every row of a long table", &a.all};
  const Option result_file{"-o,--output", "FILE",
                           "Also write a .csv, .xlsx, .json, .html or .txt file; repeatable", &a.outputs};
  const Option json_file{"-o,--output", "FILE", "Also write a .json file", &a.outputs};
  const Option instance_file{"-o,--output", "FILE",
                             "A .json, .txt, .csv or .xlsx instance, or an .lp or .wcnf model", &a.outputs};
  const Option to{"--to", "json|txt|csv|lp|wcnf", "The format for standard output, without -o (json)", &a.to};
  const Section solving{"Solving",
                        {relax, size, prefer, previous, at_most, stability, limit, threads, seed, method}};
  const Section input = input_section(a);
  const Section tables = table_section(a);
  const Section report{"Output", {json, all, json_file}};
  const std::string files = "INPUT [INPUT2]";
  return {
      {"solve",
       "Find the best matching, and prove how good it is",
       files,
       run_solve,
       {solving, input, tables, {"Output", {json, all, result_file}}},
       {"banns solve rooms.csv --forbid Ana Bo",
        "banns solve rooms.json --relax restrictions --prefer egalitarian",
        "banns solve students.csv projects.csv --capacities places.csv -o result.xlsx"}},
      {"check",
       "Find the blocking pairs and violations of a given matching",
       files,
       run_check,
       {{"Checking",
         {{"--matching", "FILE", "A result of Banns, a JSON list of pairs, or a table of two columns",
           &a.matching},
          {"--relax", relax.value, "Faults that still exit with 0 (none)", &a.relax},
          stability}},
        input,
        tables,
        {"Output", {json, all, result_file}}},
       {"banns check rooms.csv --matching last-year.csv"}},
      {"enumerate",
       "List or count the stable matchings that obey the rules",
       files,
       run_enumerate,
       {{"Listing",
         {{"--count", "", "Count them, without listing", &a.count},
          {"--limit", "N", "Stop after N", &a.limit},
          stability,
          limit,
          threads,
          seed,
          json}},
        input,
        tables},
       {"banns enumerate rooms.json --limit 10", "banns enumerate rooms.json --count"}},
      {"pairs",
       "Say which pairs are in every, some or no stable matching",
       files,
       run_pairs,
       {{"Solving", {stability, limit, threads, seed}}, input, tables, report},
       {"banns pairs rooms.json"}},
      {"partition",
       "Show the stable partition of a pool, with its odd cycles",
       files,
       run_partition,
       {{"Solving", {limit, threads, seed}}, input, tables, report},
       {"banns partition rooms.json"}},
      {"explain",
       "Say why the rules conflict, why someone missed a choice, or what a pair would cost",
       files,
       run_explain,
       {{"Question",
         {{"--agent", "A", "Why A did not get each better choice", &a.agent},
          {"--side", "NAME", "The side of A, where both have that name", &a.side},
          {"--matching", "FILE", "The matching to explain for --agent, instead of solving", &a.matching},
          {"--pair", "A B", "What forcing or forbidding this pair would cost, and who would move", &a.pair}}},
        solving,
        input,
        tables,
        report},
       {"banns explain rooms.json", "banns explain rooms.json --agent Ana",
        "banns explain rooms.json --pair Ana Bo"}},
      {"tradeoff",
       "Trace the frontier between violations and blocking pairs",
       files,
       run_tradeoff,
       {{"Solving", {size, stability, limit, threads, seed, method}}, input, tables, report},
       {"banns tradeoff rooms.json"}},
      {"convert",
       "Write an instance in another format, or as a model for other solvers",
       files,
       run_convert,
       {{"Output", {instance_file, to, json}},
        {"Models", {relax, size, prefer, previous, stability}},
        input,
        tables},
       {"banns convert form.xlsx -o rooms.json", "banns convert rooms.json -o model.lp"}},
      {"generate",
       "Make an instance. Markets: roommates, marriage, hospitals, exponential. Constructions: "
       "almost-stable-perfect, "
       "exact-maximal-matching, e3-sat, vertex-cover, independent-set, cubic-vertex-cover",
       "FAMILY",
       run_generate,
       {market_section(a.recipe),
        {"Constructions",
         {{"--source", "FILE", "A DIMACS graph or CNF, or an instance (a random one)", &a.source},
          {"--rules", "forced|forbidden", "The kind of restriction to build with", &a.recipe.rules},
          {"--target", "K", "The size of the maximal matching that is asked for", &a.recipe.target},
          {"--padding", "N", "The agents added to each side", &a.recipe.padding},
          {"--complete", "", "Fill the lists of a vertex cover construction", &a.recipe.complete}}},
        {"Output", {instance_file, to, json}}},
       {"banns generate marriage --agents 100 --forced 5 --seed 1 -o market.json",
        "banns generate vertex-cover --source graph.dimacs"}},
      {"batch",
       "Solve many instances, from JSON Lines or from files, and write one result a line, in order",
       "INPUT...",
       run_batch,
       {{"Output",
         {{"-o,--output", "FILE", "Write to this file, and resume if it holds part of the same run",
           &a.outputs},
          {"--restart", "", "Replace that file instead", &a.restart},
          json}},
        {"Solving", {relax, size, prefer, at_most, stability, limit, threads, seed, method}},
        input,
        tables},
       {"banns batch markets.jsonl --relax none -o results.jsonl", "banns batch markets/*.json"}},
      {"serve",
       "Open a page in the browser that does all this without a terminal",
       "",
       run_serve,
       {{"Page",
         {{"--port", "N", "On this computer only (any free port)", &a.port},
          {"--no-browser", "", "Only print the address", &a.no_browser}}}},
       {"banns serve"}},
      {"manual",
       "Print the manual page, or the completions for a shell",
       "man|bash|zsh|fish",
       run_manual,
       {},
       {"banns manual man | man -l -", "source <(banns manual bash)"}}};
}

}  // namespace banns::cli

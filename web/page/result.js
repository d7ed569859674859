// Showing a result.

import { byId, counted, fill, h, ordinal, pagedTable, row } from "./dom.js";

/** @import { Market, Pair, Result, Scene } from "./types.js" */
/** @typedef {(first: string | null, second: string | null) => void} Choose */

/**
 * @param {Pair} a
 * @param {Pair} b
 * @param {Market} market
 */
export function samePair(a, b, market) {
  return (a[0] === b[0] && a[1] === b[1]) || (market.sides.length === 1 && a[0] === b[1] && a[1] === b[0]);
}

/** @param {{ kind: string }} rule */
export function ruleTag(rule) {
  return h("i", { className: `tag ${rule.kind}` }, rule.kind === "forced" ? "together" : "apart");
}

/** @param {number | null} rank */
function rankWords(rank) {
  return rank === null ? "not listed" : ordinal(rank);
}

/** @param {Result} result */
function brokenRules(result) {
  return result.violations.forced.length + result.violations.forbidden.length;
}

/** @param {[string, number, string, boolean][]} lines A label, a share of 1, a figure, and whether it is a lack. */
function bars(lines) {
  const cells = lines.flatMap(([label, share, figure, lack]) => {
    const bar = h("div");
    bar.style.width = `${100 * share}%`;
    return [
      h("span", {}, label),
      h("div", { className: lack ? "track none" : "track" }, bar),
      h("span", {}, figure),
    ];
  });
  const chart = h("div", { className: "bars" });
  for (const cell of cells) chart.append(cell);
  return chart;
}

/** @param {Result["choices"][0]} side */
function choiceChart({ side, by_rank: counts, alone, unlisted }) {
  /** @param {number[]} numbers */
  const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
  /** @type {[string, number][]} */
  const lines = counts.slice(0, 5).map((count, k) => [`${ordinal(k + 1)} choice`, count]);
  if (counts.length > 5) lines.push(["Later", sum(counts.slice(5))]);
  if (unlisted > 0) lines.push(["Not listed", unlisted]);
  lines.push(["Unmatched", alone]);
  const all = Math.max(sum(counts) + unlisted + alone, 1);
  const chart = bars(
    lines.map(([label, count], k) => [label, count / all, String(count), k === lines.length - 1]),
  );
  return h("div", {}, h("h3", {}, side ? `Choices obtained: ${side}` : "Choices obtained"), chart);
}

/**
 * @param {Market} market
 * @param {Scene} scene
 * @param {Choose} choose
 */
export function showPairs(market, { result, rules }, choose) {
  if (!result?.matching) return;
  const second = market.sides[1]?.name;
  const wanted = /** @type {HTMLInputElement} */ (byId("search")).value.trim().toLowerCase();
  /** @type {{ names: (string | null)[], ranks: (number | null)[] }[]} */
  const lines = [
    ...result.matching.map((names, k) => ({ names, ranks: result.ranks[k] })),
    ...result.unmatched.map(({ agent, side }) => ({
      names: side && side === second ? [null, agent] : [agent, null],
      ranks: [],
    })),
  ].filter(({ names }) => names.some((name) => name?.toLowerCase().includes(wanted)));
  const table = pagedTable(
    [market.sides[0].name || "Name", second ?? "Partner", ""],
    lines,
    ({ names, ranks }) => {
      const cells = names.map((name, k) =>
        h(
          "span",
          {},
          name ?? h("small", {}, "nobody"),
          ranks.length > 0 && result.shown_ranks[k] && h("small", {}, rankWords(ranks[k])),
        ),
      );
      const rule = rules.find(({ pair }) => samePair(pair, /** @type {Pair} */ (names), market));
      if (rule) cells[1].append(" ", ruleTag(rule));
      const ariaLabel = `Options for ${names.filter(Boolean).join(" and ")}`;
      const line = row(...cells, h("button", { type: "button", className: "link", ariaLabel }, "Options"));
      return Object.assign(line, { className: "choosable", onclick: () => choose(names[0], names[1]) });
    },
    25,
  );
  fill(byId("pairs"), table);
}

/** @param {Scene} scene */
function showChange({ change, result }) {
  byId("change").hidden = !change || !result?.moves;
  if (!change || !result?.moves) return;
  /** @type {[string, (of: Result) => number][]} */
  const measures = [
    ["Blocking pairs", (r) => r.blocking_pairs.length],
    ["Blocking closures", (r) => r.blocking_closures?.length ?? 0],
    ["Broken rules", brokenRules],
    ["Pairs", (r) => r.matching?.length ?? 0],
  ];
  const price = measures
    .filter(([, measure]) => measure(change.before) !== measure(result))
    .map(([label, measure]) => `${label} go from ${measure(change.before)} to ${measure(result)}.`);
  if (result.worse_off) price.push(`${result.worse_off} ${result.worse_off === 1 ? "is" : "are"} worse off.`);
  const places = new Set(result.places?.map(({ side }) => side));
  places.delete(places.size > 1 ? result.places?.[0].side : undefined); // where all have places, someone must move
  const movers = result.moves.filter(({ side }) => !places.has(side));
  const table = pagedTable(
    ["Who", "Leaves", "Joins"],
    movers,
    ({ agent, lost, gained }) => row(agent, lost.join(", ") || "nobody", gained.join(", ") || "nobody"),
    8,
  );
  fill(
    byId("change"),
    h("h3", {}, change.title),
    h(
      "p",
      { className: "quiet" },
      `${price.join(" ") || "It costs nothing."} ${movers.length > 0 ? counted(movers.length, "move") + ":" : "Nobody moves."}`,
    ),
    movers.length > 0 && h("div", { className: "scroll" }, table),
  );
}

/**
 * @param {Market} market
 * @param {Scene} scene
 * @param {Choose} choose
 */
export function showResult(market, scene, choose) {
  const { result } = scene;
  byId("result").hidden = !result;
  if (!result) return;
  fill(byId("verdict"), result.verdict).className =
    `banner ${!result.matching ? "bad" : brokenRules(result) > 0 ? "bent" : ""}`;
  showChange(scene);
  byId("matched").hidden = !result.matching;
  for (const button of document.querySelectorAll("[data-download=xlsx], [data-download=html]"))
    button.toggleAttribute("disabled", !result.matching);
  fill(byId("figures"));
  if (!result.matching) return;

  /** @param {Result["choices"][0]} of */
  const ranksAnyone = (of) => result.shown_ranks[of.side === market.sides[1]?.name ? 1 : 0];
  const figures = {
    Pairs: result.matching.length,
    Unmatched: result.choices.reduce((sum, { alone }) => sum + alone, 0),
    "Blocking pairs": result.blocking_pairs.length,
    "Broken rules": brokenRules(result),
  };
  fill(
    byId("figures"),
    ...Object.entries(figures).map(([label, value]) => h("div", {}, h("dt", {}, label), h("dd", {}, value))),
  );
  showPairs(market, scene, choose);
  fill(byId("choices"), ...result.choices.filter(ranksAnyone).map(choiceChart));
  const faults = pagedTable(
    [],
    result.faults,
    ({ pair, text }) =>
      row(
        text,
        h("button", { type: "button", className: "link", onclick: () => choose(...pair) }, "Options"),
      ),
    20,
  );
  const title = [
    brokenRules(result) > 0 && "broken rules",
    result.blocking_pairs.length > 0 && "blocking pairs",
  ]
    .filter(Boolean)
    .join(" and ");
  fill(
    byId("faults"),
    ...(title ? [h("h3", {}, `The ${title}`), h("div", { className: "scroll" }, faults)] : []),
  );
  showPlaces(result);
}

/** @param {Result} result */
function showPlaces({ places = [], supervisors = [], closed = [], blocking_closures: wanted = [] }) {
  /** @type {(name: string, filled: number, capacity: number | null, words?: string) => Parameters<typeof bars>[0][0]} */
  const bar = (name, filled, capacity, words) => [
    name,
    filled / Math.max(capacity ?? filled, 1),
    words ?? (capacity === null ? `${filled}` : `${filled} of ${capacity}`),
    false,
  ];
  const closures = new Map(closed.map((name) => [name, "closed"]));
  for (const name of wanted) closures.set(name, "closed, though wanted");
  const charts = {
    "Places filled": places.map((p) =>
      bar(p.agent, p.filled, p.capacity, p.filled ? undefined : closures.get(p.agent)),
    ),
    "Supervisors' loads": supervisors.map((s) => bar(s.supervisor, s.filled, s.capacity)),
  };
  fill(
    byId("places"),
    ...Object.entries(charts)
      .filter(([, rows]) => rows.length > 0)
      .flatMap(([title, rows]) => [
        h("h3", {}, title),
        h("div", { className: "scroll", tabIndex: 0 }, bars(rows)),
      ]),
  );
}

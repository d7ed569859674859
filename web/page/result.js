// The third step: the verdict, the chart of choices, the faults, and who moved.

import { byId, counted, fill, h, ordinal, pagedTable, row } from "./dom.js";

/** @import { Market, Result } from "./types.js" */

const CHOICES_IN_CHART = 5;
const MOVES_AT_FIRST = 8;
const FAULTS_AT_FIRST = 5;
export const STABILITY =
  "A matching is stable if no two would both rather be together than keep what they have. Two who would are a blocking pair.";

/** @param {number[]} numbers */
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** @param {Result["choices"][0]} side */
function choiceChart({ side, by_rank: counts, alone, unlisted }) {
  /** @type {[string, number, boolean][]} A label, a count, and whether it is a lack. */
  const lines = counts
    .slice(0, CHOICES_IN_CHART)
    .map((count, k) => [`${ordinal(k + 1)} choice`, count, false]);
  if (counts.length > CHOICES_IN_CHART) lines.push(["Later", sum(counts.slice(CHOICES_IN_CHART)), false]);
  if (unlisted > 0) lines.push(["Not listed", unlisted, true]);
  if (alone > 0) lines.push(["Not placed", alone, true]);
  const all = Math.max(sum(counts) + unlisted + alone, 1);
  const cells = lines.flatMap(([label, count, isLack]) => {
    const bar = h("div");
    bar.style.width = `${(100 * count) / all}%`;
    return [
      h("span", {}, label),
      h("div", { className: isLack ? "track none" : "track" }, bar),
      h("span", {}, count),
    ];
  });
  return h(
    "div",
    {},
    h("h3", {}, side ? `Choices obtained: ${side}` : "Choices obtained"),
    h("div", { className: "bars" }, ...cells),
  );
}

/**
 * @param {Result} result
 * @param {"would" | "did"} tense
 */
export function movesOf({ moves, matching, worse_off: worse = 0, note }, tense) {
  if (!moves) return [];
  const who = moves.length === 0 ? "Nobody" : `${moves.length} ${moves.length === 1 ? "person" : "people"}`;
  const price =
    worse > 0 ? ` ${worse} ${tense === "would" ? "would be" : worse === 1 ? "is" : "are"} worse off.` : "";
  const table = pagedTable(
    ["Who", "From", "To"],
    moves,
    ({ agent, lost, gained }) => {
      const partners = (matching ?? []).flatMap(([a, b]) => (a === agent ? [b] : b === agent ? [a] : []));
      const kept = partners.filter((partner) => !gained.includes(partner));
      return row(agent, ...[lost, gained].map((own) => [...kept, ...own].join(", ") || "not placed"));
    },
    MOVES_AT_FIRST,
  );
  return [
    h("p", {}, `${who} ${tense === "would" ? "would move" : "moved"}.${price} ${note}`),
    moves.length > 0 && table,
  ];
}

/** @param {Result} result */
function showFaults({ faults, violations, blocking_pairs: blocking }) {
  const broken = Object.values(violations).reduce((sum, rules) => sum + rules.length, 0);
  const title = [
    broken > 0 && counted(broken, "broken rule"),
    blocking.length > 0 && counted(blocking.length, "blocking pair"),
  ].filter(Boolean);
  const table = pagedTable([], faults, ({ text }) => row(text), FAULTS_AT_FIRST);
  fill(byId("faults"), ...(title.length > 0 ? [h("h3", {}, title.join(" and ")), table] : []));
}

/** @param {Result} result */
function showCompany({ without_company: loners = [] }) {
  const table = pagedTable([], loners, ({ text }) => row(text), FAULTS_AT_FIRST);
  fill(byId("company"), ...(loners.length > 0 ? [h("h3", {}, "With no friend"), table] : []));
}

/**
 * @param {Market} market
 * @param {Result} result
 * @param {string} title Of the change that led to it.
 * @param {boolean} hasIdleRules
 */
export function showResult(market, result, title, hasIdleRules) {
  const tone = !result.matching ? "bad" : result.falls_short || hasIdleRules ? "bent" : "good";
  fill(byId("verdict"), result.outcome).className = `banner ${tone}`;
  const proof = [
    /stable|blocking/.test(result.outcome) && STABILITY,
    result.aims,
    result.lottery && "A lottery chose among equally good results.",
  ];
  fill(byId("proof"), proof.filter(Boolean).join(" "));
  fill(byId("change"), h("h3", {}, title), ...movesOf(result, "did")).hidden = !title || !result.moves;
  byId("matched").hidden = !result.matching;
  if (!result.matching) return clearResult();
  /** @param {Result["choices"][0]} of */
  const ranksAnyone = (of) => result.shown_ranks[of.side === market.sides[1]?.name && of.side ? 1 : 0];
  fill(byId("choices"), ...result.choices.filter(ranksAnyone).map(choiceChart));
  showFaults(result);
  showCompany(result);
}

export function clearResult() {
  fill(byId("choices"));
  fill(byId("faults"));
  fill(byId("company"));
}

// The list of rules. Those that the user made are kept by name, and so outlive every new reading of the files.

import { byId, counted, fill, h, pagedList, sentence } from "./dom.js";
import { propose } from "./preview.js";
import { withRule } from "./work.js";

/** @import { Kind, Market, Pair, Result } from "./types.js" */

const RULES_AT_FIRST = 30;

/** @param {Market} market */
export function idleRules({ own, rules }) {
  return [...own, ...rules].filter(({ kind, idle }) => idle && kind !== "lifted");
}

/** @param {string} kind */
export function ruleTag(kind) {
  return h("i", { className: `tag ${kind}` }, kind === "forced" ? "together" : "apart");
}

/**
 * @param {Pair} pair
 * @param {Kind | null} kind
 */
export function proposeRule(pair, kind) {
  const names = pair.join(" and ");
  const title = kind
    ? `Keep ${names} ${kind === "forced" ? "together" : "apart"}`
    : `Remove the rule for ${names}`;
  propose(title, (work) => withRule(work, pair, kind));
}

/**
 * @param {{ kind: string, pair: Pair }} rule
 * @param {(string | Node | false)[]} notes
 */
function ruleItem({ kind, pair }, ...notes) {
  const names = pair.join(" and ");
  const button = h(
    "button",
    { type: "button", ariaLabel: `Remove the rule for ${names}`, onclick: () => proposeRule(pair, null) },
    "×",
  );
  return h("li", {}, ruleTag(kind), h("span", {}, names, ...notes), button);
}

/**
 * @param {Market} market
 * @param {Result | undefined} result
 */
export function showRules(market, result) {
  const broken = new Set(
    [...(result?.violations.forced ?? []), ...(result?.violations.forbidden ?? [])].map(String),
  );
  const idle = idleRules(market);
  /** @param {string} text */
  const warning = (text) => h("small", { className: "idle" }, text);
  const items = [
    ...idle.map((rule) => () => ruleItem(rule, warning(sentence(`Not in use: ${rule.idle}`)))),
    ...market.rules
      .filter((rule) => !rule.idle)
      .map((rule) => () => {
        const terms = `${rule.weight === 1 ? "" : `, weight ${rule.weight}`}${rule.hard ? ", never to be broken" : ""}`;
        return ruleItem(rule, terms, broken.has(String(rule.pair)) && warning("Broken."));
      }),
  ];
  pagedList(byId("rule-list"), "li", items, (item) => item(), RULES_AT_FIRST);
  const reasons = idle
    .slice(0, 3)
    .map(({ pair, idle: reason }) => sentence(`${pair.join(" and ")}: ${reason}`));
  fill(
    byId("idle-rules"),
    [`${counted(idle.length, "rule")} could not be applied.`, ...reasons].join(" "),
  ).hidden = idle.length === 0;
}

/** @param {Market} market */
export function offerNames({ sides }) {
  ["first", "second"].forEach((which, k) => {
    const side = sides[k] ?? sides[0];
    byId(`${which}-label`).textContent = side.name || ["Name", "With"][k];
    const names = fill(byId(`${which}-names`));
    for (const { name } of side.agents) names.append(h("option", { value: name }));
  });
}

export function watchRules() {
  const form = /** @type {HTMLFormElement} */ (byId("new-rule"));
  form.onsubmit = (event) => {
    event.preventDefault();
    const [first, second] = [...new FormData(form).values()].map(String);
    proposeRule([first, second], /** @type {Kind} */ (event.submitter?.getAttribute("value") ?? "forced"));
    form.reset();
  };
}

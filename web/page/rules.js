// The list of rules. Those that the user made are kept by name, and so outlive every new reading of the files.

import { byId, counted, fill, h } from "./dom.js";
import { ruleTag } from "./result.js";

/** @import { Kind, OwnRule, Pair, Scene } from "./types.js" */

/** @param {OwnRule[]} rules */
function idleRules(rules) {
  return rules.filter(({ kind, idle }) => idle && kind !== "lifted");
}

/**
 * The user's rules after a change. Taking away the rule of a file is one of them too.
 * @param {OwnRule[]} own
 * @param {Pair} pair
 * @param {Kind | null} kind
 * @returns {OwnRule[]}
 */
export function withRule(own, pair, kind) {
  const others = own.filter((rule) => rule.pair[0] !== pair[0] || rule.pair[1] !== pair[1]);
  const undoesOwn = kind === null && others.length < own.length;
  return undoesOwn ? others : [...others, { kind: kind ?? "lifted", pair, idle: "" }];
}

/**
 * @param {Scene} scene
 * @param {(pair: Pair) => void} remove
 */
export function showRules({ rules, own }, remove) {
  /**
   * @param {{ kind: string, pair: Pair }} rule
   * @param {string | Node} notes
   */
  const item = (rule, notes) => {
    const names = rule.pair.join(" and ");
    const ariaLabel = `Remove the rule for ${names}`;
    const button = h("button", { type: "button", ariaLabel, onclick: () => remove(rule.pair) }, "×");
    return h("li", {}, ruleTag(rule), h("span", {}, names, notes), button);
  };
  const idle = idleRules([...own, ...rules]);
  fill(
    byId("rule-list"),
    ...idle.map((rule) => item(rule, h("small", { className: "idle" }, `Not in use: ${rule.idle}.`))),
    ...rules
      .filter((rule) => !rule.idle)
      .map((rule) =>
        item(rule, `${rule.weight === 1 ? "" : `, weight ${rule.weight}`}${rule.hard ? ", hard" : ""}`),
      ),
  );
  const reasons = idle.map(({ pair, idle: reason }) => `${pair.join(" and ")}: ${reason}.`);
  const count = `${counted(idle.length, "rule")} could not be applied.`;
  fill(byId("idle-rules"), [count, ...reasons].join(" ")).hidden = idle.length === 0;
}

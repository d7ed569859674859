// The dialog for one person: moving them by hand, and why they did no better.

import { ask } from "./api.js";
import { byId, fill, h, ordinal, pagedTable, row } from "./dom.js";
import { propose } from "./preview.js";
import { proposeRule } from "./rules.js";
import { scene } from "./session.js";
import { resultFields } from "./solving.js";
import { withRule } from "./work.js";

/** @import { Market, Pair, Story, Work } from "./types.js" */

const REFUSALS_AT_FIRST = 5;
const IMPOSSIBLE = ["not_listed", "excluded", "no_places"];

/**
 * A move is a rule. It replaces those that hold either of the two elsewhere, if they have room for only one.
 * @param {Work} work
 * @param {Market} market
 * @param {Pair} pair
 */
function withMove(work, { sides, rules }, pair) {
  /** @param {number} end */
  const isSingle = (end) =>
    (sides[end] ?? sides[0]).agents.find(({ name }) => name === pair[end])?.capacity === 1;
  /** @type {(other: Pair, end: number) => boolean} */
  const holds = (other, end) =>
    (sides.length === 1 ? other.includes(pair[end]) : other[end] === pair[end]) && isSingle(end);
  const replaced = rules.filter(
    (rule) => rule.kind === "forced" && (holds(rule.pair, 0) || holds(rule.pair, 1)),
  );
  return withRule(
    replaced.reduce((own, rule) => withRule(own, rule.pair, null), work),
    pair,
    "forced",
  );
}

/** @param {string} name One of those who are placed. */
export async function showPerson(name) {
  const shown = scene();
  const market = /** @type {Market} */ (shown.reading?.market);
  const end = market.applicants;
  const dialog = /** @type {HTMLDialogElement} */ (byId("person-dialog"));
  /** @type {(label: string, action: () => void, className?: string) => HTMLElement} */
  const button = (label, action, className = "") =>
    h("button", { type: "button", className, onclick: () => (dialog.close(), action()) }, label);
  /** @param {string} other */
  const move = (other) =>
    propose(`Put ${name} with ${other}`, (work) =>
      withMove(work, market, end === 0 ? [name, other] : [other, name]),
    );

  const pairs = (shown.result?.matching ?? []).filter((pair) =>
    market.sides.length === 1 ? pair.includes(name) : pair[end] === name,
  );
  const ruleButtons = pairs.flatMap((pair) => {
    const other = pair[0] === name && end === 0 ? pair[1] : pair[0];
    const rule = market.rules.find((own) => String(own.pair) === String(pair));
    return [
      rule
        ? button(`Remove the rule for ${other}`, () => proposeRule(pair, null))
        : button(`Keep with ${other}`, () => proposeRule(pair, "forced")),
      rule?.kind !== "forbidden" && button(`Keep apart from ${other}`, () => proposeRule(pair, "forbidden")),
    ];
  });
  const target = h("input", { required: true, autocomplete: "off" });
  target.setAttribute("list", end === 0 ? "second-names" : "first-names");
  const form = h(
    "form",
    { className: "actions" },
    h("label", {}, "Put with ", target),
    h("button", {}, "See who would move"),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    dialog.close();
    move(target.value.trim());
  };
  const why = h("div", { role: "status" });
  fill(
    dialog,
    h(
      "div",
      { className: "bar" },
      h("h2", { id: "person-title" }, name),
      button("Close", () => {}),
    ),
    why,
    form,
    h("div", { className: "actions" }, ...ruleButtons),
  );
  dialog.showModal();

  /** @type {Story | Error} */
  const story = await ask("agent", [
    ...resultFields(shown),
    ["agent", new File([name], "agent")],
    ["side", String(end)],
  ]).catch((error) => error);
  if (story instanceof Error) return void fill(why, story.message);
  const table = pagedTable(
    ["Would rather have", "Why not", "Move"],
    story.refusals,
    ({ choice, rank, cause, text }) =>
      row(
        h("span", {}, choice, h("small", {}, ordinal(rank))),
        text,
        !IMPOSSIBLE.includes(cause) && button("Try it", () => move(choice), "link"),
      ),
    REFUSALS_AT_FIRST,
  );
  fill(why, h("p", {}, story.text), story.refusals.length > 0 && table);
}

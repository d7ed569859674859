// The second step: a few plain questions, each reply with its effect on this data.

import { ask } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { STABILITY } from "./result.js";
import { edit, watchForStop } from "./session.js";
import { fieldsOf, valuesOf, withValue } from "./work.js";

/** @import { Market, Result, Work } from "./types.js" */
/** @typedef {{ label: string, isChosen: boolean, apply: (work: Work) => Work }} Reply */
/** @typedef {{ name: string, title: string, help: string, replies: Reply[] }} Question */

const TRIAL_SECONDS = 2;

/** @type {WeakMap<Work, Map<string, string>>} By the options that a reply leads to. */
const effects = new WeakMap();

/**
 * @param {Work} work
 * @param {Market} market
 * @returns {Question[]}
 */
function questionsOf(work, market) {
  const questions = market.questions.map(({ option, title, help, replies }) => {
    const chosen = valuesOf(work, option)[0] ?? "";
    const offered = replies.some(({ value }) => value === chosen)
      ? replies
      : [...replies, { value: chosen, label: `As it was saved (${chosen})` }];
    /** @type {(reply: (typeof replies)[0]) => Reply} */
    const replyOf = ({ value, label }) => ({
      label,
      isChosen: value === chosen,
      apply: (own) => withValue(own, option, value),
    });
    return { name: option, title, help, replies: offered.map(replyOf) };
  });
  /** @type {(label: string, keeps: boolean) => Reply} */
  const keeping = (label, keeps) => ({
    label,
    isChosen: work.keeps === keeps,
    apply: (own) => ({ ...own, keeps }),
  });
  const replies = [keeping("Yes, move as few people as possible", true), keeping("No, start afresh", false)];
  return work.matching
    ? [
        { name: "keeps", title: "Do people know of the last result already?", help: "", replies },
        ...questions,
      ]
    : questions;
}

/**
 * @param {Work} work
 * @returns {Promise<string | undefined>} Nothing if it was stopped.
 */
async function effectOf(work) {
  const isStopped = watchForStop();
  /** @type {Result | string | null} */
  const result = await ask("solve", [...fieldsOf(work), ["time-limit", String(TRIAL_SECONDS)]]).catch(
    (error) => error.message,
  );
  if (isStopped() || result === null) return undefined;
  if (typeof result === "string") return result;
  const moves = result.moves ? ` · ${result.moves.length} would move` : "";
  return `${result.outline}${moves}${result.status === "feasible" ? " (after a short search)" : ""}`;
}

/**
 * One after another, the chosen replies first, until the user does anything else.
 * @param {Work} work
 * @param {[Reply, HTMLElement][]} slots
 */
async function showEffects(work, slots) {
  const known = effects.get(work) ?? new Map();
  effects.set(work, known);
  for (const [reply, slot] of slots.sort(([a], [b]) => Number(b.isChosen) - Number(a.isChosen))) {
    const tried = reply.isChosen ? work : reply.apply(work);
    const key = JSON.stringify([tried.options, tried.keeps]);
    const effect = known.get(key) ?? (slot.isConnected ? await effectOf(tried) : undefined);
    if (effect === undefined) return;
    known.set(key, effect);
    slot.textContent = effect;
  }
}

/**
 * @param {Work} work
 * @param {Market} market
 */
export function showQuestions(work, market) {
  /** @type {[Reply, HTMLElement][]} */
  const slots = [];
  const boxes = questionsOf(work, market).map(({ name, title, help, replies }) => {
    const lines = replies.map((reply, k) => {
      const effect = h("small", { className: "effect" }, "…");
      slots.push([reply, effect]);
      const input = h("input", {
        type: "radio",
        name,
        id: `${name}-${k}`,
        checked: reply.isChosen,
        onchange: () => edit(reply.apply),
      });
      return h("label", { className: "reply" }, input, h("span", {}, reply.label), effect);
    });
    return h(
      "fieldset",
      { className: "card" },
      h("legend", {}, title),
      help && h("p", { className: "quiet" }, help),
      ...lines,
    );
  });
  const hasHelp = market.questions.some(({ help }) => help);
  fill(
    byId("questions"),
    ...boxes,
    market.has_stability && !hasHelp && h("p", { className: "quiet" }, STABILITY),
  );
  showEffects(work, slots);
}

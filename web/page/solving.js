// Searching in stages, each longer than the last, so that there is soon a checked matching to show and to keep.

import { ask } from "./api.js";
import { byId } from "./dom.js";
import { act, amend, push, scene, watchForStop } from "./session.js";
import { fieldsOf, valuesOf } from "./work.js";

/** @import { Fields, Result, Scene, Work } from "./types.js" */

const USUAL_SECONDS = 60;
const FIRST_STAGE_SECONDS = 2;
const STAGE_GROWTH = 5;
const BUSY_AFTER_MS = 250;

/** @param {Work} work */
export function secondsFor(work) {
  return Number(valuesOf(work, "time-limit")[0] ?? USUAL_SECONDS);
}

/**
 * Shows the bar with the stop button while `task` runs.
 * @template T
 * @param {(say: (text: string) => void) => Promise<T>} task
 */
export async function whileBusy(task) {
  /** @param {string} text */
  const say = (text) => void (byId("progress").textContent = text);
  say("Working…");
  const timer = setTimeout(() => (byId("busy").hidden = false), BUSY_AFTER_MS);
  try {
    return await task(say);
  } finally {
    clearTimeout(timer);
    byId("busy").hidden = true;
  }
}

/**
 * A stage that was stopped early may have less than the one before.
 * @param {Result} later
 * @param {Result} earlier
 */
function isWorse(later, earlier) {
  if (!earlier.matching || later.status === "optimal" || later.status === "infeasible") return false;
  if (!later.matching) return true;
  /** @param {Result} result */
  const scores = (result) => [
    -(result.matching?.length ?? 0),
    result.objective ?? 0,
    ...result.preferences.map(({ value }) => (typeof value === "number" ? value : 0)),
  ];
  const before = scores(earlier);
  const differences = scores(later).map((score, k) => score - before[k]);
  return (differences.find((difference) => difference !== 0) ?? 0) > 0;
}

/**
 * @param {Work} work
 * @param {(best: Result, isFinal: boolean) => void} onBest Called after each stage.
 * @param {(text: string) => void} say
 */
export async function search(work, onBest, say = () => {}) {
  const isStopped = watchForStop();
  const start = performance.now();
  const seconds = () => (performance.now() - start) / 1000;
  /** @type {Result | undefined} */
  let best;
  const tell = () =>
    say(
      `${seconds().toFixed(0)} s: ${best?.matching ? "the best so far is shown, and the search goes on" : "searching"}`,
    );
  for (let stage = FIRST_STAGE_SECONDS, isFinal = false; !isFinal; stage *= STAGE_GROWTH) {
    const left = Math.max(secondsFor(work) - seconds(), 0);
    const isLast = 2 * stage > left;
    /** @type {Result | null} */
    const found = await ask(
      "solve",
      [...fieldsOf(work), ["time-limit", String(isLast ? left : stage)]],
      tell,
    );
    if (found && !(best && isWorse(found, best))) best = found;
    if (!best) throw new Error("Stopped before any matching was found.");
    isFinal = isLast || isStopped() || best.status === "optimal" || best.status === "infeasible";
    onBest(best, isFinal);
    tell();
  }
}

/**
 * The scene with a result, whose matching is then the one that the work has.
 * @param {Scene} before
 * @param {Result} result
 * @param {string} title
 * @returns {Scene}
 */
export function withResult(before, result, title) {
  const work = { ...before.work, matching: result.matching ?? before.work.matching };
  return { work, reading: before.reading, step: "adjust", result, solved: before.work, title };
}

export function allocate() {
  act(async () => {
    const before = scene();
    let isShown = false;
    /** @param {Result} best */
    const show = (best) => {
      (isShown ? amend : push)(withResult(before, best, "Since the last result"));
      if (!isShown) byId("verdict").focus();
      isShown = true;
    };
    await whileBusy((say) => search(before.work, show, say));
  });
}

/**
 * The shown matching, with what is known of it.
 * @param {Scene} shown
 * @returns {Fields}
 */
export function resultFields({ work, solved, result }) {
  const preferences = result?.preferences ?? [];
  return [
    ...fieldsOf(solved ?? work),
    ["matching", new File([JSON.stringify(result?.matching)], "matching")],
    ["bound", String(result?.bound ?? "")],
    ...preferences.map(({ bound }) => /** @type {Fields[0]} */ (["preference-bound", String(bound ?? 0)])),
    ["proved", String(preferences.filter(({ proved }) => proved).length)],
    ["lottery", result?.lottery ? "yes" : ""],
    ["steadied", result?.steadied ?? ""],
  ];
}

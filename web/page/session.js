// What is on show, and how it came to be: one scene for each step that can be undone.

import { ask, stopAll } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { NO_WORK, fieldsOf } from "./work.js";

/** @import { Reading, Scene, Step, Work } from "./types.js" */

/** @type {Scene[]} */
const scenes = [{ work: NO_WORK, step: "check" }];
/** @type {Work} As it was last saved or opened. */
let saved = NO_WORK;
let queue = Promise.resolve();
let stops = 0;
let render = () => {};

export const scene = () => scenes[scenes.length - 1];
export const canUndo = () => scenes.length > 1;
export const isUnsaved = () => scene().work !== saved && scene().work.files.length > 0;

/** @param {Work} work */
export function markSaved(work) {
  saved = work;
}

/** @param {() => void} draw */
export function onChange(draw) {
  render = draw;
}

/** @param {unknown} error */
export function showError(error) {
  const lines = String(error instanceof Error ? error.message : error).split("\n");
  fill(byId("error"), ...lines.map((line) => h("p", {}, line))).hidden = false;
  byId("error").scrollIntoView({ block: "nearest" });
}

export function stop() {
  ++stops;
  stopAll();
}

/** Returns a test of whether anything has been stopped since. */
export function watchForStop() {
  const before = stops;
  return () => stops !== before;
}

/**
 * Actions run one after another, and a new one stops the search that is running.
 * @param {() => Promise<void> | void} action
 */
export function act(action) {
  stop();
  queue = queue.then(async () => {
    byId("error").hidden = true;
    document.body.ariaBusy = "true";
    try {
      await action();
    } catch (error) {
      showError(error);
    }
    document.body.ariaBusy = "false";
    render();
  });
}

/** @param {Scene} next */
export function push(next) {
  scenes.push(next);
  render();
}

/** @param {Partial<Scene>} changes Not a step of its own. */
export function amend(changes) {
  scenes[scenes.length - 1] = { ...scene(), ...changes };
  render();
}

export function undo() {
  if (canUndo()) scenes.pop();
}

/**
 * The work as the library reads it, which also tidies the names in its rules.
 * @param {Work} work
 * @param {Step} step
 * @returns {Promise<Scene>}
 */
export async function sceneOf(work, step) {
  if (work.files.length === 0) return { work, step: "check" };
  const reading = /** @type {Reading} */ (await ask("inspect", fieldsOf(work)));
  const rules = reading.market?.own.map(({ kind, pair }) => ({ kind, pair })) ?? work.rules;
  return { work: { ...work, rules }, reading, step: reading.market ? step : "check" };
}

/**
 * Reads the changed work. The result no longer belongs to it, but its matching stays as the one to compare with.
 * @param {(work: Work) => Work | Promise<Work>} change
 */
export function edit(change) {
  act(async () => {
    const { work, step } = scene();
    push(await sceneOf(await change(work), step === "adjust" ? "choose" : step));
  });
}

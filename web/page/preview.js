// A change to a result is tried first, and shown with who would move, before it is applied.

import { byId, fill, h, sentence } from "./dom.js";
import { movesOf } from "./result.js";
import { act, edit, push, scene, sceneOf, stop } from "./session.js";
import { search, withResult } from "./solving.js";

/** @import { Result, Scene, Work } from "./types.js" */

/**
 * @param {Scene} tried
 * @param {Scene} before
 */
function newlyIdle(tried, before) {
  /** @param {Scene} one */
  const reasons = ({ reading }) =>
    (reading?.market?.own ?? []).filter(({ kind }) => kind !== "lifted").map(({ idle }) => idle);
  return reasons(tried).filter((reason) => reason && !reasons(before).includes(reason));
}

/**
 * @param {string} title
 * @param {Work} work
 * @param {boolean} movesFew
 */
async function preview(title, work, movesFew) {
  const before = scene();
  const tried = await sceneOf(work, "choose");
  if (!tried.reading?.market) return push(tried);
  const dialog = /** @type {HTMLDialogElement} */ (byId("preview-dialog"));
  const body = h("div", { role: "status" }, "Working out who would move…");
  const apply = h("button", { type: "button", className: "primary", disabled: true }, "Apply");
  const few = h("input", { type: "checkbox", id: "moves-few", checked: movesFew });
  few.onchange = () => act(() => preview(title, work, few.checked));
  fill(
    dialog,
    h("h2", { id: "preview-title" }, title),
    ...newlyIdle(tried, before).map((reason) =>
      h("p", { className: "banner bent" }, sentence(`This rule cannot apply: ${reason}`)),
    ),
    body,
    h(
      "label",
      { className: "reply" },
      few,
      h("span", {}, "Move as few people as possible, rather than start afresh"),
    ),
    h(
      "div",
      { className: "actions" },
      apply,
      h("button", { type: "button", onclick: () => dialog.close() }, "Cancel"),
    ),
  );
  dialog.onclose = () => act(() => {});
  if (dialog.open) few.focus();
  else dialog.showModal();
  const trial = { ...tried, work: { ...tried.work, keeps: movesFew } };
  /** @type {(best: Result, isFinal: boolean) => void} */
  const show = (best, isFinal) => {
    fill(
      body,
      h("p", { className: best.falls_short ? "banner bent" : "banner" }, best.outcome),
      !isFinal && h("p", { className: "quiet" }, "This is the best so far, and the search goes on."),
      ...movesOf(best, "would"),
    );
    apply.disabled = !best.matching;
    apply.onclick = () => {
      stop();
      dialog.close();
      act(() => {
        const next = withResult(trial, best, title);
        push({ ...next, work: { ...next.work, keeps: before.work.keeps } });
        byId("verdict").focus();
      });
    };
  };
  await search(trial.work, show).catch((error) =>
    fill(body, h("p", { className: "banner bad" }, error.message)),
  );
}

/**
 * Where no result is on show, the change is simply made.
 * @param {string} title
 * @param {(work: Work) => Work} change
 */
export function propose(title, change) {
  const { step, result } = scene();
  if (step === "adjust" && result?.matching) act(() => preview(title, change(scene().work), true));
  else edit(change);
}

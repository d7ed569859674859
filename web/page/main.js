// Draws the scene, and ties the controls to their actions. All reading and matching is done by the library.

import { ask } from "./api.js";
import { showReading } from "./check.js";
import { showQuestions } from "./choose.js";
import { byId } from "./dom.js";
import { hasOwnUnsavedWork, loadExample, showFiles, watchFiles } from "./files.js";
import { showFrontier, trace } from "./frontier.js";
import { handOut, save } from "./handout.js";
import { showPeople } from "./people.js";
import { showQuotas } from "./quotas.js";
import { clearResult, showResult } from "./result.js";
import { idleRules, offerNames, showRules, watchRules } from "./rules.js";
import { act, amend, canUndo, onChange, scene, stop, undo } from "./session.js";
import { showSettings } from "./settings.js";
import { allocate } from "./solving.js";

/** @import { Role, Scene, Setting, Step } from "./types.js" */

/** @type {Step[]} */
const STEPS = ["check", "choose", "adjust"];

/** @type {{ options: Setting[], roles: Role[] }} */
let library = { options: [], roles: [] };
/** @type {Scene | undefined} */
let drawn;

/** @param {Scene} now */
function drawSteps({ step, work, reading, result }) {
  const isOpen = { check: true, choose: Boolean(reading?.market), adjust: Boolean(result) };
  for (const own of STEPS) {
    byId(own).hidden = own !== step;
    byId(`to-${own}`).toggleAttribute("disabled", !isOpen[own]);
    byId(`to-${own}`).ariaCurrent = own === step ? "step" : null;
  }
  byId("columns").hidden = step === "check";
  byId("welcome").hidden = Boolean(reading);
  byId("reading").hidden = !reading;
  byId("undo").toggleAttribute("disabled", !canUndo());
  byId("save").toggleAttribute("disabled", work.files.length === 0);
}

/** @param {Scene} now */
function drawMarket(now) {
  const { step, work, reading, title } = now;
  const market = reading?.market;
  if (!market || step === "check") return;
  const result = step === "adjust" ? now.result : undefined;
  offerNames(market);
  showRules(market, result);
  showQuotas(market, result);
  showFrontier(now);
  if (!result) {
    clearResult();
    return showQuestions(work, market);
  }
  showResult(market, result, title ?? "", idleRules(market).length > 0);
  if (result.matching) showPeople(market, result);
}

/** Drawing replaces elements, so the focus and the scrolling are carried over by their ids. */
function draw() {
  const now = scene();
  if (now === drawn) return;
  const focused = document.activeElement?.id ?? "";
  const scrolled = [...document.querySelectorAll(".scroll[id], .wide-scroll[id]")].map(
    ({ id, scrollTop, scrollLeft }) => ({ id, scrollTop, scrollLeft }),
  );
  drawSteps(now);
  showFiles(now.work);
  showSettings(library.options, now.work);
  if (now.reading && now.reading !== drawn?.reading) showReading(now.reading, library.roles);
  drawMarket(now);
  drawn = now;
  for (const { id, ...position } of scrolled) Object.assign(document.getElementById(id) ?? {}, position);
  const lost = focused && document.activeElement === document.body;
  if (lost)
    (
      document.getElementById(focused) ?? document.querySelector(".doubts .stops button, #go-on:enabled")
    )?.focus({ preventScroll: true });
}

/** @param {Step} step */
function go(step) {
  act(() => {
    amend({ step });
    byId(step === "adjust" ? "verdict" : `${step}-title`).focus();
  });
}

onChange(draw);
act(async () => {
  library = await ask("options", []);
  drawn = undefined;
});
watchFiles();
watchRules();
for (const step of STEPS) byId(`to-${step}`).onclick = () => go(step);
byId("go-on").onclick = () => go("choose");
byId("allocate").onclick = allocate;
byId("stop").onclick = stop;
byId("undo").onclick = () => act(undo);
byId("save").onclick = save;
byId("trace").onclick = trace;
for (const button of document.querySelectorAll("[data-download]"))
  button.addEventListener("click", () =>
    handOut(button.getAttribute("data-download") ?? "", button.hasAttribute("data-public")),
  );
window.addEventListener("beforeunload", (event) => hasOwnUnsavedWork() && event.preventDefault());
if (loadExample(new URLSearchParams(location.hash.slice(1)).get("example") ?? "")) allocate();

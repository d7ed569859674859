// The chart of the trade-off between rules and stability.

import { ask } from "./api.js";
import { byId, counted, fill, h, svg } from "./dom.js";
import { act, amend, push, scene } from "./session.js";
import { resultFields, secondsFor, whileBusy, withResult } from "./solving.js";
import { fieldsOf } from "./work.js";

/** @import { Point, Result, Scene } from "./types.js" */

const MOST_SECONDS = 20;

export function trace() {
  act(async () => {
    const { work } = scene();
    const seconds = String(Math.min(secondsFor(work), MOST_SECONDS));
    amend({ frontier: await whileBusy(() => ask("tradeoff", [...fieldsOf(work), ["time-limit", seconds]])) });
  });
}

/** @param {Point} point */
function choose({ matching }) {
  act(async () => {
    const before = scene();
    const result = await ask(
      "view",
      resultFields({ ...before, solved: before.work, result: /** @type {Result} */ ({ matching }) }),
    );
    push({ ...withResult(before, result, "At this point of the trade-off"), frontier: before.frontier });
    /** @type {SVGElement | null} */ (document.querySelector("circle.chosen"))?.focus();
  });
}

/** @param {Scene} shown */
export function showFrontier({ frontier, result, reading, step }) {
  const rules = reading?.market?.rules ?? [];
  byId("tradeoff").hidden = step !== "adjust" || rules.length === 0 || !reading?.market?.has_stability;
  byId("trace").hidden = Boolean(frontier?.complete);
  if (!frontier?.points.length) {
    fill(
      byId("frontier"),
      h(
        "p",
        { className: "quiet" },
        frontier ? "No matching was found." : "See how many blocking pairs each broken rule would save.",
      ),
    );
    return;
  }
  const { points } = frontier;
  const right = Math.max(points[points.length - 1].violations, 1);
  const top = Math.max(points[0].blocking_pairs, 1);
  /** @param {number} violations */
  const x = (violations) => 56 + (320 * violations) / right;
  /** @param {number} blocking */
  const y = (blocking) => 138 - (124 * blocking) / top;
  /** @param {number} most */
  const ticks = (most) => [...new Set([0, 1, 2, 3, 4].map((k) => Math.round((k * most) / 4)))];
  const shown = JSON.stringify(result?.matching);
  const dots = points.map((point) => {
    const label = `${counted(point.violations, "broken rule")}, ${counted(point.blocking_pairs, "blocking pair")}${point.proved ? "" : ", not proved"}`;
    const kind = `${point.proved ? "" : "unproved"} ${JSON.stringify(point.matching) === shown ? "chosen" : ""}`;
    const dot = svg(
      "circle",
      {
        cx: x(point.violations),
        cy: y(point.blocking_pairs),
        r: 7,
        class: kind,
        tabindex: 0,
        role: "button",
        "aria-label": label,
      },
      svg("title", {}, label),
    );
    dot.addEventListener("click", () => choose(point));
    dot.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      choose(point);
    });
    return dot;
  });
  const chart = svg(
    "svg",
    { viewBox: "0 0 400 186", role: "group", "aria-label": "Blocking pairs against broken rules" },
    svg("path", { class: "axis", d: "M42 6V150H392" }),
    svg("polyline", {
      class: "steps",
      points: points.map((p) => `${x(p.violations)},${y(p.blocking_pairs)}`).join(" "),
    }),
    ...ticks(right).map((value) => svg("text", { x: x(value), y: 165, "text-anchor": "middle" }, value)),
    ...ticks(top).map((value) => svg("text", { x: 36, y: y(value) + 4, "text-anchor": "end" }, value)),
    svg(
      "text",
      { x: 216, y: 182, "text-anchor": "middle" },
      rules.some(({ weight }) => weight !== 1) ? "Weight of broken rules" : "Broken rules",
    ),
    svg("text", { transform: "translate(11 78) rotate(-90)", "text-anchor": "middle" }, "Blocking pairs"),
    ...dots,
  );
  const note = frontier.complete
    ? ""
    : " Time ran out, so hollow points are not proved, and some may be missing.";
  fill(byId("frontier"), chart, h("p", { className: "quiet" }, `Choose a point to see its matching.${note}`));
}

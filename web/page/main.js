// The state of the page, and what each action does to it. All matching is done by the server.

import { ask, post } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { formFields, inputFields, showUnderstood, watchFiles } from "./files.js";
import { showFrontier } from "./frontier.js";
import { showPairDialog } from "./pair.js";
import { ruleTag, samePair, showPairs, showResult } from "./result.js";

/** @import { Fields, Kind, Market, Pair, Point, Result, Rule, Scene } from "./types.js" */

/** @type {Market | undefined} */
let market;
/** @type {Scene[]} The last is shown, and undo drops it. */
let scenes = [];
let job = "";
let queue = Promise.resolve();

const scene = () => scenes[scenes.length - 1];

/** @param {unknown} error */
function showError(error) {
  const lines = String(error instanceof Error ? error.message : error).split("\n");
  const hint = lines.some((line) => / --\w/.test(line));
  fill(
    byId("error"),
    ...lines.map((line) => h("p", {}, line)),
    hint &&
      h(
        "p",
        { className: "quiet" },
        "On this page, those options are the settings on the left, such as “Correct how it is read”.",
      ),
  ).hidden = false;
  if (hint && !market) /** @type {HTMLDetailsElement} */ (byId("correct")).open = true;
  byId("error").scrollIntoView({ block: "nearest" });
}

/**
 * Actions run one after another, and a new one stops the solve that is running.
 * @param {() => Promise<void>} action
 */
function act(action) {
  stop();
  queue = queue.then(() => {
    byId("error").hidden = true;
    return action().catch(showError).finally(render);
  });
}

function stop() {
  if (job) post("stop", [["job", job]]).catch(showError);
}

/**
 * @param {Rule[]} rules
 * @returns {Fields}
 */
function marketFields(rules) {
  /** @param {Kind} wanted */
  const ofKind = (wanted) =>
    rules.filter(({ kind }) => kind === wanted).map(({ pair, weight, hard }) => ({ pair, weight, hard }));
  const restrictions = JSON.stringify({ forced: ofKind("forced"), forbidden: ofKind("forbidden") });
  return [
    ["input", new File([market?.instance ?? ""], "rankings.json")],
    ["restrictions", new File([restrictions], "rules.json")],
  ];
}

/**
 * @param {string} name
 * @param {Pair[] | null | undefined} matching
 * @returns {Fields}
 */
function matchingField(name, matching) {
  return matching ? [[name, JSON.stringify(matching)]] : [];
}

/**
 * Asks a question that may take long, with progress and a stop button.
 * @param {string} question
 * @param {Fields} fields
 */
async function work(question, fields) {
  job = crypto.randomUUID();
  byId("progress").textContent = "Working…";
  const timer = setTimeout(() => (byId("busy").hidden = false), 250);
  try {
    return await ask(question, [...fields, ["job", job]], ({ progress, objective, bound }) => {
      const best =
        objective === bound
          ? "choosing among the best matchings"
          : `best so far ${objective}, and none below ${bound}`;
      // Proving that the fewest people move is not worth a wait.
      if (objective === bound && progress > 1 && fields.some(([name]) => name === "previous")) stop();
      byId("progress").textContent = `${progress.toFixed(0)} s: ${objective === null ? "searching" : best}`;
    });
  } finally {
    job = "";
    clearTimeout(timer);
    byId("busy").hidden = true;
  }
}

async function read() {
  market = undefined;
  scenes = [];
  const fields = inputFields();
  if (fields.length === 0) return;
  const found = /** @type {Market} */ (await ask("read", fields));
  market = found;
  scenes = [{ rules: found.rules, settings: [] }];
  showUnderstood(found);
  /** @type {HTMLDetailsElement} */ (byId("preview")).open = true;
  ["first", "second"].forEach((which, k) => {
    const side = found.sides[k] ?? found.sides[0];
    byId(`${which}-label`).textContent = side.name || ["Name", "With"][k];
    const names = fill(byId(`${which}-names`));
    for (const { name } of side.agents) names.append(h("option", { value: name }));
  });
  const preferences = [
    ["", "any"],
    ["egalitarian", "the best ranks overall"],
    ["regret", "the mildest worst rank"],
    ["size", "the most pairs"],
    ...found.sides
      .filter(() => found.sides.length === 2)
      .map(({ name }) => [`side:${name}`, `the best for ${name}`]),
  ];
  fill(
    /** @type {Element} */ (document.querySelector("[name=prefer]")),
    ...preferences.map(([value, label]) => h("option", { value }, label)),
  );
}

/**
 * After a change of rules, as few move as can, unless the user prefers something else.
 * @param {Rule[]} rules
 * @param {string} [title]
 */
async function solve(rules, title) {
  const { result: before, frontier } = scene();
  let settings = formFields("solving");
  if (title && before?.matching && settings.some(([name, value]) => name === "prefer" && value === "")) {
    settings = [
      ...settings.filter(([name]) => name !== "prefer"),
      ["prefer", "changes"],
      ...matchingField("previous", before.matching),
    ];
  }
  const result = /** @type {Result} */ (
    await work("solve", [...marketFields(rules), ...settings, ...matchingField("before", before?.matching)])
  );
  const sameQuestion = !title && String(settings) === String(scene().settings);
  scenes.push({
    rules,
    settings,
    result,
    frontier: sameQuestion ? frontier : undefined,
    change: before && { title: title ?? "Since the last matching", before },
  });
  /** @type {HTMLDetailsElement} */ (byId("preview")).open = false;
  render();
  byId("verdict").focus();
}

/**
 * @param {Pair} pair
 * @param {Kind | null} kind
 */
function setRule(pair, kind) {
  act(async () => {
    const rules = scene().rules.filter((rule) => market && !samePair(rule.pair, pair, market));
    if (kind) rules.push({ kind, pair, weight: 1, hard: false });
    const verb =
      kind === "forced" ? "Forcing" : kind === "forbidden" ? "Forbidding" : "Removing the rule for";
    // The server tidies the names, and refuses a rule that makes no sense.
    const checked = /** @type {Market} */ (await ask("read", marketFields(rules)));
    if (checked.rules.length < rules.length)
      throw new Error(`${pair.join(" and ")} do not both list each other, so they are never matched.`);
    if (scene().result) await solve(checked.rules, `${verb} ${pair.join(" and ")}`);
    else scenes.push({ ...scene(), rules: checked.rules });
  });
}

/** @type {import("./result.js").Choose} */
function choosePair(first, second) {
  const { rules, result } = scene();
  const rule = rules.find(
    ({ pair }) => market && first !== null && second !== null && samePair(pair, [first, second], market),
  );
  /** @type {Parameters<typeof showPairDialog>[2]} */
  const storyOf = (name, position) => {
    const side = String(market?.sides.length === 2 ? position : 0);
    return ask("agent", [
      ...marketFields(rules),
      ...matchingField("matching", result?.matching),
      ["agent", new File([name], "agent")],
      ["side", side],
    ]);
  };
  showPairDialog([first, second], rule?.kind, storyOf, setRule).catch(showError);
}

/** @param {Point} point */
function choosePoint(point) {
  act(async () => {
    const { rules, settings, result: before } = scene();
    const result = await ask("view", [
      ...marketFields(rules),
      ...settings,
      ...matchingField("matching", point.matching),
      ...matchingField("before", before?.matching),
    ]);
    scenes.push({
      ...scene(),
      result,
      change: before && { title: "At this point of the trade-off", before },
    });
    render();
    /** @type {SVGElement | null} */ (document.querySelector("circle.chosen"))?.focus();
  });
}

/** @param {string} what */
async function download(what) {
  const { rules, settings, result } = scene();
  /** @type {Fields} */
  const known = [
    ["bound", String(result?.bound ?? "")],
    ["preference-bound", String(result?.preference?.bound ?? "")],
    ["lottery", result?.lottery ? "1" : ""],
  ];
  const response = await post("export", [
    ...marketFields(rules),
    ...settings,
    ...known,
    ...matchingField("matching", result?.matching),
    ["what", what],
  ]);
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: what === "instance" ? "rankings-and-rules.json" : `matching.${what}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @type {Scene | undefined} */
let rendered;

function render() {
  for (const id of ["rules-box", "solve-box", "preview"]) byId(id).hidden = !market;
  byId("welcome").hidden = Boolean(market);
  if (!market) byId("result").hidden = true;
  if (!market || rendered === scene()) return;
  rendered = scene();
  const items = scene().rules.map((rule) => {
    const remove = h(
      "button",
      {
        type: "button",
        ariaLabel: `Remove the rule for ${rule.pair.join(" and ")}`,
        onclick: () => setRule(rule.pair, null),
      },
      "×",
    );
    const notes = `${rule.weight === 1 ? "" : `, weight ${rule.weight}`}${rule.hard ? ", hard" : ""}`;
    return h("li", {}, ruleTag(rule), h("span", {}, rule.pair.join(" and ") + notes), remove);
  });
  fill(byId("rule-list"), ...items);
  byId("undo").toggleAttribute("disabled", !scenes[scenes.length - 2]?.result);
  showResult(market, scene(), choosePair);
  showFrontier(scene(), choosePoint);
}

watchFiles(() => act(read));
byId("stop").onclick = stop;
byId("search").oninput = () => market && showPairs(market, scene(), choosePair);
byId("undo").onclick = () => act(async () => void (scenes.length > 1 && scenes.pop()));
byId("solving").onsubmit = (event) => {
  event.preventDefault();
  act(() => solve(scene().rules));
};
byId("new-rule").onsubmit = (event) => {
  event.preventDefault();
  const [first, second] = formFields("new-rule").map(([, name]) => String(name));
  setRule([first, second], /** @type {Kind} */ (event.submitter?.getAttribute("value") ?? "forced"));
  /** @type {HTMLFormElement} */ (byId("new-rule")).reset();
};
byId("trace").onclick = () =>
  act(async () => {
    const frontier = await work("tradeoff", [...marketFields(scene().rules), ...scene().settings]);
    scenes.push({ .../** @type {Scene} */ (scenes.pop()), frontier });
  });
for (const button of document.querySelectorAll("[data-download]")) {
  button.addEventListener("click", () =>
    download(button.getAttribute("data-download") ?? "").catch(showError),
  );
}

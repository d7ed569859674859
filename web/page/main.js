// The state of the page, and what each action does to it. All matching is done by the server.

import { ask, post } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { inputFields, showUnderstood, watchFiles } from "./files.js";
import { showFrontier } from "./frontier.js";
import { showPairDialog } from "./pair.js";
import { samePair, showPairs, showResult } from "./result.js";
import { showRules, withRule } from "./rules.js";
import { buildSettings, formFields } from "./settings.js";

/** @import { Fields, Kind, Market, OwnRule, Pair, Point, Result, Scene } from "./types.js" */

/** @type {Market | undefined} */
let market;
/** @type {Scene[]} The last is shown, and undo drops it. */
let scenes = [{ rules: [], own: [], settings: [] }];
/** @type {Fields} The files and the settings that `market` was read with. */
let inputs = [];
let job = "";
let queue = Promise.resolve();

const scene = () => scenes[scenes.length - 1];

/** @param {unknown} error */
function showError(error) {
  const lines = String(error instanceof Error ? error.message : error).split("\n");
  const namesSetting = lines.some((line) => line.includes("“"));
  fill(byId("error"), ...lines.map((line) => h("p", {}, line))).hidden = false;
  if (namesSetting && !market) /** @type {HTMLDetailsElement} */ (byId("correct")).open = true;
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
 * @param {OwnRule[]} own
 * @returns {Fields}
 */
function marketFields(own) {
  return [...inputs, ["own-rules", JSON.stringify(own)]];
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
  const { own } = scene();
  market = undefined;
  scenes = [
    { rules: [], own: own.map((rule) => ({ ...rule, idle: "no rankings have been read" })), settings: [] },
  ];
  inputs = inputFields();
  if (inputs.length === 0) return;
  const found = /** @type {Market} */ (await ask("read", marketFields(own)));
  market = found;
  scenes = [{ rules: found.rules, own: found.own, settings: [] }];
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
    ["listed", "the most wishes met"],
    ["egalitarian", "the best ranks overall"],
    ["regret", "the mildest worst rank"],
    ["size", "the most pairs"],
    ...found.sides
      .filter(() => found.sides.length === 2)
      .map(({ name }) => [`side:${name}`, `the best for ${name}`]),
  ];
  const prefer = /** @type {HTMLSelectElement} */ (document.querySelector("[name=prefer]"));
  const before = preferences.find(([value]) => value === prefer.dataset.chosen)?.[0] ?? "";
  fill(prefer, ...preferences.map(([value, label]) => h("option", { value }, label))).value = before;
  prefer.onchange = () => (prefer.dataset.chosen = prefer.value);
}

/**
 * After a change of rules, as few move as can, unless the user prefers something else.
 * @param {Result | undefined} before
 * @param {string} [title] Of the change of rules, whose scene this completes.
 */
async function solve(before, title) {
  const { rules, own, frontier } = scene();
  let settings = formFields("solving");
  if (title && before?.matching && settings.some(([name, value]) => name === "prefer" && value === "")) {
    settings = [
      ...settings.filter(([name]) => name !== "prefer"),
      ["prefer", "changes"],
      ...matchingField("previous", before.matching),
    ];
  }
  const result = /** @type {Result} */ (
    await work("solve", [...marketFields(own), ...settings, ...matchingField("before", before?.matching)])
  );
  const sameQuestion = !title && String(settings) === String(scene().settings);
  if (title) scenes.pop();
  scenes.push({
    rules,
    own,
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
    const changed = withRule(scene().own, pair, kind);
    // The server tidies the names, and says which rules cannot apply.
    const { rules, own } = market
      ? /** @type {Market} */ (await ask("read", marketFields(changed)))
      : { rules: [], own: changed };
    const verb = kind ? { forced: "Forcing", forbidden: "Forbidding" }[kind] : "Removing the rule for";
    const sameRules = JSON.stringify(rules) === JSON.stringify(scene().rules);
    const { result } = scene();
    scenes.push({ ...scene(), rules, own, ...(sameRules ? {} : { result: undefined, frontier: undefined }) });
    // The rule is on record before the solve, which may fail.
    if (result && !sameRules) await solve(result, `${verb} ${pair.join(" and ")}`);
  });
}

/** @type {import("./result.js").Choose} */
function choosePair(first, second) {
  const { rules, own, result } = scene();
  const rule = rules.find(
    ({ pair }) => market && first !== null && second !== null && samePair(pair, [first, second], market),
  );
  /** @type {Parameters<typeof showPairDialog>[2]} */
  const storyOf = (name, position) => {
    const side = String(market?.sides.length === 2 ? position : 0);
    return ask("agent", [
      ...marketFields(own),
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
    const { own, settings, result: before } = scene();
    const result = await ask("view", [
      ...marketFields(own),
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
  const { own, settings, result } = scene();
  /** @type {Fields} */
  const known = [
    ["bound", String(result?.bound ?? "")],
    ["preference-bound", String(result?.preference?.bound ?? "")],
    ["lottery", result?.lottery ? "1" : ""],
  ];
  const response = await post("export", [
    ...marketFields(own),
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
  for (const id of ["new-rule", "solve-box", "preview"]) byId(id).hidden = !market;
  byId("rules-box").hidden = !market && scene().own.length === 0;
  byId("welcome").hidden = Boolean(market);
  if (!market) byId("result").hidden = true;
  if (rendered === scene()) return;
  rendered = scene();
  showRules(scene(), (pair) => setRule(pair, null));
  if (!market) return;
  byId("undo").toggleAttribute("disabled", !scenes[scenes.length - 2]?.result);
  showResult(market, scene(), choosePair);
  showFrontier(scene(), choosePoint);
}

act(buildSettings);
watchFiles(() => act(read));
byId("stop").onclick = stop;
byId("search").oninput = () => market && showPairs(market, scene(), choosePair);
byId("undo").onclick = () => act(async () => void (scenes.length > 1 && scenes.pop()));
byId("solving").onsubmit = (event) => {
  event.preventDefault();
  act(() => solve(scene().result));
};
byId("new-rule").onsubmit = (event) => {
  event.preventDefault();
  const [first, second] = formFields("new-rule").map(([, name]) => String(name));
  setRule([first, second], /** @type {Kind} */ (event.submitter?.getAttribute("value") ?? "forced"));
  /** @type {HTMLFormElement} */ (byId("new-rule")).reset();
};
byId("trace").onclick = () =>
  act(async () => {
    const frontier = await work("tradeoff", [...marketFields(scene().own), ...scene().settings]);
    scenes.push({ .../** @type {Scene} */ (scenes.pop()), frontier });
  });
for (const button of document.querySelectorAll("[data-download]")) {
  button.addEventListener("click", () =>
    download(button.getAttribute("data-download") ?? "").catch(showError),
  );
}

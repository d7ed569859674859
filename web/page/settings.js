// The forms of settings, made from the library's table of options.

import { ask } from "./api.js";
import { byId, h } from "./dom.js";

/** @import { Fields, Setting } from "./types.js" */

/** These stay in view, and the rest fold away. */
const MAIN = ["relax", "prefer"];
/** @type {Record<string, string>} A page should answer sooner than a command does. */
const FIRST_VALUES = { "time-limit": "10", seed: "0" };

/** @param {Setting} setting */
function control({ name, words, labels, unset, numeric, flag }) {
  if (flag) return h("select", { name }, h("option", { value: "" }, "no"), h("option", { value: "yes" }, "yes"));
  if (words.length === 0) {
    const number = numeric ? { type: "number", min: "0", step: "any" } : {};
    return h("input", { name, placeholder: unset, defaultValue: FIRST_VALUES[name] ?? "", ...number });
  }
  const choices = words.map((value, k) => h("option", { value }, labels[k] ?? value));
  return h("select", { name }, unset !== "" && h("option", { value: "" }, unset), ...choices);
}

export async function buildSettings() {
  const { options } = /** @type {{ options: Setting[] }} */ (await ask("options", [["for", "page"]]));
  for (const setting of options) {
    const isMain = MAIN.includes(setting.name);
    const solving = isMain ? "main-settings" : "more-settings";
    const label = h("label", { className: isMain ? "wide" : "" }, `${setting.label} `, control(setting));
    byId(setting.reading ? "reading" : solving).append(label);
  }
}

/** @param {string} id */
export function formFields(id) {
  return /** @type {Fields} */ ([...new FormData(/** @type {HTMLFormElement} */ (byId(id)))]);
}

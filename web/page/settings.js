// The settings that fold away, made from the library's table of options.

import { byId, fill, h } from "./dom.js";
import { edit } from "./session.js";
import { valuesOf, withOptions } from "./work.js";

/** @import { Setting, Work } from "./types.js" */

/** The questions and the roles above the columns stand for these. */
const ASKED_ELSEWHERE = ["relax", "prefer", "unlisted", "size", "role-column", "columns"];
/** They are read with the files, but a coordinator thinks of them when allocating. */
const OF_PLACES = ["capacity", "minimum", "closable"];
/** @type {Record<string, string>} */
const UNSET = { "time-limit": "60", seed: "0", stability: "as suits the data" };

/**
 * @param {Setting} setting
 * @param {string} value
 */
function control({ name, words, labels, unset, numeric, flag }, value) {
  const id = `setting-${name}`;
  const blank = UNSET[name] ?? unset;
  if (words.length === 0 && !flag)
    return h("input", {
      id,
      name,
      value,
      placeholder: blank,
      ...(numeric ? { type: "number", min: "0", step: "any" } : {}),
    });
  const choices = flag
    ? [
        ["", "no"],
        ["yes", "yes"],
      ]
    : [["", blank], ...words.map((word, k) => [word, labels[k] ?? word])];
  return h(
    "select",
    { id, name },
    ...choices.map(([word, label]) => h("option", { value: word, selected: word === value }, label)),
  );
}

/**
 * @param {Setting} setting
 * @param {Work} work
 */
function field(setting, work) {
  const { name, flag, list } = setting;
  const input = control(setting, valuesOf(work, name).join(", "));
  input.onchange = () => {
    const values = (list ? input.value.split(",") : [input.value])
      .map((value) => value.trim())
      .filter(Boolean);
    edit((own) =>
      withOptions(
        own,
        (option) => option[0] === name,
        ...values.map((value) => (flag ? [name] : [name, value])),
      ),
    );
  };
  return h("label", {}, `${setting.label} `, input);
}

/**
 * @param {Setting[]} settings
 * @param {Work} work
 */
export function showSettings(settings, work) {
  const offered = settings.filter(({ name }) => !ASKED_ELSEWHERE.includes(name));
  /** @param {Setting} setting */
  const isOfReading = ({ name, reading }) => reading && !OF_PLACES.includes(name);
  fill(byId("reading-settings"), ...offered.filter(isOfReading).map((setting) => field(setting, work)));
  fill(
    byId("solving-settings"),
    ...offered.filter((setting) => !isOfReading(setting)).map((setting) => field(setting, work)),
  );
}

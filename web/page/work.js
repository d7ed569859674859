// The user's work: files, options, changes and the last matching. It is never altered, only replaced, which is
// what undo rests on.

import { ask, askBytes } from "./api.js";

/** @import { Fields, Kind, OwnQuota, OwnRule, Pair, Work } from "./types.js" */

/** @type {Work} */
export const NO_WORK = { files: [], options: [], rules: [], quotas: [], matching: null, keeps: false };

/** The options that may be given once for each trait. */
const TRAIT_RULES = ["same", "different", "spread", "mix"];

/**
 * @param {Work} work
 * @returns {Fields}
 */
export function fieldsOf({ files, options, rules, quotas, matching, keeps }) {
  const heads = files.map(({ name, role, title }) => ({ name, role, title }));
  const json = JSON.stringify({ banns: "work", format: 1, files: heads, options, rules, quotas, matching });
  /** @type {Fields} */
  const fields = [["work", new File([json], "the work")]];
  for (const { bytes } of files) fields.push(["file", new File([bytes], "file")]);
  return keeps && matching ? [...fields, ["keep", "yes"]] : fields;
}

/** @param {Work} work */
export function savedBytes(work) {
  return askBytes("save", fieldsOf(work));
}

/**
 * @param {File} file
 * @returns {Promise<Work>}
 */
export async function opened(file) {
  const { files, options, rules, quotas, matching } = await ask("open", [["work", file]]);
  /** @param {Work["files"][0] & { base64: string }} saved */
  const unpack = ({ name, role, title, base64 }) => {
    const bytes = new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]);
    return { name, role, title, bytes };
  };
  return { files: files.map(unpack), options, rules, quotas, matching, keeps: true };
}

/**
 * @param {Work} work
 * @param {string} name
 */
export function valuesOf(work, name) {
  return work.options.filter((option) => option[0] === name).map((option) => option[1] ?? "yes");
}

/**
 * @param {Work} work
 * @param {(option: string[]) => boolean} isDropped
 * @param {string[][]} added
 * @returns {Work}
 */
export function withOptions(work, isDropped, ...added) {
  return { ...work, options: [...work.options.filter((option) => !isDropped(option)), ...added] };
}

/**
 * An empty value takes the option away.
 * @param {Work} work
 * @param {string} name
 * @param {string} value
 */
export function withValue(work, name, value) {
  return withOptions(work, (option) => option[0] === name, ...(value ? [[name, value]] : []));
}

/**
 * A correction replaces the one that it would contradict.
 * @param {Work} work
 * @param {string[]} added
 */
export function withCorrection(work, added) {
  /** @param {string[]} option */
  const subject = ([name, value]) => {
    if (TRAIT_RULES.includes(name)) return `${name} ${value}`;
    if (name === "rename") return `${name} ${value}`;
    if (name === "read-as" || name === "where") return `${name} ${value.slice(0, value.lastIndexOf("="))}`;
    return name === "header" || name === "rows"
      ? `${name} ${value.slice(0, value.lastIndexOf(":") + 1)}`
      : name;
  };
  return withOptions(work, (option) => subject(option) === subject(added), added);
}

/**
 * Taking away the rule of a file is one of the user's own too.
 * @param {Work} work
 * @param {Pair} pair
 * @param {Kind | null} kind
 * @returns {Work}
 */
export function withRule(work, pair, kind) {
  const others = work.rules.filter((rule) => rule.pair[0] !== pair[0] || rule.pair[1] !== pair[1]);
  const undoesOwn = kind === null && others.length < work.rules.length;
  /** @type {OwnRule} */
  const added = { kind: kind ?? "lifted", pair };
  return { ...work, rules: undoesOwn ? others : [...others, added] };
}

/**
 * @param {Work} work
 * @param {OwnQuota["kind"]} kind
 * @param {string} name
 * @param {number | null} number Null goes back to what the files say.
 * @returns {Work}
 */
export function withQuota(work, kind, name, number) {
  const others = work.quotas.filter((quota) => quota.kind !== kind || quota.name !== name);
  return { ...work, quotas: number === null ? others : [...others, { kind, name, number }] };
}

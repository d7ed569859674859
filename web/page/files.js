// Giving, replacing and removing files, and opening saved work.

import { ask } from "./api.js";
import { exampleFile } from "./backend.js";
import { byId, fill, h } from "./dom.js";
import { act, amend, edit, isUnsaved, markSaved, push, scene, sceneOf } from "./session.js";
import { resultFields, withResult } from "./solving.js";
import { NO_WORK, fieldsOf, opened, withOptions } from "./work.js";

/** @import { Result, Scene, Work } from "./types.js" */

const ROLES = {
  input: "read as it comes",
  capacities: "holds capacities",
  restrictions: "holds rules",
  roster: "lists everyone",
  rooms: "has the rooms for friends",
};
/** @type {Record<string, string[]>} */
const EXAMPLES = {
  roommates: ["rooms.txt"],
  projects: ["applicants.csv", "places.csv"],
  supervisors: ["candidates.csv", "topics.csv", "supervisors.csv"],
};

/** @type {Work["files"] | undefined} The files of the example, which the user's own replace. */
let example;

/**
 * Every question sends the file again, so it is kept as it is now, whatever happens on the disk.
 * @param {File} file
 */
async function bytesOf(file) {
  return new Blob([await file.arrayBuffer()]);
}

/**
 * A late export takes over the name of the file that it replaces, and so its corrections.
 * @param {Work} work
 * @param {string} name
 * @param {File} file
 * @returns {Promise<Work>}
 */
async function withReplaced(work, name, file) {
  const late = { title: file.name === name ? undefined : file.name, bytes: await bytesOf(file) };
  const { options } = await ask("save", [
    ...fieldsOf(work),
    ["replaced", new File([name], "name")],
    ["late", file],
  ]);
  return {
    ...work,
    options,
    files: work.files.map((own) => (own.name === name ? { ...own, ...late } : own)),
  };
}

/**
 * @param {Work} work
 * @param {File[]} files
 */
async function withFiles(work, files) {
  let next = work.files === example ? NO_WORK : work;
  for (const file of files) {
    const same = next.files.find(({ name, title }) => file.name === name || file.name === title);
    next = same
      ? await withReplaced(next, same.name, file)
      : { ...next, files: [...next.files, { name: file.name, role: "input", bytes: await bytesOf(file) }] };
  }
  return next;
}

/**
 * The saved matching is shown as it is, if it still fits.
 * @param {File} file
 */
async function reopen(file) {
  const found = await sceneOf(await opened(file), "choose");
  const saved = /** @type {Result} */ ({ matching: found.work.matching });
  const result =
    saved.matching &&
    found.reading?.market &&
    (await ask("view", resultFields({ ...found, result: saved })).catch(() => null));
  push(result ? withResult(found, result, "") : found);
  markSaved(scene().work);
}

/** @param {File[]} files */
function add(files) {
  const saved = files.find(({ name }) => name.toLowerCase().endsWith(".banns"));
  if (saved) return act(() => reopen(saved));
  if (files.length === 0) return;
  edit((work) => withFiles(work, files));
  act(() => amend({ step: "check" }));
}

/** @param {string} name */
export function loadExample(name) {
  if (!Object.hasOwn(EXAMPLES, name)) return false;
  act(async () => {
    const work = await withFiles(NO_WORK, await Promise.all(EXAMPLES[name].map(exampleFile)));
    example = work.files;
    push(await sceneOf(work, "check"));
  });
  return true;
}

export const hasOwnUnsavedWork = () => isUnsaved() && scene().work.files !== example;

/**
 * With the corrections that name its tables.
 * @param {Scene} shown
 * @param {string} name
 */
function without({ work, reading }, name) {
  const labels = [
    name,
    ...(reading?.tables ?? []).filter(({ file }) => file === name).map(({ label }) => label),
  ];
  const rest = withOptions(work, ([, value]) => labels.some((label) => value?.startsWith(`${label}:`)));
  return { ...rest, files: work.files.filter((file) => file.name !== name) };
}

/**
 * @param {Work["files"][0]} file
 * @param {number} index
 */
function fileItem({ name, role, title = name }, index) {
  const options = Object.entries(ROLES).map(([value, label]) =>
    h("option", { value, selected: value === role }, label),
  );
  const select = h("select", { id: `file-${index}`, ariaLabel: `What ${title} holds` }, ...options);
  select.onchange = () =>
    edit((work) => ({
      ...work,
      files: work.files.map((own) => (own.name === name ? { ...own, role: select.value } : own)),
    }));
  const replace = () => {
    const picker = /** @type {HTMLInputElement} */ (byId("late-file"));
    picker.onchange = () => {
      const [file] = picker.files ?? [];
      picker.value = "";
      if (file) edit((work) => withReplaced(work, name, file));
    };
    picker.click();
  };
  return h(
    "li",
    {},
    h("span", { className: "file", title }, title),
    select,
    h(
      "button",
      { type: "button", ariaLabel: `Replace ${title} with a later export`, onclick: replace },
      "Replace",
    ),
    h(
      "button",
      { type: "button", ariaLabel: `Remove ${title}`, onclick: () => edit(() => without(scene(), name)) },
      "×",
    ),
  );
}

/** @param {Work} work */
export function showFiles(work) {
  fill(byId("file-list"), ...work.files.map(fileItem));
}

export function watchFiles() {
  const picker = /** @type {HTMLInputElement} */ (byId("files"));
  byId("choose-files").onclick = () => picker.click();
  picker.onchange = () => {
    add([...(picker.files ?? [])]);
    picker.value = "";
  };
  document.ondragover = (event) => {
    event.preventDefault();
    byId("drop").classList.add("over");
  };
  document.ondragleave = () => byId("drop").classList.remove("over");
  document.ondrop = (event) => {
    event.preventDefault();
    byId("drop").classList.remove("over");
    add([...(event.dataTransfer?.files ?? [])]);
  };
  const pasted = /** @type {HTMLTextAreaElement} */ (byId("paste"));
  byId("use-paste").onclick = () => {
    if (pasted.value.trim() === "") return;
    let number = 1;
    while (scene().work.files.some(({ name }) => name === `pasted ${number}`)) ++number;
    add([new File([pasted.value], `pasted ${number}`)]);
    pasted.value = "";
  };
  for (const button of document.querySelectorAll("[data-example]"))
    button.addEventListener("click", () => loadExample(button.getAttribute("data-example") ?? ""));
}

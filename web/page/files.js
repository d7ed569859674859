// The files that the user has given, and how they are to be read.

import { byId, fill, h, pagedTable, row } from "./dom.js";
import { formFields } from "./settings.js";

/** @import { Fields, Market } from "./types.js" */

const ROLES = { input: "rankings", capacities: "capacities", restrictions: "rules" };

/** @type {{ file: File, role: string }[]} */
let given = [];

/** @returns {Fields} Nothing until there are rankings. */
export function inputFields() {
  if (!given.some(({ role }) => role === "input")) return [];
  return [
    ...given.map(({ file, role }) => /** @type {Fields[0]} */ ([role, file])),
    ...formFields("reading"),
  ];
}

/** @param {() => void} changed */
export function watchFiles(changed) {
  function update() {
    fill(byId("file-list"), ...given.map(listItem));
    byId("correct").hidden = given.length === 0;
    changed();
  }

  /** @param {(typeof given)[0]} entry */
  function listItem(entry) {
    const options = Object.entries(ROLES).map(([value, label]) =>
      h("option", { value, selected: value === entry.role }, label),
    );
    const role = h("select", { ariaLabel: `What ${entry.file.name} holds` }, ...options);
    role.onchange = () => {
      entry.role = role.value;
      changed();
    };
    const remove = h("button", { type: "button", ariaLabel: `Remove ${entry.file.name}` }, "×");
    remove.onclick = () => {
      given = given.filter((other) => other !== entry);
      update();
    };
    return h(
      "li",
      {},
      h("span", { className: "file", title: entry.file.name }, entry.file.name),
      role,
      remove,
    );
  }

  let showsExample = false;
  /** @param {Iterable<File>} chosen */
  async function add(chosen, isExample = false) {
    // Every question sends the files again, so they are kept as they are now, whatever happens on the disk.
    const files = await Promise.all(
      [...chosen].map(async (file) => new File([await file.arrayBuffer()], file.name)),
    );
    if (showsExample || isExample) given = [];
    showsExample = isExample;
    for (const file of files) {
      const role = /capacit|places|quota/i.test(file.name)
        ? "capacities"
        : /^(rule|restriction)/i.test(file.name)
          ? "restrictions"
          : "input";
      given = [...given.filter((other) => other.file.name !== file.name), { file, role }];
    }
    update();
  }

  const picker = /** @type {HTMLInputElement} */ (byId("files"));
  byId("choose").onclick = () => picker.click();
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
    add(event.dataTransfer?.files ?? []);
  };

  const pasted = /** @type {HTMLTextAreaElement} */ (byId("paste"));
  let pastes = 0;
  byId("use-paste").onclick = () => {
    if (pasted.value.trim() === "") return;
    add([new File([pasted.value], `pasted ${++pastes}`)]);
    pasted.value = "";
  };
  for (const button of document.querySelectorAll("[data-example]")) {
    button.addEventListener("click", async () => {
      const names = button.getAttribute("data-example")?.split(" ") ?? [];
      /** @type {HTMLFormElement} */ (byId("reading")).reset();
      add(
        await Promise.all(names.map(async (name) => new File([await (await fetch(name)).blob()], name))),
        true,
      );
    });
  }
  byId("reading").onchange = changed;
  byId("reading").onsubmit = (event) => event.preventDefault();
}

/** @param {Market} market */
export function showUnderstood(market) {
  const tables = market.sides.map(({ name, agents }) => {
    const sized = agents.some(({ capacity }) => capacity !== 1);
    /** @param {string[]} tie */
    const spell = (tie) => tie.slice(0, 8).join(" = ") + (tie.length > 8 ? " = …" : "");
    return pagedTable(
      [name || "Name", sized ? "Places" : "", "Choices, best first"],
      agents,
      (agent) => {
        const list = agent.list.map(spell).join("  ›  ") + (agent.more > 0 ? `  ›  ${agent.more} more` : "");
        return row(agent.name, sized && agent.capacity, list);
      },
      8,
    );
  });
  const warnings = market.warnings.map((warning) => h("p", { className: "quiet" }, `Note: ${warning}.`));
  fill(byId("understood"), h("p", {}, market.understood), ...warnings, ...tables);
}

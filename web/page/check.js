// The first step: the user's own tables with a role above each column, and what is in doubt.

import { byId, counted, fill, h, pagedTable, row, sentence } from "./dom.js";
import { edit } from "./session.js";
import { withCorrection, withOptions } from "./work.js";

/** @import { Doubt, Market, Reading, Role, Table, Unused, Work } from "./types.js" */

const NAMES_IN_A_TIE = 8;
const LISTS_AT_FIRST = 8;
const UNUSED_AT_FIRST = 5;

/**
 * Choices and ratings count together, so those that are already there are given with the new one.
 * @param {Work} work
 * @param {Table} table
 * @param {string} letter
 * @param {Role} role
 */
function withRole(work, table, letter, role) {
  const start = `${table.label}:`;
  const isShared = role.word === "choice" || role.word === "rating";
  const letters = table.columns
    .filter((column) => column.letter === letter || (isShared && column.role === role.word))
    .map((column) => column.letter);
  /** @param {string[]} option */
  const isReplaced = ([name, value]) =>
    name === "read-as" &&
    (value.startsWith(`${start}${letter}=`) ||
      ((role.single || isShared) && value.startsWith(start) && value.endsWith(`=${role.word}`)));
  return withOptions(work, isReplaced, ["read-as", `${start}${letters.join("+")}=${role.word}`]);
}

/**
 * @param {Table} table
 * @param {number} index
 * @param {Role[]} roles
 */
function tableCard(table, index, roles) {
  const selects = table.columns.map(({ letter, heading, role }) => {
    const options = roles.map(({ word, label }) =>
      h("option", { value: word, selected: word === role }, label),
    );
    const select = h(
      "select",
      { id: `role-${index}-${letter}`, ariaLabel: `Role of ${heading || `column ${letter}`}` },
      ...options,
    );
    select.onchange = () => edit((work) => withRole(work, table, letter, roles[select.selectedIndex]));
    return select;
  });
  /**
   * @param {"th" | "td"} tag
   * @param {(Node | string)[]} contents
   */
  const line = (tag, contents) =>
    h(
      "tr",
      {},
      ...contents.map((content, k) =>
        h(tag, { className: table.columns[k].role === "ignore" ? "unread" : "" }, content),
      ),
    );
  const headings = table.columns.map(({ letter, heading }) =>
    h("span", { title: heading }, h("small", {}, letter), heading),
  );
  const grid = h(
    "table",
    { className: "sheet" },
    h("thead", {}, line("td", selects), line("th", headings)),
    h("tbody", {}, ...table.rows.map((cells) => line("td", cells))),
  );
  const more = table.more_columns > 0 ? ` ${counted(table.more_columns, "more column")} are not shown.` : "";
  return h(
    "div",
    { className: "card" },
    h("h3", {}, table.title),
    h(
      "p",
      { className: "quiet" },
      `${sentence(table.summary)} Change a role above its column if it is wrong.${more}`,
    ),
    h("div", { className: "wide-scroll", id: `table-${index}` }, grid),
  );
}

/**
 * @param {Doubt} doubt
 * @param {number} index
 */
function doubtItem({ place, text, mends, stops }, index) {
  const buttons = mends.map(({ label, options }, k) =>
    h(
      "button",
      {
        type: "button",
        id: `mend-${index}-${k}`,
        onclick: () => edit((work) => options.reduce(withCorrection, work)),
      },
      label,
    ),
  );
  return h(
    "li",
    { className: stops ? "stops" : "" },
    h("div", {}, sentence(text), place && h("small", {}, place)),
    h("div", { className: "actions" }, ...buttons),
  );
}

/** @param {Doubt[]} doubts */
function showDoubts(doubts) {
  const items = doubts.map(doubtItem);
  /** @type {[string, HTMLElement[]][]} */
  const lists = [
    ["To settle", items.filter((_, k) => doubts[k].stops)],
    ["Worth a look", items.filter((_, k) => !doubts[k].stops)],
  ];
  fill(
    byId("doubts"),
    ...lists
      .filter(([, own]) => own.length > 0)
      .flatMap(([title, own]) => [h("h3", {}, title), h("ul", { className: "doubts" }, ...own)]),
  );
}

/** @param {Unused[]} unused */
function showUnused(unused) {
  const table = pagedTable(
    ["Table", "What", "Why"],
    unused,
    ({ file, sheet, row: number, column, heading, why }) =>
      row(
        sheet ? `${file}, ${sheet}` : file,
        column ? `Column ${column}${heading ? `: ${heading}` : ""}` : `Row ${number}`,
        sentence(why),
      ),
    UNUSED_AT_FIRST,
  );
  fill(byId("unused"), ...(unused.length > 0 ? [h("h3", {}, "Not used"), table] : []));
}

/** @param {Reading["corrections"]} corrections */
function showCorrections(corrections) {
  const items = corrections.map(({ text, option }) => {
    const onclick = () => edit((work) => withOptions(work, (other) => String(other) === String(option)));
    return h(
      "li",
      {},
      h("span", {}, text),
      h("button", { type: "button", ariaLabel: `Take back: ${text}`, onclick }, "×"),
    );
  });
  fill(
    byId("corrections"),
    ...(items.length > 0 ? [h("h3", {}, "Your corrections"), h("ul", { className: "items" }, ...items)] : []),
  );
}

/** @param {Market} market */
function showLists(market) {
  /** @param {string[]} tie */
  const spell = (tie) =>
    tie.slice(0, NAMES_IN_A_TIE).join(" = ") + (tie.length > NAMES_IN_A_TIE ? " = …" : "");
  const tables = market.sides
    .filter(({ agents }) => agents.some(({ list }) => list.length > 0))
    .map(({ name, agents }) =>
      pagedTable(
        [name || "Name", "Choices, best first"],
        agents,
        (one) =>
          row(one.name, one.list.map(spell).join("  ›  ") + (one.more > 0 ? `  ›  ${one.more} more` : "")),
        LISTS_AT_FIRST,
      ),
    );
  fill(byId("lists"), ...tables);
}

/** @param {Market} market */
function headcount({ sides, applicants }) {
  const people = sides[applicants];
  if (sides.length === 1) return `${people.agents.length} people, to be paired with each other.`;
  const places = sides[1 - applicants];
  const room = places.agents.reduce((sum, { capacity }) => sum + capacity, 0);
  return `${people.agents.length} to place (${people.name}), and ${places.agents.length} to choose from (${places.name}), with room for ${room}.`;
}

/**
 * @param {Reading} reading
 * @param {Role[]} roles
 */
export function showReading({ tables, doubts, unused, corrections, market }, roles) {
  const open = doubts.filter(({ stops }) => stops).length;
  const words = market
    ? headcount(market)
    : `Please answer ${open === 1 ? "the question" : `the ${open} questions`} below first.`;
  fill(byId("understood"), words).className = market ? "banner" : "banner bent";
  byId("go-on").toggleAttribute("disabled", !market);
  showDoubts(doubts);
  showUnused(unused);
  showCorrections(corrections);
  fill(byId("tables"), ...tables.map((table, index) => tableCard(table, index, roles)));
  byId("lists-box").hidden = !market;
  if (market) showLists(market);
}

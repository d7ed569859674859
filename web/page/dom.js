// Building the page. Text only ever goes in as text, never as markup.

/** @typedef {Node | string | number | null | false | undefined} Child */

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {Element} E
 * @param {E} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  const fragment = document.createDocumentFragment();
  for (const child of children) {
    if (child !== null && child !== false && child !== undefined) {
      fragment.append(typeof child === "number" ? String(child) : child);
    }
  }
  parent.replaceChildren(fragment);
  return parent;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function h(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  fill(element, ...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return fill(element, ...children);
}

/**
 * Fills `parent` a page at a time, so that thousands of items stay quick.
 * @template T
 * @template {HTMLElement} E
 * @param {E} parent
 * @param {"li" | "div" | "tr"} tag Of its children.
 * @param {T[]} items
 * @param {(item: T) => HTMLElement} childOf
 * @param {number} page
 */
export function pagedList(parent, tag, items, childOf, page) {
  const LATER_PAGES = 4;
  const button = h("button", {
    type: "button",
    className: "link",
    onclick: () => extend(LATER_PAGES * page),
  });
  const more = h(tag, { className: "more" }, tag === "tr" ? h("td", { colSpan: 3 }, button) : button);
  let shown = 0;
  /** @param {number} count */
  function extend(count) {
    more.before(...items.slice(shown, (shown += count)).map((item) => childOf(item)));
    button.textContent = `Show more (${items.length - shown} left)`;
    if (shown >= items.length) more.remove();
  }
  fill(parent, more);
  extend(page);
  return parent;
}

/**
 * @template T
 * @param {string[]} headings
 * @param {T[]} items
 * @param {(item: T) => HTMLTableRowElement} rowOf
 * @param {number} page
 */
export function pagedTable(headings, items, rowOf, page) {
  const head =
    headings.length > 0 && h("thead", {}, h("tr", {}, ...headings.map((heading) => h("th", {}, heading))));
  return h("table", {}, head, pagedList(h("tbody"), "tr", items, rowOf, page));
}

/** @param {string} text A message of the library, which starts small and has no full stop. */
export function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");
}

/** @param {Child[]} cells */
export function row(...cells) {
  return h("tr", {}, ...cells.map((cell) => h("td", {}, cell)));
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} number */
export function ordinal(number) {
  return (
    number + (Math.floor((number % 100) / 10) === 1 ? "th" : (["th", "st", "nd", "rd"][number % 10] ?? "th"))
  );
}

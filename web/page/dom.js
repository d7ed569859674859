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
 * A table that shows its rows a page at a time, so that thousands stay quick.
 * @template T
 * @param {string[]} headings
 * @param {T[]} items
 * @param {(item: T) => HTMLTableRowElement} rowOf
 */
export function pagedTable(headings, items, rowOf, page = 50) {
  const body = h("tbody");
  const more = h("button", { type: "button", className: "link", onclick: () => extend(4 * page) });
  /** @param {number} count */
  function extend(count) {
    body.append(...items.slice(body.rows.length, body.rows.length + count).map(rowOf));
    more.hidden = body.rows.length === items.length;
    more.textContent = `Show more (${items.length - body.rows.length} left)`;
  }
  extend(page);
  const head = h("thead", {}, h("tr", {}, ...headings.map((heading) => h("th", {}, heading))));
  return h("div", {}, h("table", {}, head, body), more);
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

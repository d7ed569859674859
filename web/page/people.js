// Who is where: by place, in pairs, or as a timetable.

import { byId, fill, h, ordinal, pagedList, pagedTable, row } from "./dom.js";
import { showPerson } from "./person.js";
import { ruleTag } from "./rules.js";

/** @import { Market, Result } from "./types.js" */
/** @typedef {{ name: string, rank?: number | null, rule?: string }} Person Without a rank if none is to be shown. */
/** @typedef {{ title: string, note: string, people: Person[], isLeftOut?: boolean }} Group */

const GROUPS_AT_FIRST = 60;
const PEOPLE_AT_FIRST = 30;
const ALPHABET = new Intl.Collator(undefined, { numeric: true });

/** @param {string} text */
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * @param {Market} market
 * @param {Result} result
 * @returns {Group[]}
 */
function groupsOf({ sides, applicants, rules }, result) {
  const kinds = new Map(rules.map(({ pair, kind }) => [JSON.stringify(pair), kind]));
  /** @type {(pair: number, end: number) => Person} */
  const personOf = (pair, end) => ({
    name: result.matching?.[pair][end] ?? "",
    rank: result.shown_ranks[end] ? result.ranks[pair][end] : undefined,
    rule: kinds.get(JSON.stringify(result.matching?.[pair])),
  });
  const pairs = result.matching ?? [];
  if (sides.length === 1)
    return pairs.map((_, k) => ({ title: "", note: "", people: [personOf(k, 0), personOf(k, 1)] }));
  const places = sides[1 - applicants].agents;
  const members = new Map(places.map(({ name }) => [name, /** @type {Person[]} */ ([])]));
  pairs.forEach((pair, k) => members.get(pair[1 - applicants])?.push(personOf(k, applicants)));
  const closed = new Set(result.closed);
  return places.map(({ name, capacity }) => {
    const people = members.get(name) ?? [];
    return { title: name, note: closed.has(name) ? "closed" : `${people.length} of ${capacity}`, people };
  });
}

/**
 * Those who are left out come first.
 * @param {Market} market
 * @param {Result} result
 */
function sortedGroups(market, result) {
  const groups = groupsOf(market, result);
  const side = market.sides.length === 2 ? market.sides[market.applicants].name : undefined;
  const left = result.unmatched.filter((one) => one.side === side).map(({ agent }) => ({ name: agent }));
  for (const people of [left, ...groups.map((group) => group.people)])
    people.sort((a, b) => ALPHABET.compare(a.name, b.name));
  groups.sort((a, b) => ALPHABET.compare(a.title || a.people[0].name, b.title || b.people[0].name));
  return left.length > 0
    ? [{ title: "Not placed", note: String(left.length), people: left, isLeftOut: true }, ...groups]
    : groups;
}

/** @param {string} name */
function personButton(name) {
  return h("button", { type: "button", className: "link", onclick: () => showPerson(name) }, name);
}

/** @param {Person} person */
function personItem({ name, rank, rule }) {
  const choice =
    rank === null
      ? h("i", { className: "tag unlisted" }, "not listed")
      : rank !== undefined && h("small", {}, `${ordinal(rank)} choice`);
  return h("li", {}, personButton(name), rule && ruleTag(rule), choice);
}

/** @param {Group} group */
function groupCard({ title, note, people, isLeftOut }) {
  return h(
    "div",
    { className: isLeftOut ? "group left-out" : "group" },
    title && h("h4", {}, h("span", {}, title), h("small", {}, note)),
    pagedList(h("ul"), "li", people, personItem, PEOPLE_AT_FIRST),
  );
}

/**
 * @param {Result} result
 * @param {string} wanted Part of a name.
 */
function showTimetable({ timetable = [[]] }, wanted) {
  const found = timetable.slice(1).filter(([name]) => plain(name).includes(wanted));
  /** @param {string[]} cells */
  const rowOf = ([name, ...runs]) => row(personButton(name), ...runs);
  fill(byId("timetable"), found.length > 0 && pagedTable(timetable[0], found, rowOf, PEOPLE_AT_FIRST));
}

/**
 * @param {Market} market
 * @param {Result} result
 */
export function showPeople(market, result) {
  const groups = sortedGroups(market, result);
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  const draw = () => {
    const wanted = plain(search.value.trim());
    /** @param {Group} group */
    const narrowed = (group) => {
      if (plain(group.title).includes(wanted) && !group.isLeftOut) return [group];
      const people = group.people.filter(({ name }) => plain(name).includes(wanted));
      return people.length === 0 ? [] : [group.title ? { ...group, people } : group];
    };
    showTimetable(result, wanted);
    const found = wanted ? groups.flatMap(narrowed) : groups;
    if (found.length === 0) fill(byId("people"), h("p", { className: "quiet" }, "Nobody has that name."));
    else pagedList(byId("people"), "div", found, groupCard, GROUPS_AT_FIRST);
  };
  search.oninput = draw;
  draw();
}

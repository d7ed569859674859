// Editing how many each place and each supervisor takes.

import { byId, fill, h, pagedTable, row } from "./dom.js";
import { propose } from "./preview.js";
import { withQuota } from "./work.js";

/** @import { Market, OwnQuota, Result } from "./types.js" */

const ROWS_AT_FIRST = 40;
const LABELS = { capacity: "Most for", minimum: "Fewest for", limit: "Limit for" };

/**
 * @param {OwnQuota["kind"]} kind
 * @param {string} name
 * @param {number | null} number
 */
function numberBox(kind, name, number) {
  const label = `${LABELS[kind]} ${name}`;
  const id = `${kind}-${encodeURIComponent(name)}`;
  const input = h("input", {
    id,
    type: "number",
    min: "0",
    step: "1",
    ariaLabel: label,
    defaultValue: String(number ?? ""),
  });
  input.onchange = () => {
    if (!input.reportValidity()) return;
    const changed = input.value === "" ? null : input.valueAsNumber;
    input.value = input.defaultValue; // until the change is made
    propose(`${label}: ${changed ?? "as in the files"}`, (work) => withQuota(work, kind, name, changed));
  };
  return input;
}

/**
 * @param {Market} market
 * @param {Result | undefined} result
 */
export function showQuotas({ sides, applicants, supervisors, idle_quotas: idle }, result) {
  const places = sides[1 - applicants];
  if (!places) return void fill(byId("quotas"));
  const loads = new Map(result?.supervisors?.map(({ supervisor, filled }) => [supervisor, filled]));
  const ofPlaces = pagedTable(
    [places.name, "Fewest", "Most"],
    places.agents,
    ({ name, capacity, minimum }) =>
      row(name, numberBox("minimum", name, minimum), numberBox("capacity", name, capacity)),
    ROWS_AT_FIRST,
  );
  const ofSupervisors = pagedTable(
    ["Supervisor", "Limit"],
    supervisors,
    ({ name, capacity }) =>
      row(
        h("span", {}, name, loads.has(name) && h("small", {}, `has ${loads.get(name)}`)),
        numberBox("limit", name, capacity),
      ),
    ROWS_AT_FIRST,
  );
  fill(
    byId("quotas"),
    h("h3", {}, "Room in each place"),
    ...idle.map((reason) => h("p", { className: "idle" }, `A number of yours is not in use: ${reason}.`)),
    h("div", { className: "scroll", id: "room" }, ofPlaces),
    supervisors.length > 0 && h("div", { className: "scroll", id: "limits" }, ofSupervisors),
  );
}

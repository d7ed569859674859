// The dialog for one pair: its rule, and why each of the two did no better.

import { byId, fill, h, ordinal, pagedTable, row } from "./dom.js";

/** @import { Kind, Pair, Story } from "./types.js" */

/**
 * @param {(string | null)[]} names One for each side; null for the partner that someone lacks.
 * @param {Kind | undefined} rule What the pair has now.
 * @param {(name: string, position: number) => Promise<Story>} storyOf
 * @param {(pair: Pair, kind: Kind | null) => void} setRule
 */
export async function showPairDialog(names, rule, storyOf, setRule) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("pair-dialog"));
  /**
   * @param {string} label
   * @param {(string | null)[]} pair
   * @param {Kind | null} kind
   */
  const action = (label, pair, kind, className = "") => {
    const onclick = () => {
      dialog.close();
      setRule(/** @type {Pair} */ (pair), kind);
    };
    return h("button", { type: "button", className, onclick }, label);
  };
  const isPair = !names.includes(null);
  fill(
    dialog,
    h("h2", { id: "pair-title" }, names.filter(Boolean).join(" and ")),
    h(
      "div",
      { className: "actions" },
      isPair && rule !== "forced" && action("Force this pair", names, "forced"),
      isPair && rule !== "forbidden" && action("Forbid this pair", names, "forbidden"),
      rule && action("Remove its rule", names, null),
      h("button", { type: "button", onclick: () => dialog.close() }, "Close"),
    ),
  );
  const stories = names.map(() => dialog.appendChild(h("div")));
  dialog.showModal();
  for (const [position, name] of names.entries()) {
    if (name === null) continue;
    const story = await storyOf(name, position);
    const table = pagedTable(
      ["Would rather have", "Why not", ""],
      story.refusals.filter(({ cause }) => cause !== "not_listed" || story.refusals.length <= 20),
      ({ choice, rank, cause, text }) => {
        const possible = !["not_listed", "excluded", "no_places"].includes(cause);
        return row(
          h("span", {}, choice, h("small", {}, ordinal(rank))),
          text,
          possible && action("Force", position === 0 ? [name, choice] : [choice, name], "forced", "link"),
        );
      },
      5,
    );
    fill(
      stories[position],
      h("h3", {}, story.text),
      story.refusals.length > 0 ? table : h("p", { className: "quiet" }, "There is no better choice."),
    );
  }
}

// Files for the user: the handouts, and the saved work.

import { askBytes } from "./api.js";
import { h } from "./dom.js";
import { act, amend, markSaved, scene } from "./session.js";
import { resultFields } from "./solving.js";
import { savedBytes } from "./work.js";

/** @import { Fields } from "./types.js" */

const DOWNLOAD_MS = 60000;

/**
 * @param {Blob | null} bytes
 * @param {string} download
 */
function offer(bytes, download) {
  if (!bytes) return;
  const href = URL.createObjectURL(bytes);
  h("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/**
 * @param {string} extension
 * @param {boolean} isPublic
 */
export function handOut(extension, isPublic) {
  act(async () => {
    const { work } = scene();
    /** @type {Fields} */
    const audience = isPublic ? [["publish", "yes"]] : [];
    const bytes = await askBytes("export", [...resultFields(scene()), ["what", extension], ...audience]);
    offer(bytes, `${isPublic ? "to publish" : "allocation"}.${extension}`);
    if (isPublic && !work.keeps) amend({ work: { ...work, keeps: true } });
  });
}

export function save() {
  act(async () => {
    const { work } = scene();
    offer(await savedBytes(work), "allocation.banns");
    markSaved(work);
  });
}

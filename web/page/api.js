// Asking the library, wherever it runs.

import { call } from "./backend.js";

/** @import { Call, Fields, Progress } from "./types.js" */

/** @type {Set<Call>} */
const running = new Set();

/** Each that is running then gives what it has, which may be nothing. */
export function stopAll() {
  for (const one of running) one.stop();
}

/**
 * @param {string} question
 * @param {Fields} fields
 * @param {(progress: Progress) => void} onProgress
 * @returns {Promise<Blob | null>} Null if it was stopped with nothing.
 */
export async function askBytes(question, fields, onProgress = () => {}) {
  const one = call(question, fields, (line) => onProgress(JSON.parse(line)));
  running.add(one);
  try {
    return await one.answer;
  } finally {
    running.delete(one);
  }
}

/**
 * @param {string} question
 * @param {Fields} fields
 * @param {(progress: Progress) => void} [onProgress]
 */
export async function ask(question, fields, onProgress) {
  const bytes = await askBytes(question, fields, onProgress);
  const answer = bytes && JSON.parse(await bytes.text());
  if (answer && "error" in answer) throw new Error(answer.error);
  return answer;
}

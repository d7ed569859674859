// Asking the server.

/** @import { Fields, Progress } from "./types.js" */

const MOST_BYTES = 64 * 2 ** 20;

/**
 * @param {string} question
 * @param {Fields} fields
 */
export async function post(question, fields) {
  const body = new FormData();
  for (const [name, value] of fields) body.append(name, value);
  if (
    fields.reduce((sum, [, value]) => sum + (typeof value === "string" ? value.length : value.size), 0) >
    MOST_BYTES
  ) {
    throw new Error("The page takes at most 64 MiB; use the command line for this market.");
  }
  const headers = { "X-Banns-Token": location.hash.slice(1) };
  const response = await fetch(`api/${question}`, { method: "POST", headers, body }).catch(() => {
    throw new Error("Banns did not answer; run banns serve again.");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/**
 * The answer is the last line; those before it report progress.
 * @param {string} question
 * @param {Fields} fields
 * @param {(progress: Progress) => void} onProgress
 */
export async function ask(question, fields, onProgress = () => {}) {
  const response = await post(question, fields);
  const reader = /** @type {ReadableStream} */ (response.body)
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let pending = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    pending += chunk.value;
    if (!chunk.value.includes("\n")) continue;
    const lines = pending.split("\n");
    pending = lines.pop() ?? "";
    for (const message of lines.map((line) => JSON.parse(line))) {
      if ("error" in message) throw new Error(message.error);
      if (!("progress" in message)) return message;
      onProgress(message);
    }
  }
  throw new Error("Banns stopped before it answered; run banns serve again.");
}

// The back end that `banns serve` provides.

/** @import { Call, Fields } from "./types.js" */

const MOST_BYTES = 64 * 2 ** 20;
const TOKEN = location.hash.slice(1);

/**
 * @param {string} question
 * @param {Fields} fields
 */
async function post(question, fields) {
  const body = new FormData();
  for (const [name, value] of fields) body.append(name, value);
  const size = fields.reduce(
    (sum, [, value]) => sum + (typeof value === "string" ? value.length : value.size),
    0,
  );
  if (size > MOST_BYTES)
    throw new Error("The page takes at most 64 MiB; use the command line for these files.");
  const headers = { "X-Banns-Token": TOKEN };
  const response = await fetch(`api/${question}`, { method: "POST", headers, body }).catch(() => {
    throw new Error("Banns did not answer; run banns serve again.");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/**
 * The answer is the last line; those before it report progress.
 * @param {Response} response
 * @param {(line: string) => void} onProgress
 */
async function lastLine(response, onProgress) {
  const reader = /** @type {ReadableStream} */ (response.body)
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let pending = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    pending += chunk.value;
    if (!chunk.value.includes("\n")) continue;
    const lines = pending.split("\n");
    pending = lines.pop() ?? "";
    for (const line of lines) {
      if (!line.startsWith('{"progress"')) return new Blob([line]);
      onProgress(line);
    }
  }
  throw new Error("Banns stopped before it answered; run banns serve again.");
}

/**
 * @param {string} question
 * @param {Fields} fields
 * @param {(line: string) => void} onProgress
 * @returns {Call}
 */
export function call(question, fields, onProgress) {
  const job = crypto.randomUUID();
  const isLong = question === "solve" || question === "tradeoff";
  const started = post(question, [...fields, ["job", job]]);
  return {
    answer: started.then((response) => (isLong ? lastLine(response, onProgress) : response.blob())),
    stop: () => void started.then(() => (isLong ? post("stop", [["job", job]]) : null)).catch(() => {}),
  };
}

/** @param {string} name */
export async function exampleFile(name) {
  return new File([await (await fetch(name)).blob()], name);
}

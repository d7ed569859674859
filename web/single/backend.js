// The back end of the single file: the library in a worker. It takes the place of page/backend.js.

/** @import { Call, Fields } from "../page/types.js" */
/** @import { Reply } from "./types.js" */

/** A search that has not answered this long after a stop is ended by force. Without suspension it cannot hear one. */
const STOP_GRACE_MS = WebAssembly.Suspending ? 3000 : 300;
const KEPT = "Your work is kept, and can be saved.";
const NO_MEMORY = `This needs more memory than the browser gives. ${KEPT} Use shorter lists, or open it with the installed program.`;
const CANNOT_RUN = `Banns could not go on in this browser. ${KEPT} Try a current Chrome, Edge, Firefox or Safari.`;

/** @type {Worker | undefined} */
let worker;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @param {string} id */
const carried = (id) => document.getElementById(id)?.textContent ?? "";
const WORKER_ADDRESS = URL.createObjectURL(new Blob([carried("worker")], { type: "text/javascript" }));

/** Its memory goes with it, and the next question starts another. */
function dismiss() {
  worker?.terminate();
  worker = undefined;
}

/**
 * @param {Fields} fields
 * @param {(line: string) => void} onProgress
 * @param {Promise<null>} abandoned
 * @returns {Promise<Blob | null>}
 */
async function run(fields, onProgress, abandoned) {
  const packed = worker ? undefined : carried("engine");
  const own = (worker ??= new Worker(WORKER_ADDRESS));
  /** @type {Promise<Reply>} */
  const replied = new Promise((resolve) => {
    own.onmessage = ({ data }) =>
      data.kind === "progress" ? data.bytes.text().then(onProgress) : resolve(data);
    own.onerror = ({ message }) => resolve({ kind: "crashed", bytes: new Blob([message ?? ""]) });
  });
  own.postMessage({ fields, packed });
  const reply = await Promise.race([replied, abandoned]);
  if (reply?.kind === "answered") return reply.bytes;
  if (reply?.kind === "refused") throw new Error(await reply.bytes.text());
  dismiss();
  if (!reply) return null;
  throw new Error(reply.kind === "no memory" ? NO_MEMORY : `${CANNOT_RUN}\n${await reply.bytes.text()}`);
}

/**
 * @param {string} question
 * @param {Fields} fields
 * @param {(line: string) => void} onProgress
 * @returns {Call}
 */
export function call(question, fields, onProgress) {
  const isLong = question === "solve" || question === "tradeoff";
  /** @type {"waiting" | "running" | "over"} */
  let state = "waiting";
  let abandon = () => {};
  /** @type {Promise<null>} */
  const abandoned = new Promise((resolve) => (abandon = () => resolve(null)));
  const begin = () => {
    if (state === "over") return null;
    state = "running";
    return run([...fields, ["asks", question]], onProgress, abandoned).finally(() => (state = "over"));
  };
  const answer = queue.then(begin);
  queue = answer.catch(() => {});
  const stop = () => {
    if (!isLong) return;
    if (state === "running") worker?.postMessage("stop");
    state = "over";
    setTimeout(abandon, STOP_GRACE_MS);
  };
  return { answer, stop };
}

/** @param {string} name */
export async function exampleFile(name) {
  return new File([JSON.parse(carried("examples"))[name]], name);
}

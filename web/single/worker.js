// Runs the library, one question at a time. Emscripten's script, which defines `startEngine`, comes before this.
/* global startEngine */

/** @import { Engine, Question, Reply } from "./types.js" */

/** @type {Reply["kind"][]} As in entry.cpp. */
const OUTCOMES = ["answered", "refused", "no memory"];
const PAUSE_EVERY_MS = 100;

/** @type {Promise<Engine> | undefined} */
let engine;
let isStopped = false;
let nextPause = 0;

/** @param {Reply} reply */
const send = (reply) => postMessage(reply);

/**
 * A running worker gets no messages, and a page that is opened from a file shares no memory. So where the browser
 * can suspend WebAssembly, the search pauses now and then to hear a stop.
 */
async function listenForStop() {
  if (performance.now() < nextPause) return isStopped;
  const { port1, port2 } = new MessageChannel();
  await new Promise((resume) => {
    port1.onmessage = resume;
    port2.postMessage(null);
  });
  port1.close();
  nextPause = performance.now() + PAUSE_EVERY_MS;
  return isStopped;
}

const host = {
  /** @param {BlobPart} bytes */
  progress: (bytes) => send({ kind: "progress", bytes: new Blob([bytes]) }),
  /** @type {(bytes: BlobPart, outcome: number) => void} */
  answer: (bytes, outcome) => send({ kind: OUTCOMES[outcome], bytes: new Blob([bytes]) }),
};

/** @param {string} packed The WebAssembly, in gzip and base64. */
async function start(packed) {
  const bytes = new Blob([Uint8Array.from(atob(packed), (c) => c.charCodeAt(0))]);
  const wasmBinary = await new Response(
    bytes.stream().pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer();
  const compiled = await WebAssembly.compile(wasmBinary);
  const { Suspending, promising } = WebAssembly;
  /** @type {Engine["answer"]} */
  let answer = () => {};
  const library = await startEngine({
    host,
    instantiateWasm(imports, done) {
      if (Suspending) imports.env.is_stopped = new Suspending(listenForStop);
      return WebAssembly.instantiate(compiled, imports).then((instance) => {
        const plain = /** @type {Engine["answer"]} */ (instance.exports.answer);
        answer = promising ? promising(plain) : plain;
        done(instance);
      });
    },
  });
  return Object.assign(library, { answer });
}

/**
 * False if a failure has been reported.
 * @param {Engine} library
 * @param {Question["fields"][0]} field
 */
async function addField(library, [name, value]) {
  const names = [name, typeof value === "string" ? name : value.name].map((text) => new Blob([text]));
  const bytes = new Uint8Array(await new Blob([...names, value]).arrayBuffer());
  const address = library._malloc(bytes.length);
  if (address === 0) throw new RangeError("out of memory");
  library.HEAPU8.set(bytes, address);
  const isAdded = library._add_field(address, names[0].size, names[1].size, bytes.length);
  library._free(address);
  return isAdded;
}

/** @param {MessageEvent<Question | "stop">} message */
onmessage = async ({ data }) => {
  isStopped = data === "stop";
  if (data === "stop") return;
  try {
    const library = await (engine ??= start(data.packed ?? ""));
    for (const field of data.fields) if (!(await addField(library, field))) return;
    await library.answer();
  } catch (error) {
    send({ kind: error instanceof RangeError ? "no memory" : "crashed", bytes: new Blob([String(error)]) });
  }
};

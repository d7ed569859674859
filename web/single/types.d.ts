import type { Fields } from "../page/types.js";

export interface Question {
  fields: Fields;
  /** With the first question only. */
  packed?: string;
}

export interface Reply {
  kind: "progress" | "answered" | "refused" | "no memory" | "crashed";
  bytes: Blob;
}

export interface Engine {
  HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _free(address: number): void;
  _add_field(address: number, nameSize: number, fileSize: number, size: number): number;
  answer(): void | Promise<void>;
}

interface Settings {
  host: object;
  instantiateWasm(
    imports: { env: Record<string, Function> },
    done: (instance: WebAssembly.Instance) => void,
  ): unknown;
}

declare global {
  function startEngine(settings: Settings): Promise<Engine>;
  namespace WebAssembly {
    const Suspending: (new (imported: () => Promise<boolean>) => Function) | undefined;
    const promising: ((exported: () => void) => () => Promise<void>) | undefined;
  }
}

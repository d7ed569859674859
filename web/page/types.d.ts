// What the server answers.

export type Pair = [string, string];
export type Kind = "forced" | "forbidden";
export type Fields = [string, string | File][];

export interface Rule {
  kind: Kind;
  pair: Pair;
  weight: number;
  hard: boolean;
  /** Why it does not apply, if so. */
  idle: string;
}

export interface Market {
  understood: string;
  warnings: string[];
  ties: boolean;
  sides: { name: string; agents: { name: string; capacity: number; list: string[][]; more: number }[] }[];
  rules: Rule[];
  own: OwnRule[];
}

/** A rule that the user made. "lifted" takes away that of a file; `idle` says why it does not apply, if so. */
export interface OwnRule {
  kind: Kind | "lifted";
  pair: Pair;
  idle: string;
}

export interface Setting {
  name: string;
  label: string;
  unset: string;
  reading: boolean;
  numeric: boolean;
  flag: boolean;
  words: string[];
  labels: string[];
}

export interface Member {
  agent: string;
  side?: string;
}

export interface Result {
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  verdict: string;
  objective: number | null;
  bound: number | null;
  preference?: { by: string; bound: number };
  lottery?: { seed: number };
  matching: Pair[] | null;
  /** Null for a partner who is not listed. */
  ranks: [number | null, number | null][];
  shown_ranks: [boolean, boolean];
  worse_off?: number;
  unmatched: Member[];
  blocking_pairs: Pair[];
  violations: Record<Kind, Pair[]>;
  faults: { pair: Pair; text: string }[];
  choices: { side?: string; by_rank: number[]; alone: number; unlisted: number }[];
  places?: (Member & { filled: number; capacity: number })[];
  supervisors?: { supervisor: string; filled: number; capacity: number | null }[];
  closed?: string[];
  blocking_closures?: string[];
  moves?: (Member & { lost: string[]; gained: string[] })[];
}

export interface Story {
  text: string;
  refusals: { choice: string; rank: number; cause: string; text: string }[];
}

export interface Point {
  violations: number;
  blocking_pairs: number;
  proved: boolean;
  matching: Pair[];
}

export interface Frontier {
  complete: boolean;
  points: Point[];
}

export interface Progress {
  progress: number;
  objective: number | null;
  bound: number;
}

/** All that one step of undo restores. */
export interface Scene {
  /** All that apply: those of the files, under those of the user. */
  rules: Rule[];
  own: OwnRule[];
  /** The options that the result was solved with. */
  settings: Fields;
  result?: Result;
  frontier?: Frontier;
  change?: { title: string; before: Result };
}

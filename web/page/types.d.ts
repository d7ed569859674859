// What the library answers, and what the page keeps.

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
  sides: {
    name: string;
    agents: { name: string; capacity: number; minimum: number; list: string[][]; more: number }[];
  }[];
  /** Which of the sides is placed. */
  applicants: number;
  has_stability: boolean;
  supervisors: { name: string; capacity: number | null }[];
  /** All that apply: those of the files, under those of the user. */
  rules: Rule[];
  own: (OwnRule & { idle: string })[];
  idle_quotas: string[];
  questions: { option: string; title: string; help: string; replies: { value: string; label: string }[] }[];
}

export interface Table {
  title: string;
  file: string;
  /** What a correction calls it. */
  label: string;
  summary: string;
  columns: { letter: string; heading: string; role: string }[];
  more_columns: number;
  rows: string[][];
}

export interface Doubt {
  place: string;
  text: string;
  stops: boolean;
  mends: { label: string; options: string[][] }[];
}

/** A row, or a column with its heading, that holds something and has no effect. */
export interface Unused {
  file: string;
  sheet: string;
  row?: number;
  column?: string;
  heading?: string;
  why: string;
}

export interface Reading {
  unused: Unused[];
  tables: Table[];
  doubts: Doubt[];
  corrections: { text: string; option: string[] }[];
  market: Market | null;
}

export interface Role {
  word: string;
  label: string;
  single: boolean;
}

/** A rule that the user made. "lifted" takes away that of a file. */
export interface OwnRule {
  kind: Kind | "lifted";
  pair: Pair;
}

export interface OwnQuota {
  kind: "capacity" | "minimum" | "limit";
  name: string;
  number: number;
}

export interface Setting {
  name: string;
  label: string;
  unset: string;
  reading: boolean;
  numeric: boolean;
  list: boolean;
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
  outcome: string;
  aims: string;
  /** What it cost to move so few. */
  note: string;
  outline: string;
  falls_short: boolean;
  steadied: string;
  objective: number | null;
  bound: number | null;
  preferences: { value: number | number[]; bound: number | null; proved: boolean }[];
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
  supervisors?: { supervisor: string; filled: number; capacity: number | null }[];
  closed?: string[];
  /** The headings, and then a row for each person. */
  timetable?: string[][];
  without_company?: { agent: string; text: string }[];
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

export interface Call {
  /** Null if it was stopped with nothing. */
  answer: Promise<Blob | null>;
  stop(): void;
}

export interface Work {
  /** `title` is the name of a late export, which goes by that of the file that it replaced. */
  files: { name: string; role: string; title?: string; bytes: Blob }[];
  /** Each is a name and its values. */
  options: string[][];
  rules: OwnRule[];
  quotas: OwnQuota[];
  /** The last that was shown. */
  matching: Pair[] | null;
  /** People know of that matching, so as few as can be move from it. */
  keeps: boolean;
}

export type Step = "check" | "choose" | "adjust";

/** All that one step of undo restores. */
export interface Scene {
  work: Work;
  step: Step;
  reading?: Reading;
  result?: Result;
  /** The work that the result was found for, with the matching before it. */
  solved?: Work;
  /** Of the change that led to the result. */
  title?: string;
  frontier?: Frontier;
}

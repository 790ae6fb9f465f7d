// What passes between the page and its worker, and what the release puts in payload.js.

interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

interface Job {
  words: string[];
  files: NamedFile[];
}

interface Outcome {
  status: number;
  output: string;
  errors: string;
  written: NamedFile[];
}

type ToWorker = {
  wasm: string
}|Job;
type FromWorker = {
  activity: string
}|Outcome;

interface Settings {
  kind: string;
  operations: string[];
  goal: string;
  language: string;
  more: string;
}

interface Example extends Settings {
  title: string;
  files: Record<string, string>;
}

declare const payload: {
  version: string,
  /** As `espalier help --json` prints them. */
  choices: {goals: string[], languages: string[], kinds: Record<string, string[]>, operations: Record<string, string>},
  help: string,
  examples: Example[],
  /** A page that was opened as a file can load neither a worker nor a module, so both are text here. */
  worker: string,
  wasm: string,
};

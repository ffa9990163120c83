// What the server says. `src/serve` writes these.

type Path = (string | number)[];
type Position = { line: number; ch: number };

type Shape =
  | { kind: "quantity"; unit: string; help: string }
  | { kind: "number" | "word" | "text" | "prose" | "rows"; help: string }
  | { kind: "choice"; options: [string, string][] }
  | { kind: "table"; keys: Key[] }
  | { kind: "named" | "parts" | "list"; of: Shape }
  | { kind: "any"; among: Shape[] };

/** `usual` is its place among the keys that starters show. */
type Key = {
  name: string;
  label: string;
  shape: Shape;
  symbol?: string;
  required?: true;
  default?: string;
  usual?: number;
};
type Kind = { name: string; title: string; starter: string };
type Start = {
  folder: string;
  only: string | null;
  projects: { name: string; title: string | null }[];
  kinds: Kind[];
  keys: Key[];
};

/** A piece of the project's text. `typed` is what a field shows for it. */
type Written = { start: number; table: boolean; typed: string | null; within: [string | number, Written][] };
type Edit = { do: "set"; path: Path; typed: string } | { do: "add" | "remove"; path: Path };
type Stored = { text: string; version: string };
type Fault = { cause: string; remedy: string; where?: string; range?: [Position, Position]; path?: Path };

type Check = {
  id: string;
  description: string;
  comparison: string;
  utilisation: string;
  share: number;
  holds: boolean;
};
type Remark = { text: string; places: string[] };
type Results = {
  verdict: string;
  summary: string;
  groups: { id: string; title: string; checks: Check[] }[];
  reservations: Remark[];
  warnings: Remark[];
  defaults: Record<string, string>;
};
type Checked = { written: Written | null; results: Results | null; errors: Fault[] };

type Step = {
  id: string;
  description: string;
  line: string;
  clause: string | null;
  source: string | null;
  at: Position | null;
  path: Path | null;
  operands: number;
};
type Explanation = {
  place: string;
  check: (Check & { line: string; clause: string | null }) | null;
  steps: Step[];
  operands: Step[];
};

type Leaf = { key: string; width: number; height: number };
type Heading = { title: string; level: number; page: number; top: number };
type Spot = { id: string; bounds: [number, number, number, number] };

type Sized = {
  text: string | null;
  summary: string;
  found: { title: string; rows: string[][]; caveats: string[] }[];
  blocked: { title: string; best: string; obstacles: string[] }[];
};

type Earlier = "saved" | { file: { name: string; data: string } };
type Row = { subject: string; before: string; after: string; percent: string; holds: boolean | null; reasons: string };
type Comparison = {
  same: boolean;
  names: string[];
  verdicts: string[];
  doubts: string[];
  lists: { title: string; count: number; rows: Row[] }[];
  remarks: { title: string; messages: string[] }[];
};

type Answers = {
  start: Start;
  read: { stored: Stored | null; stale: boolean };
  save: { version: string | null };
  edit: { text: string };
  check: Checked;
  explain: Explanation;
  pages: { pages: Leaf[]; outline: Heading[]; flaws: string[] };
  page: { svg: string; spots: Spot[] } | null;
  size: Sized;
  compare: Comparison;
};

type Child = Node | string | false | null | undefined | Child[];
type Timer = ReturnType<typeof setTimeout> | undefined;

// A place in the project: its path, what the text says there, and what holds when it says nothing.

import { project } from "../project.js";

/** @param {Path} path */
export const keyOf = (path) => JSON.stringify(path);

/** @param {Path} path @returns {Written | undefined} */
export function writtenAt(path) {
  let node = project.checked.written ?? undefined;
  for (const step of path) node = node?.within.find(([own]) => own === step)?.[1];
  return node;
}

export class Place {
  /**
   * @param {Path} path
   * @param {string[]} ids The id that its value has in the results, and then that of its chapter's.
   * @param {Path} [inherited] The same place in the chapter, for one in a part.
   */
  constructor(path = [], ids = [], inherited) {
    this.path = path;
    this.ids = ids;
    this.inherited = inherited;
  }

  get written() {
    return writtenAt(this.path);
  }

  /** @param {string | number} step */
  at(step) {
    const name = typeof step === "number" ? String(step + 1) : step;
    const ids = this.ids.length ? this.ids.map((id) => `${id}.${name}`) : [name];
    return new Place([...this.path, step], ids, this.inherited && [...this.inherited, step]);
  }

  /** An entry with a name of its own replaces an inherited one whole. @param {string | number} step */
  entry(step) {
    const { path, ids } = this.at(step);
    return new Place(path, ids.slice(0, 1));
  }

  /** A part of the chapter that has this key, which its id leaves out. @param {string} name */
  part(name) {
    const chapter = this.ids[0].split(".").slice(0, -1).join(".");
    return new Place([...this.path, name], [`${chapter}.${name}`, chapter], this.path.slice(0, -1));
  }

  /** What holds if nothing is written here, and why. @param {Key} key @returns {[string, string] | null} */
  otherwise(key) {
    const lent = key.name !== "titulo" && this.inherited && writtenAt(this.inherited)?.typed;
    // Some tables replace the inherited one whole, and then the part has defaults of its own.
    if (lent && !project.checked.results?.defaults[this.ids[0]]) return [lent, "heredado"];
    const assumed =
      this.ids.map((id) => project.checked.results?.defaults[id]).find(Boolean) ??
      key.default?.replace(/(?<=^\d+)\.(?=\d)/, ",");
    return assumed ? [assumed, "por defecto"] : null;
  }
}

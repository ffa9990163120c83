// The project's text, which is the one truth, and what the program last made of it.

import { ask, coalesced } from "./api.js";
import { part } from "./dom.js";
import { faultsOf } from "./tell.js";

/** In milliseconds. Typing is checked once it pauses. */
export const PAUSE = 180;

/**
 * `changed`: the text. `checked`: its results are in. `explain`: a result's id was clicked. `show`: a place in the
 * project is to be shown.
 */
export const events = new EventTarget();

export const editor = CodeMirror(part("text"), {
  mode: "toml",
  lineNumbers: true,
  lineWrapping: true,
  screenReaderLabel: "Texto del proyecto",
  extraKeys: { Tab: false, "Shift-Tab": false },
});

export const project = {
  name: "",
  /** @type {Checked} */
  checked: { written: null, results: null, errors: [] },
  /** Whether `checked` is of the text as it now is. */
  isChecked: false,
  /** Whether the text has changed by more than the values of the form's fields. */
  isReshaped: true,
  /** What fields hold that could not be put into the text, by path. @type {Map<string, Fault>} */
  refused: new Map(),
};

/** @param {string} name @param {unknown} [detail] */
export function announce(name, detail) {
  events.dispatchEvent(new CustomEvent(name, { detail }));
}

/** @param {string} name @param {(detail: any) => unknown} listener */
export function on(name, listener) {
  events.addEventListener(name, (event) => listener(/** @type {CustomEvent} */ (event).detail));
}

export function draft() {
  return { name: project.name, text: editor.getValue() };
}

/** @param {{ name: string, text: string }} asked */
export function isCurrent(asked) {
  return asked.name === project.name && asked.text === editor.getValue();
}

export function faults() {
  return [...project.refused.values(), ...project.checked.errors];
}

export const check = coalesced(async () => {
  const asked = draft();
  if (!asked.name) return;
  const checked = await ask("check", asked).catch((error) => ({
    ...project.checked,
    results: null,
    errors: faultsOf(error),
  }));
  if (!isCurrent(asked)) return;
  Object.assign(project, { checked, isChecked: true });
  announce("checked");
});

/** @type {Timer} */
let checking;
editor.on("changes", (_, changes) => {
  const origins = changes.map((change) => change.origin);
  project.isChecked = false;
  if (origins.some((origin) => origin !== "field")) {
    project.isReshaped = true;
    project.refused.clear();
  }
  announce("changed");
  clearTimeout(checking);
  checking = setTimeout(check, origins.some((origin) => origin?.startsWith("+")) ? PAUSE : 0);
});

/** @param {string} name @param {string} text */
export function load(name, text) {
  Object.assign(project, { name, checked: { written: null, results: null, errors: [] } });
  editor.setValue(text);
  editor.clearHistory();
}

/** Changes only what differs, so that the cursor stays and one undo takes it back. @param {string} text @param {string} origin */
export function replace(text, origin) {
  const old = editor.getValue();
  let [start, kept] = [0, 0];
  while (start < old.length && old[start] === text[start]) start++;
  while (kept < Math.min(old.length, text.length) - start && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  const [from, to] = [start, old.length - kept].map((index) => editor.posFromIndex(index));
  if (old !== text) editor.replaceRange(text.slice(start, text.length - kept), from, to, origin);
}

/** @type {Promise<unknown>} */
let edits = Promise.resolve();

/** Makes the form's changes one after another. @param {Edit} change @param {boolean} reshapes */
export function edit(change, reshapes) {
  const name = project.name;
  const done = edits.then(async () => {
    while (project.name === name) {
      const asked = draft();
      const { text } = await ask("edit", { text: asked.text, edit: change });
      if (isCurrent(asked)) return replace(text, reshapes ? "form" : "field");
    }
  });
  edits = done.catch(() => {});
  return done;
}

/** The project with all that has been typed so far. */
export async function settled() {
  document.activeElement?.dispatchEvent(new Event("change"));
  await edits;
  return draft();
}

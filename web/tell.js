// Speaking to the user: a dialog, a notice that stays, or a word in passing.

import { Refused } from "./api.js";
import { button, fill, h, part, told } from "./dom.js";

const dialog = /** @type {HTMLDialogElement} */ (part("dialog"));
/** @type {Map<string, HTMLElement>} */
const notices = new Map();
/** @type {Timer} */
let fading;

/** @param {string} title @param {Child} body @param {Child} [actions] */
export function show(title, body, actions) {
  const footer = h("footer", {}, actions, button("Cerrar", dismiss));
  fill(dialog, h("h2", { id: "dialog-title" }, title), h("div", { class: "scrolls" }, body), footer);
  if (!dialog.open) dialog.showModal();
  /** @type {HTMLElement | null} */ (dialog.querySelector("[autofocus]") ?? footer.querySelector("button"))?.focus();
}

export function dismiss() {
  dialog.close();
}

/** With no body, the notice of that subject goes. @param {string} subject @param {Child} [body] */
export function notify(subject, body) {
  if (body && notices.has(subject)) return;
  if (body) notices.set(subject, h("p", {}, body));
  else if (!notices.delete(subject)) return;
  fill(part("notices"), [...notices.values()]);
}

/** @param {string} words @param {boolean} [stays] */
export function toast(words, stays) {
  clearTimeout(fading);
  fill(part("toast"), words);
  if (!stays) fading = setTimeout(() => fill(part("toast")), 3000);
}

/** @param {unknown} error @returns {Fault[]} */
export function faultsOf(error) {
  if (error instanceof Refused) return error.faults;
  throw error;
}

/** @param {Fault[]} faults */
export function listed(faults) {
  return faults.map((fault) => h("p", { class: "fault" }, told(fault), fault.where && h("small", {}, fault.where)));
}

/**
 * Does what a button asks, and shows why if it cannot be done.
 * @param {string} doing @param {string} failure @param {() => Promise<string | void>} work It may give a last word.
 */
export async function attempt(doing, failure, work) {
  toast(doing, true);
  try {
    toast((await work()) ?? "");
  } catch (error) {
    toast("");
    show(failure, listed(faultsOf(error)));
  }
}

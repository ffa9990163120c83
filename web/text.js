// The two views of the project, and errors at their lines of the text.

import { h, part, told } from "./dom.js";
import { editor, on, project } from "./project.js";

const VIEWS = ["form", "text"];
/** @type {{ clear: () => void }[]} */
let marks = [];

export const isTextShown = () => !part("text").hidden;

/** @param {string} chosen */
export function view(chosen) {
  for (const name of VIEWS) {
    part(name).hidden = name !== chosen;
    part(`${name}-tab`).ariaSelected = String(name === chosen);
  }
  part("help").hidden = chosen === "text";
  editor.refresh();
  const wrong = project.checked.errors.find((fault) => fault.range)?.range;
  if (wrong) editor.scrollIntoView(wrong[0], 120);
}

/** @param {Position} at */
export function goTo(at) {
  view("text");
  editor.focus();
  editor.setCursor(at);
  editor.scrollIntoView(null, 120);
}

/** @param {Fault} fault */
function mark(fault) {
  if (!fault.range) return [];
  const [from, to] = fault.range;
  const end = to.line > from.line ? { line: from.line, ch: Infinity } : to;
  return [
    editor.markText(from, end, { className: "wrong" }),
    editor.addLineWidget(from.line, h("p", { class: "fault" }, told(fault))),
  ];
}

export function attachText() {
  VIEWS.forEach((name) => (part(`${name}-tab`).onclick = () => view(name)));
  part("undo").onclick = () => editor.undo();
  part("redo").onclick = () => editor.redo();
  on("checked", () =>
    editor.operation(() => {
      marks.forEach((old) => old.clear());
      marks = project.checked.errors.flatMap(mark);
    }),
  );
}

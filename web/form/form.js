// The whole form: made again when the text changes by other means, and else only kept up to date.

import { button, fill, h, part, told } from "../dom.js";
import { faults, on, project } from "../project.js";
import { goTo, isTextShown, view } from "../text.js";
import { askToAdd, next, opened, section, unfold } from "./groups.js";
import { keyOf, Place, writtenAt } from "./place.js";

const form = part("form");

/** @param {Path} path @returns {HTMLElement | null} */
const elementAt = (path) => form.querySelector(`[data-path="${CSS.escape(keyOf(path))}"]`);

/** From the outermost in. @param {Path} path */
const along = (path) => path.map((_, depth) => path.slice(0, depth + 1));

/** Each entry under these keys, in the order of the text. @param {Key[]} keys */
function named(keys) {
  const all = keys.flatMap((key) =>
    (writtenAt([key.name])?.within ?? []).map(([name, { start }]) => ({ key, name, start })),
  );
  return all.sort((a, b) => a.start - b.start);
}

/** @param {Start} start */
function build({ keys, kinds }) {
  if (!project.checked.written) {
    const words = "El texto tiene un error de escritura, y el formulario no puede leerlo.";
    return fill(
      form,
      h(
        "p",
        { class: "empty" },
        words,
        button("Corregirlo en el texto", () => show(faults()[0] ?? {}), "link"),
      ),
    );
  }
  /** @param {string[]} names */
  const those = (names) => keys.filter((key) => names.includes(key.name));
  const [[cover], soils, chapters] = [["documento"], ["terreno"], kinds.map((kind) => kind.name)].map(those);
  /** @param {Key[]} of @param {boolean} opensFirst */
  const sections = (of, opensFirst) =>
    named(of).map(({ key, name }, position) =>
      section(
        of === soils ? { ...key, label: String(name) } : key,
        "of" in key.shape ? key.shape.of : key.shape,
        new Place().at(key.name).at(name),
        opensFirst && position === 0,
      ),
    );
  /** @param {string} title @param {string} adding @param {Key[]} of @param {string} [hint] */
  const heading = (title, adding, of, hint) => {
    const choices = of.map(({ label, name }) => ({ label, path: [name] }));
    return h(
      "div",
      { class: "heading" },
      h("h2", {}, title),
      button(`+ ${adding}`, () => askToAdd(adding, choices, hint), "link"),
    );
  };
  const [scroll, focus] = [
    form.scrollTop,
    document.activeElement?.closest("#form [data-path]")?.getAttribute("data-path"),
  ];
  fill(
    form,
    section(cover, cover.shape, new Place().at(cover.name), false),
    heading("Terrenos", "Añadir un terreno", soils),
    sections(soils, false),
    heading("Capítulos", "Añadir un capítulo", chapters, "Empieza con datos de ejemplo: ponga los suyos."),
    sections(chapters, true),
  );
  form.scrollTop = scroll;
  if (focus) focusOn(along(JSON.parse(focus)).map(elementAt).findLast(Boolean));
}

/** @param {HTMLElement | null | undefined} element */
function focusOn(element) {
  /** @type {HTMLElement | null | undefined} */ (element?.querySelector("summary, input, select, textarea"))?.focus();
}

/** Puts each error at its field, or at the nearest group that shows. */
function refresh() {
  form.querySelectorAll(".faults").forEach((list) => fill(list));
  form.querySelectorAll(".has-fault").forEach((element) => element.classList.remove("has-fault"));
  form.querySelectorAll("[aria-invalid]").forEach((control) => control.removeAttribute("aria-invalid"));
  for (const fault of faults()) {
    const holders = along(fault.path ?? []).flatMap((path) => elementAt(path) ?? []);
    holders.forEach((holder) => holder.classList.add("has-fault"));
    holders
      .at(-1)
      ?.querySelector(":scope > .faults")
      ?.append(h("p", { class: "fault" }, told(fault)));
    holders.at(-1)?.querySelector(":scope > .control > *")?.setAttribute("aria-invalid", "true");
  }
  form.querySelectorAll("[data-path]").forEach((element) => element.dispatchEvent(new Event("refresh")));
  fill(
    part("soils"),
    writtenAt(["terreno"])?.within.map(([name]) => h("option", { value: String(name) })),
  );
}

/** Opens the way to a path. @param {Path} path @returns {boolean} Whether the form has it, or the field that holds it. */
function reveal(path) {
  let found = null;
  for (const step of along(path)) {
    const more = found?.querySelector(":scope > .body > .more");
    if (more && (!elementAt(step) || more.contains(elementAt(step)))) unfold(more);
    if (!elementAt(step) && found && !found.matches(".field")) return false;
    found = elementAt(step) ?? found;
    if (found) unfold(found);
  }
  refresh();
  found?.scrollIntoView({ block: found.matches(".field") ? "center" : "start" });
  focusOn(found);
  return found !== null;
}

/** In the view that is open, if it can. @param {{ path?: Path | null, range?: Position[] }} place */
function show({ path, range }) {
  if (range && (isTextShown() || !path || !reveal(path))) return goTo(range[0]);
  if (range || !path) return;
  view("form");
  reveal(path);
}

/** @param {Start} start */
export function attachForm(start) {
  on("show", show);
  on("opened", () => {
    opened.clear();
    fill(form);
  });
  form.addEventListener("grown", refresh);
  on("checked", () => {
    if (project.isReshaped && project.isChecked) {
      project.isReshaped = false;
      build(start);
    }
    refresh();
    document.activeElement?.closest(".field.has-fault")?.scrollIntoView({ block: "nearest" });
    if (next.path && writtenAt(next.path)) {
      reveal(next.path);
      next.path = null;
    }
  });
}

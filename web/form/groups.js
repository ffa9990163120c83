// The form's tables, lists and named entries, made from the definitions of the keys.

import { button, fill, h } from "../dom.js";
import { edit, project } from "../project.js";
import { attempt, dismiss, faultsOf, listed, show } from "../tell.js";
import { field } from "./field.js";
import { keyOf, writtenAt } from "./place.js";

/** @import { Place } from "./place.js" */

/** Past so many further keys, they can be searched. */
const FEW = 10;

/** Which groups the user has opened or closed, by path. @type {Map<string, boolean>} */
export const opened = new Map();
/** Where to go once the form is next made. @type {{ path: Path | null }} */
export const next = { path: null };

/** @param {string} text */
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** @param {Element} group */
export const unfold = (group) => group.dispatchEvent(new Event("unfold"));

/**
 * What is inside is made when it is first opened, since a project has thousands of keys.
 * @param {string} look @param {Child} heading @param {Path} path @param {boolean} startsOpen @param {() => Child} contents
 */
function folding(look, heading, path, startsOpen, contents) {
  const [body, memory] = [h("div", { class: "body" }), look + keyOf(path)];
  const faults = look !== "more" && h("div", { class: "faults" });
  const group = h(
    "details",
    { class: look, "data-path": look !== "more" && keyOf(path) },
    h("summary", {}, heading),
    faults,
    body,
  );
  let isMade = false;
  group.addEventListener("unfold", () => {
    if (!isMade) fill(body, contents());
    [isMade, group.open] = [true, true];
  });
  group.addEventListener("toggle", () => {
    opened.set(memory, group.open);
    if (group.open) unfold(group);
    group.dispatchEvent(new Event("grown", { bubbles: true }));
  });
  if (opened.get(memory) ?? startsOpen) unfold(group);
  return group;
}

/** @param {Place} place @param {string} what */
function remover(place, what) {
  const remove = async () => {
    await edit({ do: "remove", path: place.path }, true);
    return `Se ha quitado «${what}». Puede deshacerlo.`;
  };
  const click = () => attempt("", "No se ha quitado", remove);
  return h("button", { type: "button", class: "link remove", "aria-label": `Quitar ${what}`, click }, "Quitar");
}

/** @param {Path} path */
async function add(path) {
  await edit({ do: "add", path }, true);
  next.path = path;
}

/**
 * Asks for the name of a new entry, and for its kind if there are several.
 * @param {string} title @param {{ label: string, path: Path }[]} kinds @param {string} [hint]
 */
export function askToAdd(title, kinds, hint) {
  const kind = h(
    "select",
    { name: "kind", autofocus: kinds.length > 1 },
    kinds.map(({ label }) => h("option", {}, label)),
  );
  const name = h("input", {
    name: "name",
    type: "text",
    required: true,
    autocomplete: "off",
    autofocus: kinds.length === 1,
  });
  const faults = h("div", { role: "alert" });
  /** @param {Event} event */
  const submit = (event) => {
    event.preventDefault();
    add([...kinds[kind.selectedIndex].path, name.value.trim()]).then(dismiss, (error) =>
      fill(faults, listed(faultsOf(error))),
    );
  };
  const rows = [
    kinds.length > 1 && h("label", {}, "Tipo", kind),
    h("label", {}, "Nombre corto, de letras, cifras, _ y -", name),
  ];
  const form = h("form", { id: "adding", class: "asking", submit }, rows, hint && h("p", {}, hint), faults);
  show(title, form, h("button", { class: "primary", form: "adding" }, "Añadir"));
}

/** The usual keys first, with those that are written or wrong, and the rest folded. @param {Key[]} keys @param {Place} place */
function tableBody(keys, place) {
  const wrong = project.checked.errors.map((fault) => keyOf(fault.path ?? []));
  const isPart = place.inherited?.length === place.path.length - 2;
  /** @param {Key} key */
  const isFirst = (key) => {
    const own = place.at(key.name);
    const isUsual = key.required || key.usual !== undefined || key.name === "titulo" || key.shape.kind === "parts";
    return own.written || wrong.includes(keyOf(own.path)) || (isUsual && (!isPart || key.required)) || keys.length <= 4;
  };
  /** @param {Key} key */
  const rank = (key) => {
    const isGroup = ["table", "named", "list"].includes(key.shape.kind);
    return key.name === "titulo" ? -1 : (key.usual ?? 1e3) + (key.shape.kind === "parts" ? 2e4 : isGroup ? 1e4 : 0);
  };
  /** @param {Key} key */
  const made = (key) => entry(key, key.shape, place.at(key.name), false);
  const [first, rest] = [keys.filter(isFirst).sort((a, b) => rank(a) - rank(b)), keys.filter((key) => !isFirst(key))];
  if (!first.length && rest.length <= FEW) return rest.map(made);
  const more = () => {
    const rows = rest.map(made);
    /** @param {{ target: HTMLInputElement }} event */
    const input = ({ target }) =>
      rest.forEach((key, at) => (rows[at].hidden = !folded(`${key.name} ${key.label}`).includes(folded(target.value))));
    return [
      rest.length > FEW &&
        h("input", { type: "search", placeholder: "Buscar una opción", "aria-label": "Buscar una opción", input }),
      rows,
    ];
  };
  return [
    first.map(made),
    rest.length > 0 && folding("more", `Más opciones (${rest.length})`, place.path, false, more),
  ];
}

/**
 * A soil, a chapter, a part or the document, under its title.
 * @param {Key} key @param {Shape} shape @param {Place} place @param {boolean} startsOpen
 */
export function section(key, shape, place, startsOpen) {
  const [name, title, isNamed] = [String(place.path.at(-1)), h("span"), place.path.length > 1];
  const refresh = () => {
    const label = (isNamed && writtenAt([...place.path, "titulo"])?.typed) || key.label;
    fill(title, h("b", {}, label), isNamed && label !== name && h("code", {}, name));
  };
  const contents = () => [shape.kind === "table" && tableBody(shape.keys, place), isNamed && remover(place, name)];
  const group = folding("section", title, place.path, startsOpen, contents);
  group.addEventListener("refresh", refresh);
  return group;
}

/** @param {Key} key @param {Shape & { of: Shape }} shape @param {Place} place */
function members(key, shape, place) {
  const within = place.written?.within ?? [];
  const rows = within.map(([step]) => {
    const label = typeof step === "number" ? `N.º ${step + 1}` : step;
    if (shape.kind === "parts" && shape.of.kind === "table")
      return section({ ...key, label }, shape.of, place.part(label), within.length === 1);
    return entry({ name: key.name, label, shape: shape.of }, shape.of, place.entry(step), true);
  });
  const adding = () =>
    shape.kind === "list"
      ? attempt("", "No se ha añadido", () =>
          add([...place.path, within.length || (place.written?.typed?.match(/^[^[]/) ? 1 : 0)]),
        )
      : askToAdd(key.label, [{ label: key.label, path: place.path }]);
  return [
    rows,
    h("button", { type: "button", class: "link", "aria-label": `Añadir a ${key.label}`, click: adding }, "+ Añadir"),
  ];
}

/** @param {Shape} shape @returns {Shape[]} */
const each = (shape) => (shape.kind === "any" ? shape.among.flatMap(each) : [shape]);

/**
 * Any key, in the shape that its value has, or else in its first.
 * @param {Key} key @param {Shape} shape @param {Place} place @param {boolean} isEntry @param {Shape} [chosen]
 * @returns {HTMLElement}
 */
function entry(key, shape, place, isEntry, chosen) {
  const [shapes, written] = [each(shape), place.written];
  const plain = shapes.filter((one) => !("keys" in one || "of" in one));
  const isList =
    written && !written.table && (written.typed === null || written.within.length > 0 || written.typed === "[]");
  /** @param {Shape} one */
  const suits = (one) =>
    written?.table ? "keys" in one || ("of" in one && one.kind !== "list") : isList && one.kind === "list";
  const group = chosen ?? shapes.find(suits) ?? (plain.length ? undefined : shapes[0]);
  if (!group) {
    const others = shapes
      .filter((one) => !plain.includes(one))
      .map((other) => {
        const change = () => {
          const fuller = entry(key, shape, place, isEntry, other);
          row.replaceWith(fuller);
          unfold(fuller);
          fuller.querySelector("summary")?.focus();
        };
        return button(other.kind === "list" ? "lista" : "detallar", change, "link");
      });
    const row = field(key, plain, place, isEntry, [others, isEntry && remover(place, key.label)]);
    return row;
  }
  const lent = !written && place.inherited && writtenAt(place.inherited) && h("small", {}, "heredado");
  const keys = "keys" in group ? group.keys : [];
  const mayBeEmpty = shape === group && keys.some((one) => one.default) && !keys.some((one) => one.required);
  const including = () => attempt("", "No se ha añadido", () => add(place.path));
  const closing = written
    ? remover(place, key.label)
    : mayBeEmpty && button("+ Incluir, con sus valores por defecto", including, "link");
  const contents = () => ("of" in group ? members(key, group, place) : [tableBody(keys, place), closing]);
  return folding("group", [key.label, lent], place.path, Boolean(written), contents);
}

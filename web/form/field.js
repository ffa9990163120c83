// One value of the form: its label, its control and its help.

import { fill, formula, h, part } from "../dom.js";
import { announce, edit, PAUSE, project } from "../project.js";
import { faultsOf } from "../tell.js";
import { keyOf } from "./place.js";

/** @import { Place } from "./place.js" */

const BARE_NUMBER = /^[-−+]?\d[\d.,]*$/;
const AFTER_NUMBER = /^[-−+]?\d[\d.,]*\s*(\D\S*)$/;
let count = 0;

/** @param {string} number @param {string} unit */
const withUnit = (number, unit) => (unit === "°" ? number + unit : `${number} ${unit}`);

/** @param {Shape[]} shapes @param {[string, string][]} options @param {string} typed */
function controlFor(shapes, options, typed) {
  if (shapes.every((shape) => shape.kind === "choice")) {
    // The reader takes other spellings, and what it refuses must show too.
    const all = typed && !options.some(([word]) => word === typed) ? [[typed, typed], ...options] : options;
    return h(
      "select",
      {},
      h("option", { value: "" }),
      all.map(([word, wording]) => h("option", { value: word }, wording)),
    );
  }
  const isLong = shapes.some((shape) => shape.kind === "prose" || shape.kind === "rows") || typed.includes("\n");
  const spellcheck = String(shapes.some((shape) => shape.kind === "prose"));
  return isLong
    ? h("textarea", { rows: "2", spellcheck })
    : h("input", { type: "text", autocomplete: "off", spellcheck });
}

/**
 * @param {Key} key @param {Shape[]} shapes Those that it may have. @param {Place} place
 * @param {boolean} isEntry Whether it is an item or a named entry, which stays when it is emptied.
 * @param {Child} extras
 */
export function field(key, shapes, place, isEntry, extras) {
  const options = shapes.flatMap((shape) => (shape.kind === "choice" ? shape.options : []));
  const units = shapes.flatMap((shape) => (shape.kind === "quantity" ? [shape.unit] : []));
  let sent = place.written?.typed ?? "";
  const [control, suffix, id] = [controlFor(shapes, options, sent), h("span", { class: "unit" }), `field-${count++}`];
  Object.assign(control, { id, value: sent, name: place.path.join(".") });
  control.setAttribute("aria-describedby", `${id}-faults help`);
  if (shapes[0].kind === "word" && /^terreno(_|$)/.test(key.name)) control.setAttribute("list", "soils");

  // A number alone takes the unit that shows beside it: the last one that the field had.
  const takesUnit = units.length === 1 && !shapes.some((shape) => shape.kind === "number");
  let unit = units[0];
  /** @type {Timer} */
  let typing;
  function complete() {
    const isBare = takesUnit && BARE_NUMBER.test(control.value.trim());
    fill(suffix, isBare && unit);
    return isBare ? withUnit(control.value.trim(), unit) : control.value;
  }
  const noteUnit = () => (unit = control.value.trim().match(AFTER_NUMBER)?.[1] ?? unit);

  /** @param {boolean} isFinal An empty field is taken out of the text only once it is left. */
  async function send(isFinal) {
    clearTimeout(typing);
    const [typed, path] = [complete(), place.path];
    if (typed === sent || (!typed.trim() && !isFinal)) return;
    sent = typed;
    const wasRefused = project.refused.delete(keyOf(path));
    try {
      await edit(typed.trim() || isEntry ? { do: "set", path, typed } : { do: "remove", path }, false);
    } catch (error) {
      project.refused.set(keyOf(path), { ...faultsOf(error)[0], path });
      sent = "\0";
    }
    if (wasRefused || project.refused.has(keyOf(path))) announce("checked");
  }

  function help() {
    const otherwise = place.otherwise(key);
    const helps = new Set(shapes.map((shape) => ("help" in shape ? shape.help : "")));
    if (shapes.length > 1 && options.length) helps.add(`O bien: ${options.map(([word]) => word).join(", ")}`);
    const notes = [
      ...helps,
      key.required && "Obligatorio",
      otherwise && `Si se deja vacío, ${otherwise[0]} (${otherwise[1]})`,
    ];
    fill(part("help"), h("code", {}, key.name), " ", notes.filter(Boolean).join(" · "));
  }

  function refresh() {
    const [value, reason] = place.otherwise(key) ?? [];
    const wording = options.find(([word]) => word === value)?.[1] ?? value;
    const shown = wording ? `${wording} (${reason})` : units.join(" o ");
    if (control instanceof HTMLSelectElement) control.options[0].text = shown || "—";
    else control.placeholder = shown;
    if (!row.querySelector(".fault") && project.isChecked && control.value === place.written?.typed) noteUnit();
  }

  control.addEventListener("focus", help);
  control.addEventListener("change", () => send(true));
  control.addEventListener("blur", () => {
    control.value = complete();
    complete();
  });
  control.addEventListener("input", () => {
    complete();
    clearTimeout(typing);
    typing = setTimeout(() => send(false), PAUSE);
  });
  const isWide = control instanceof HTMLTextAreaElement || shapes.some((shape) => shape.kind === "text");
  const row = h(
    "div",
    { class: isWide ? "field wide" : "field", "data-path": keyOf(place.path), refresh },
    h("span", {}, h("label", { for: id }, key.label, key.symbol && [" ", h("i", {}, formula(key.symbol))]), extras),
    h("span", { class: "control" }, control, suffix),
    h("div", { class: "faults", id: `${id}-faults` }),
  );
  return row;
}

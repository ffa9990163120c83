// The verdict, and the errors or the table of checks.

import { fill, h, part, roving, sentence, told } from "./dom.js";
import { announce, faults, on, project } from "./project.js";

const [banner, list] = [part("verdict"), part("checks")];
/** Which groups the user has opened or closed. @type {Map<string, boolean>} */
const opened = new Map();

/** @param {string} verdict */
export const lookOf = (verdict) => ({ CUMPLE: "holds", "NO CUMPLE": "fails" })[verdict] ?? "reserved";

/** @param {Check} check */
function row(check) {
  const bar = h("span", { class: "bar-of-use" }, h("span"));
  /** @type {HTMLElement} */ (bar.firstChild).style.width = `${Math.min(100, 100 * check.share)}%`;
  return h(
    "button",
    { class: check.holds ? "check" : "check fails", "data-id": check.id, click: () => announce("explain", check.id) },
    h("span", { class: "what" }, check.description),
    h("span", { class: "use", title: "Aprovechamiento" }, check.utilisation),
    h("span", { class: "figures" }, check.comparison, !check.holds && h("b", {}, "NO CUMPLE")),
    bar,
  );
}

/** @param {string} id @param {Child} heading @param {boolean} startsOpen @param {Child} body */
function group(id, heading, startsOpen, body) {
  const summary = h("summary", {}, heading);
  const element = h("details", { open: opened.get(id) ?? startsOpen }, summary, body);
  summary.onclick = () => void opened.set(id, !element.open);
  return element;
}

/** @param {string} title @param {Remark[]} all @param {string} look */
function remarks(title, all, look) {
  const rows = all.map(({ text, places }) => h("p", { class: look }, text, h("small", {}, places.join("; "))));
  return all.length > 0 && group(title, [h("span", {}, title), h("small", {}, String(all.length))], false, rows);
}

/** Failures come first, under each part. @param {Results} results */
function table({ groups, reservations, warnings }) {
  const parts = groups.map(({ id, title, checks }, position) => {
    const failed = checks.filter((check) => !check.holds);
    const tightest = checks.reduce((worst, check) => (check.share > worst.share ? check : worst));
    const note = failed.length
      ? h("small", { class: "fails" }, `${failed.length} no ${failed.length > 1 ? "cumplen" : "cumple"}`)
      : h("small", { title: "Mayor aprovechamiento" }, tightest.utilisation);
    const rows = h("div", {}, [...failed, ...checks.filter((check) => check.holds)].map(row));
    roving(rows, ".check");
    return group(id, [h("span", {}, title), note], position === 0 || failed.length > 0, rows);
  });
  return [remarks("Reservas", reservations, "reservation"), remarks("Avisos", warnings, "warning"), parts];
}

/** @param {Fault} fault */
function faultRow(fault) {
  const body = [told(fault), fault.where && h("small", {}, fault.where)];
  return fault.path
    ? h("button", { class: "fault", click: () => announce("show", fault) }, body)
    : h("p", { class: "fault" }, body);
}

function render() {
  const [{ results }, wrong] = [project.checked, faults()];
  const focused = document.activeElement?.getAttribute("data-id");
  part("results").classList.toggle("stale", !project.isChecked);
  if (wrong.length || !results) {
    banner.className = "wrong";
    fill(
      banner,
      h("b", {}, "SIN CALCULAR"),
      wrong.length === 1 ? "Hay un error que corregir." : `Hay ${wrong.length} errores que corregir.`,
    );
    return fill(list, wrong.map(faultRow));
  }
  const [word, count] =
    results.groups.length || results.reservations.length ? results.summary.split(": ") : ["SIN COMPROBACIONES", ""];
  banner.className = count ? lookOf(results.verdict) : "wrong";
  fill(banner, h("b", {}, word), count && sentence(count));
  fill(list, table(results));
  if (focused) /** @type {HTMLElement | null} */ (list.querySelector(`[data-id="${CSS.escape(focused)}"]`))?.focus();
}

export function attachChecks() {
  on("checked", render);
  // A verdict is of the text that was checked, and of no other.
  on("changed", () => part("results").classList.add("stale"));
  on("opened", () => {
    opened.clear();
    banner.className = "wrong";
    fill(banner, h("b", {}, "Calculando…"));
    fill(list);
  });
}

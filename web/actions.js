// The buttons that size, compare and download.

import { ask, fetchFile, Refused } from "./api.js";
import { lookOf } from "./checks.js";
import { button, h, part, sentence } from "./dom.js";
import { isCurrent, project, replace, settled } from "./project.js";
import { handOver } from "./storage.js";
import { attempt, dismiss, show, toast } from "./tell.js";

/** The project, unless a field holds what its text does not. */
async function whole() {
  const asked = await settled();
  if (project.refused.size) throw new Refused([...project.refused.values()]);
  return asked;
}

/** @param {string} format @param {string} ending @param {Earlier} [earlier] */
function download(format, ending, earlier) {
  return attempt("Preparando el archivo…", "No se ha podido escribir", async () => {
    const asked = await whole();
    const name = asked.name.replace(/\.toml$/i, "") + ending;
    handOver(await fetchFile({ ...asked, format, earlier }), name);
    return `Descargado ${name}.`;
  });
}

/** @param {string[]} headings @param {Child[][]} rows */
function table(headings, rows) {
  const head = h(
    "thead",
    {},
    h(
      "tr",
      {},
      headings.map((heading) => h("th", { scope: "col" }, heading)),
    ),
  );
  return h(
    "table",
    {},
    head,
    h(
      "tbody",
      {},
      rows.map((cells) =>
        h(
          "tr",
          {},
          cells.map((cell) => h("td", {}, cell)),
        ),
      ),
    ),
  );
}

/** @param {boolean} strict */
function size(strict) {
  return attempt("Buscando las dimensiones…", "No se ha podido dimensionar", async () => {
    const asked = await whole();
    const { text, summary, found, blocked } = await ask("size", { ...asked, strict });
    const apply = () => {
      dismiss();
      if (!isCurrent(asked) || !text) return toast("El proyecto ha cambiado entretanto: dimensione de nuevo.");
      replace(text, "size");
      toast("Aplicado, y aún sin guardar. Puede deshacerlo.");
    };
    const body = [
      blocked.map(({ title, best, obstacles }) => [
        h("h3", {}, title),
        h(
          "p",
          { class: "fault" },
          `No cumple con ninguna dimensión dentro de sus límites. En el mejor tanteo (${best}) lo impide:`,
        ),
        h(
          "ul",
          {},
          obstacles.map((obstacle) => h("li", {}, obstacle)),
        ),
      ]),
      found.map(({ title, rows, caveats }) => [
        h("h3", {}, title),
        table(["", "Antes", "Después", ""], rows),
        caveats.map((caveat) => h("p", { class: "warning" }, sentence(caveat))),
      ]),
      h("p", {}, h("b", {}, text ? summary : "Amplíe los límites de «dimensionado», o cambie los datos.")),
    ];
    const hasReservations = summary.includes("RESERVAS") && !strict;
    show(
      "Dimensionado",
      body,
      text && [button("Aplicar", apply, "primary"), hasReservations && button("Buscar sin reservas", () => size(true))],
    );
  });
}

/** @param {Row} row @returns {Child[]} */
function changeCells({ subject, before, after, percent, holds, reasons }) {
  const verdict = holds !== null && h("b", { class: holds ? "holds" : "fails" }, holds ? " CUMPLE" : " NO CUMPLE");
  return [[subject, reasons && h("small", {}, `Por ${reasons}`)], before, after, [percent, verdict]];
}

/** @param {Earlier} earlier */
function compare(earlier) {
  return attempt("Comparando…", "No se ha podido comparar", async () => {
    const { same, names, verdicts, doubts, lists, remarks } = await ask("compare", { ...(await whole()), earlier });
    const body = [
      ["Antes", "Ahora"].map((when, side) =>
        h("p", {}, `${when}: ${names[side]}, `, h("b", { class: lookOf(verdicts[side]) }, verdicts[side])),
      ),
      doubts.map((doubt) => h("p", { class: "warning" }, sentence(doubt))),
      same && h("p", {}, "No hay diferencias."),
      remarks.map(({ title, messages }) => [
        h("h3", {}, title),
        messages.map((message) => h("p", { class: "warning" }, message)),
      ]),
      lists.map(({ title, count, rows }, position) =>
        h(
          "details",
          { open: position < 3 },
          h("summary", {}, h("h3", {}, `${title} (${count})`)),
          table(["", "Antes", "Ahora", ""], rows.map(changeCells)),
          count > rows.length && h("p", {}, `Y ${count - rows.length} más, que da anejo diff --all.`),
        ),
      ),
    ];
    const report = button("Informe de cambios", () => download("changes", "-cambios.pdf", earlier));
    show(
      "Comparación",
      body,
      !same && [report, button("Anejo con los cambios al margen", () => download("marked", "-revisado.pdf", earlier))],
    );
  });
}

function askWhatToCompare() {
  const chooser = h("input", { type: "file", accept: ".pdf,.json,.toml", autofocus: true });
  chooser.onchange = () => {
    const [file, reader] = [chooser.files?.[0], new FileReader()];
    if (!file) return;
    reader.onload = () => compare({ file: { name: file.name, data: String(reader.result) } });
    reader.onerror = () => toast(`No se puede leer ${file.name}.`);
    reader.readAsDataURL(file);
  };
  const label = h("label", {}, "Un anejo anterior (.pdf), sus resultados (.json) o su proyecto (.toml)", chooser);
  show(
    "Comparar con otra versión",
    h("div", { class: "asking" }, label),
    button("Comparar con lo guardado", () => compare("saved")),
  );
}

export function attachActions() {
  part("size").onclick = () => size(false);
  part("compare").onclick = askWhatToCompare;
  for (const one of document.querySelectorAll("[data-format]")) {
    const format = one.getAttribute("data-format") ?? "";
    one.addEventListener("click", () => download(format, `.${format}`));
  }
}

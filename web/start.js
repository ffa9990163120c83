// The first screen: the folder's projects, and a starter of each kind.

import { ask, Refused } from "./api.js";
import { button, fill, h, part } from "./dom.js";
import { forget, unsavedNames } from "./storage.js";
import { dismiss, faultsOf, listed, show } from "./tell.js";

/** @type {Record<string, string>} */
const ABOUT = {
  muro: "Ménsula de hormigón armado, con una o varias secciones",
  muro_gravedad: "Escollera, gaviones, hormigón en masa o mampostería",
  marco: "Paso inferior u obra de drenaje, con sus aletas",
  seccion: "Viga, losa o pilar, con los esfuerzos dados",
  reconocimiento: "Sondeos y penetrómetros, y los parámetros que dan",
  talud: "Desmonte o terraplén, con o sin refuerzo",
  cimentacion: "Zapatas: hundimiento, asiento y armado",
  pilotes: "Grupo de pilotes y su encepado",
  puente: "Acciones horizontales en los apoyos de un puente de vigas",
  estribo: "Estribo cerrado, sobre zapata o pilotes",
  calculo: "Sus propias fórmulas, con unidades",
  texto: "Un capítulo redactado, con tablas e imágenes",
  apendice: "Las páginas de otro PDF, al final del anejo",
};

/** @typedef {(name: string, starter?: string) => Promise<void>} Opener */

/** @param {Kind} kind @param {string[]} taken @param {Opener} open */
function askName(kind, taken, open) {
  let free = kind.name;
  for (let number = 2; taken.includes(`${free}.toml`); number++) free = `${kind.name}-${number}`;
  const [name, faults] = [
    h("input", { type: "text", required: true, autofocus: true, value: free }),
    h("div", { role: "alert" }),
  ];
  const create = async () => {
    const file = `${name.value.trim().replace(/\.toml$/i, "")}.toml`;
    if (taken.includes(file) || (await ask("read", { name: file })).stored) {
      throw new Refused([{ cause: `ya hay un proyecto «${file}»`, remedy: "elija otro nombre" }]);
    }
    await open(file, kind.starter);
  };
  /** @param {Event} event */
  const submit = (event) => {
    event.preventDefault();
    create().then(dismiss, (error) => fill(faults, listed(faultsOf(error))));
  };
  const hint = h("p", {}, "Empieza con datos de ejemplo. El archivo se escribe cuando pulse Guardar.");
  const form = h(
    "form",
    { id: "naming", class: "asking", submit },
    h("label", {}, "Nombre del archivo", name),
    hint,
    faults,
  );
  show(kind.title, form, h("button", { class: "primary", form: "naming" }, "Empezar"));
  name.select();
}

/** @param {Start} start @param {Opener} open */
export function offer(start, open) {
  const [unsaved, onDisk] = [unsavedNames(), start.projects.map(({ name }) => name)];
  const all = [
    ...start.projects,
    ...unsaved.filter((name) => !onDisk.includes(name)).map((name) => ({ name, title: null })),
  ];
  const projects = all.map(({ name, title }) => {
    const opening = () => open(name).catch((error) => show("No se ha podido abrir", listed(faultsOf(error))));
    const discard = () => {
      forget(name);
      dismiss();
      offer(start, open);
    };
    const confirm = () =>
      show(`¿Descartar ${name}?`, h("p", {}, "Nunca se ha guardado, y se perderá."), button("Descartar", discard));
    const label = [
      h("b", {}, name),
      h("span", {}, title),
      unsaved.includes(name) && h("small", {}, "con cambios sin guardar"),
    ];
    return h("li", {}, button(label, opening), !onDisk.includes(name) && button("Descartar", confirm, "link"));
  });
  const starters = start.kinds.map((kind) =>
    button(
      [h("b", {}, kind.title), h("span", {}, ABOUT[kind.name])],
      () => askName(kind, [...onDisk, ...unsaved], open),
      "card",
    ),
  );
  const none = h("p", { class: "empty" }, "Aún no hay ninguno. Empiece uno nuevo.");
  fill(
    part("start"),
    h(
      "section",
      {},
      h("h1", {}, "Sus proyectos"),
      h("p", {}, h("code", {}, start.folder)),
      projects.length ? h("ul", {}, projects) : none,
    ),
    h(
      "section",
      {},
      h("h1", {}, "Un proyecto nuevo"),
      h("p", {}, "Después podrá añadirle capítulos de otros tipos."),
      h("div", { class: "cards" }, starters),
    ),
  );
}

// Where the text is kept: the file, when the user saves it, and this browser meanwhile.

import { ask, Refused } from "./api.js";
import { button, fill, part } from "./dom.js";
import { announce, check, draft, editor, load, on, project, replace, settled } from "./project.js";
import { attempt, notify, toast } from "./tell.js";

const POLLING = 1500;

/** The file that the text started from. A new project has none. @type {{ text: string | null, version: string | null }} */
let base = { text: null, version: null };
let [folder, saves, isCutOff] = ["", 0, false];

/** @param {string} name */
const slot = (name) => `anejo:draft:${folder}/${name}`;
const isUnsaved = () => editor.getValue() !== base.text;

/** The names of this folder's projects that have unsaved work. */
export function unsavedNames() {
  return Object.keys(localStorage).flatMap((key) => (key.startsWith(slot("")) ? [key.slice(slot("").length)] : []));
}

/** @param {string} name */
export function forget(name) {
  localStorage.removeItem(slot(name));
}

function remember() {
  if (!project.name) return;
  fill(part("unsaved"), isUnsaved() ? "sin guardar" : "guardado");
  part("unsaved").classList.toggle("pending", isUnsaved());
  try {
    if (isUnsaved())
      localStorage.setItem(slot(project.name), JSON.stringify({ text: editor.getValue(), version: base.version }));
    else forget(project.name);
    notify("full");
  } catch {
    notify("full", "El navegador no puede conservar los cambios sin guardar. Guarde el proyecto.");
  }
}

/** @param {Blob} contents @param {string} name */
export function handOver(contents, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(contents), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

const copyButton = () => button("Descargar mi versión", () => handOver(new Blob([editor.getValue()]), project.name));

/** One undo brings back what it replaces. @param {Stored} stored */
function adopt(stored) {
  base = stored;
  replace(stored.text, "disk");
  remember();
  ["conflict", "restored"].forEach((subject) => notify(subject));
}

async function reload() {
  const { stored } = await ask("read", { name: project.name });
  if (stored) adopt(stored);
}

/** @param {string} name @param {string} [starter] The text, if there is no such file yet. */
export async function open(name, starter = "") {
  const { stored } = await ask("read", { name });
  /** @type {{ text: string, version: string | null } | null} */
  const kept = JSON.parse(localStorage.getItem(slot(name)) ?? "null");
  const isRestored = kept !== null && kept.text !== stored?.text;
  base =
    isRestored && kept.version !== stored?.version
      ? { text: null, version: kept.version }
      : (stored ?? { text: null, version: null });
  load(name, isRestored ? kept.text : (stored?.text ?? starter));
  if (isRestored && stored) {
    const choices = [button("Seguir con ellos", () => notify("restored")), button("Descartarlos", reload)];
    notify("restored", ["Se han recuperado cambios que quedaron sin guardar.", choices]);
  }
}

export function close() {
  load("", "");
  ["conflict", "restored"].forEach((subject) => notify(subject));
}

export function save() {
  return attempt("Guardando…", "No se ha guardado", async () => {
    const asked = await settled();
    saves++;
    const { version } = await ask("save", { ...asked, version: base.version }).finally(() => saves++);
    if (version === null) {
      await poll();
      const remedy = "descargue su versión, cargue la del disco y pase a esta sus cambios";
      throw new Refused([{ cause: `«${asked.name}» ha cambiado en el disco, y ese cambio se perdería`, remedy }]);
    }
    if (asked.name !== project.name) return;
    base = { text: asked.text, version };
    remember();
    notify("restored");
    return `Guardado ${asked.name}.`;
  });
}

async function poll() {
  const [{ name }, before] = [draft(), saves];
  if (!name || saves % 2) return;
  const answer = await ask("read", { name }).catch((error) => {
    if (!(error instanceof Refused && error.isCutOff)) return null;
    isCutOff = true;
    notify("cut", [
      "El programa se ha cerrado. Su trabajo sigue en este navegador: abra anejo de nuevo para continuar.",
      copyButton(),
    ]);
    return null;
  });
  if (!answer || name !== project.name || before !== saves) return;
  if (answer.stale || isCutOff) {
    isCutOff = false;
    notify("cut");
    project.isChecked = false;
    announce("changed");
    check();
  }
  if (!answer.stored) {
    base = { text: null, version: null };
    remember();
  } else if (answer.stored.version === base.version) {
    notify("conflict");
  } else if (isUnsaved() && answer.stored.text !== editor.getValue()) {
    const words = "El archivo ha cambiado en el disco mientras lo editaba aquí. No se guardará encima.";
    notify("conflict", [words, copyButton(), button("Cargar el del disco", reload)]);
  } else {
    adopt(answer.stored);
    toast("El archivo ha cambiado en el disco, y se ha vuelto a leer.");
  }
}

/** @param {string} path That of the folder. */
export function keep(path) {
  folder = path;
  on("changed", remember);
  setInterval(poll, POLLING);
}

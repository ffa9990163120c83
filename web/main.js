// Puts the page together, and goes between the list of projects and one of them.

import { attachActions } from "./actions.js";
import { ask, takeToken } from "./api.js";
import { attachChecks } from "./checks.js";
import { fill, h, part } from "./dom.js";
import { attachExplanation } from "./explanation.js";
import { attachForm } from "./form/form.js";
import { attachPages } from "./pages.js";
import { announce, editor, project, settled } from "./project.js";
import { offer } from "./start.js";
import * as storage from "./storage.js";
import { faultsOf, listed } from "./tell.js";
import { attachText, view } from "./text.js";

const OPEN = "anejo:open";
const PANES = ["project", "annex", "results"].map(part);

/** @param {string} name Empty for the list of projects. */
function enter(name) {
  sessionStorage.setItem(OPEN, name);
  document.title = name ? `${name} · anejo` : "anejo";
  fill(part("name"), name);
  part("desk").hidden = part("tools").hidden = !name;
  part("start").hidden = Boolean(name);
}

/** @param {string} name @param {string} [starter] */
async function open(name, starter) {
  announce("opened");
  await storage.open(name, starter);
  enter(name);
  view("form");
}

async function home() {
  await settled();
  const start = await ask("start");
  storage.close();
  offer(start, open);
  enter("");
}

/** @param {KeyboardEvent} event */
function shortcut(event) {
  if (!project.name || event.defaultPrevented || document.querySelector("dialog[open]")) return;
  const command = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
  const pane = PANES.findIndex((one) => one.contains(document.activeElement));
  if (command === "s") storage.save();
  else if (command === "z" || command === "y")
    settled().then(() => (command === "y" || event.shiftKey ? editor.redo() : editor.undo()));
  else if (event.key === "F6") PANES[(pane + (event.shiftKey ? 2 : 1)) % PANES.length].focus();
  else return;
  event.preventDefault();
}

/** @param {unknown} error */
function giveUp(error) {
  fill(part("start"), h("section", {}, listed(faultsOf(error))));
  part("start").hidden = false;
}

async function main() {
  takeToken();
  addEventListener("hashchange", () => location.reload());
  const start = await ask("start");
  storage.keep(start.folder);
  attachForm(start);
  [attachText, attachChecks, attachExplanation, attachPages, attachActions].forEach((attach) => attach());
  addEventListener("keydown", shortcut);
  part("save").onclick = storage.save;
  part("home").onclick = () => home().catch(faultsOf);
  part("home").toggleAttribute("disabled", start.only !== null);
  const known = [...start.projects.map(({ name }) => name), ...storage.unsavedNames()];
  const name = start.only ?? known.find((name) => name === sessionStorage.getItem(OPEN));
  await (name ? open(name) : home());
}

main().catch(giveUp);

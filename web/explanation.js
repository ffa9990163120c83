// How a number came about, level by level down to the data.

import { ask } from "./api.js";
import { button, fill, formula, h, part } from "./dom.js";
import { announce, draft, faults, isCurrent, on } from "./project.js";
import { faultsOf, listed } from "./tell.js";

const panel = part("explanation");
/** @type {{ id: string | null, opener: Element | null, unfolded: Set<string> }} */
const shown = { id: null, opener: null, unfolded: new Set() };

/** @param {Step} step @param {string} trail The ids that lead to it. @returns {HTMLElement} */
function node(step, trail) {
  const { at, path } = step;
  const source = at ? button(step.source, () => announce("show", { path, range: [at] }), "link") : step.source;
  const heading = [
    h("span", { class: "line" }, formula(step.line)),
    h("small", {}, [step.description, step.clause].filter(Boolean).join(" · "), source && [" · ", source]),
  ];
  if (!step.operands) return h("div", { class: "step datum" }, heading);
  const [body, own] = [h("div"), `${trail} ${step.id}`];
  const toggle = async () => {
    shown.unfolded[element.open ? "add" : "delete"](own);
    if (!element.open || body.firstChild) return;
    const asking = ask("explain", { ...draft(), id: step.id });
    fill(
      body,
      await asking.then(
        ({ operands }) => operands.map((one) => node(one, own)),
        (error) => listed(faultsOf(error)),
      ),
    );
  };
  const element = h(
    "details",
    { class: "step", toggle, open: shown.unfolded.has(own) },
    h("summary", {}, heading),
    body,
  );
  return element;
}

function close() {
  shown.id = null;
  if (panel.contains(document.activeElement) && shown.opener instanceof HTMLElement) shown.opener.focus();
  panel.hidden = true;
}

/** @param {boolean} isNew */
async function render(isNew) {
  const [asked, id] = [draft(), shown.id];
  if (id === null) return;
  panel.hidden ||= faults().length > 0;
  if (faults().length) return;
  const answer = await ask("explain", { ...asked, id }).catch((error) => void faultsOf(error));
  if (id !== shown.id || !isCurrent(asked)) return;
  if (!answer) return close();
  const { place, check, steps } = answer;
  if (isNew) shown.unfolded = new Set(steps.map((step) => ` ${step.id}`));
  const verdict = check && [
    h("span", { class: "line" }, formula(check.line), h("b", {}, check.holds ? "CUMPLE" : "NO CUMPLE")),
    h("small", {}, [`Aprovechamiento ${check.utilisation}`, check.clause].filter(Boolean).join(" · ")),
  ];
  const closer = h(
    "button",
    { class: "quiet", "aria-label": "Cerrar la explicación", title: "Esc", click: close },
    "✕",
  );
  fill(
    panel,
    h("header", {}, h("h2", {}, check?.description ?? steps[0].description, h("small", {}, place)), closer),
    h(
      "div",
      { class: "scrolls" },
      check && h("p", { class: check.holds ? "outcome" : "outcome fails" }, verdict),
      steps.map((step) => node(step, "")),
    ),
    h("footer", { title: "Entre llaves, imprime su valor en un texto o lo usa en una fórmula" }, h("code", {}, id)),
  );
  panel.hidden = false;
  if (isNew) panel.focus();
}

export function attachExplanation() {
  on("explain", (id) => {
    Object.assign(shown, { id, opener: document.activeElement });
    render(true);
  });
  on("checked", () => render(false));
  on("opened", close);
  panel.onkeydown = (event) => void (event.key === "Escape" && close());
}

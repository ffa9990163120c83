// The annex's pages. Only those in view are drawn.

import { ask, coalesced } from "./api.js";
import { fill, h, part, roving, sentence } from "./dom.js";
import { announce, draft, faults, isCurrent, on, project } from "./project.js";
import { faultsOf } from "./tell.js";

const [scroller, note] = [part("pages"), part("pages-note")];
const outline = /** @type {HTMLSelectElement} */ (part("outline"));
const ZOOMS = [0.6, 0.8, 1, 1.25, 1.6, 2];

/** `drawn` is the key of the picture that it has. @type {{ element: HTMLElement, leaf: Leaf, drawn: string, isNear: boolean }[]} */
const sheets = [];
/** @type {Heading[]} */
let headings = [];
let zoom = ZOOMS.indexOf(1);

/** @param {(typeof sheets)[number]} sheet @param {string} key @param {Child} [contents] */
function put(sheet, key, contents) {
  URL.revokeObjectURL(sheet.element.querySelector("img")?.src ?? "");
  sheet.drawn = key;
  fill(sheet.element, contents);
}

/** @param {Spot} spot @param {Leaf} leaf */
function spotButton({ id, bounds: [left, top, right, bottom] }, { width, height }) {
  const element = h("button", {
    class: "spot",
    "aria-label": `Explicar ${id}`,
    "data-id": id,
    click: () => announce("explain", id),
  });
  const shares = [top / height, 1 - right / width, 1 - bottom / height, left / width];
  element.style.inset = shares.map((share) => `${100 * share}%`).join(" ");
  return element;
}

/** Brings each page near the view up to date, those in it first, and empties the rest. */
const draw = coalesced(async () => {
  sheets.filter((sheet) => !sheet.isNear && sheet.drawn).forEach((sheet) => put(sheet, ""));
  const middle = scroller.scrollTop + scroller.clientHeight / 2;
  /** @param {HTMLElement} element */
  const distance = (element) => Math.abs(element.offsetTop + element.offsetHeight / 2 - middle);
  const due = sheets.filter((sheet) => sheet.isNear && sheet.drawn !== sheet.leaf.key);
  for (const sheet of due.sort((a, b) => distance(a.element) - distance(b.element))) {
    const leaf = sheet.leaf;
    const page = await ask("page", { id: leaf.key }).catch((error) => void faultsOf(error));
    if (!page) {
      put(sheet, "");
      // Another tab has had its own annex laid out since.
      if (page === null && leaf === sheet.leaf) typeset();
      return;
    }
    // As a picture, it runs no script.
    const source = URL.createObjectURL(new Blob([page.svg], { type: "image/svg+xml" }));
    const picture = h("img", { src: source, alt: `Página ${sheets.indexOf(sheet) + 1}` });
    await picture.decode().catch(() => {});
    put(sheet, leaf.key, [picture, page.spots.map((spot) => spotButton(spot, leaf))]);
    roving(sheet.element, ".spot");
  }
});

const watcher = new IntersectionObserver(
  (crossings) => {
    for (const { target, isIntersecting } of crossings) {
      sheets.filter((sheet) => sheet.element === target).forEach((sheet) => (sheet.isNear = isIntersecting));
    }
    draw();
  },
  { root: scroller, rootMargin: "60% 0px" },
);

/** @param {Leaf[]} leaves */
function arrange(leaves) {
  for (const sheet of sheets.splice(leaves.length)) {
    put(sheet, "");
    watcher.unobserve(sheet.element);
    sheet.element.remove();
  }
  leaves.forEach((leaf, position) => {
    sheets[position] ??= {
      element: scroller.appendChild(h("div", { class: "sheet" })),
      leaf,
      drawn: "",
      isNear: false,
    };
    const { element } = Object.assign(sheets[position], { leaf });
    element.style.aspectRatio = `${leaf.width} / ${leaf.height}`;
    watcher.observe(element);
  });
  follow();
}

/** Says which page and which heading are in view. */
function follow() {
  const line = scroller.scrollTop + scroller.clientHeight / 4;
  const page = Math.max(1, sheets.findLastIndex(({ element }) => element.offsetTop <= line) + 1);
  fill(part("folio"), sheets.length > 0 && `Página ${page} de ${sheets.length}`);
  outline.selectedIndex = headings.findLastIndex((heading) => topOf(heading) <= line) + 1;
}

/** @param {Heading} heading */
function topOf({ page, top }) {
  const sheet = sheets[page - 1];
  return sheet ? sheet.element.offsetTop + (top / sheet.leaf.height) * sheet.element.offsetHeight : Infinity;
}

/** @param {Heading} [heading] With none, to the cover. */
function goTo(heading) {
  scroller.scrollTop = heading ? topOf(heading) - 32 : 0;
}

/** Pages that are not those of the text as it stands are faded, and say so. @param {string} words @param {boolean} areStale */
function remark(words, areStale) {
  fill(note, words);
  scroller.classList.toggle("stale", areStale);
}

const typeset = coalesced(async () => {
  const asked = draft();
  if (!project.isChecked || faults().length) return;
  try {
    const { pages, outline: listed, flaws } = await ask("pages", asked);
    if (!isCurrent(asked)) return;
    headings = listed;
    fill(
      outline,
      h("option", {}, "Portada"),
      listed.map(({ title, level }) => h("option", {}, (level > 1 ? "\u2003" : "") + title)),
    );
    const isFirst = !sheets.length;
    arrange(pages);
    // The cover would show nothing of what is being changed.
    const chapter = isFirst && listed.find(({ title }) => project.checked.results?.groups[0]?.title.startsWith(title));
    if (chapter) goTo(chapter);
    await draw();
    if (isCurrent(asked) && !faults().length) remark(flaws.map(sentence).join(" "), false);
  } catch (error) {
    const words = faultsOf(error).flatMap(({ where, cause, remedy }) => [where ? `${where}: ${cause}` : cause, remedy]);
    remark(words.map(sentence).join(" "), true);
  }
});

/** @param {number} step */
function magnify(step) {
  const share = scroller.scrollTop / scroller.scrollHeight;
  zoom = Math.max(0, Math.min(ZOOMS.length - 1, zoom + step));
  scroller.style.setProperty("--zoom", String(ZOOMS[zoom]));
  scroller.scrollTop = share * scroller.scrollHeight;
}

export function attachPages() {
  on("changed", () => scroller.classList.add("stale"));
  on("checked", () => {
    if (faults().length)
      return remark(
        sheets.length ? "Estas páginas son de antes del error." : "El anejo aparecerá cuando no haya errores.",
        true,
      );
    remark(sheets.length ? "" : "Componiendo el anejo…", true);
    typeset();
  });
  on("opened", () => arrange((headings = [])));
  scroller.onscroll = follow;
  outline.onchange = () => goTo(headings[outline.selectedIndex - 1]);
  part("smaller").onclick = () => magnify(-1);
  part("larger").onclick = () => magnify(1);
}

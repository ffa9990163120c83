// Making elements. A string is always put in as text, never as markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | boolean | undefined | ((event: any) => unknown)>} attributes A function is a listener.
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  fill(element, children);
  return element;
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  /** @type {(child: Child) => (Node | string)[]} */
  const flat = (child) => (Array.isArray(child) ? child.flatMap(flat) : child ? [child] : []);
  element.replaceChildren(...flat(children));
}

/** @param {string} id */
export function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {Child} label @param {(event: MouseEvent) => unknown} click @param {string} [look] */
export function button(label, click, look) {
  return h("button", { type: "button", class: look, click }, label);
}

/** A printed formula, with what follows each `_` lowered. @param {string} plain @returns {Child[]} */
export function formula(plain) {
  return plain.split(/_([^\s()·/^;²³]+)/).map((piece, position) => (position % 2 ? h("sub", {}, piece) : piece));
}

/** @param {string} text */
export function sentence(text) {
  return text.replace(/^¿?./, (start) => start.toUpperCase()) + (/[.?]$/.test(text) ? "" : ".");
}

/** @param {Fault} fault */
export function told(fault) {
  return [h("strong", {}, sentence(fault.cause)), " ", sentence(fault.remedy)];
}

/**
 * Makes a long list one stop for the Tab key, and walks it with the arrows.
 * @param {HTMLElement} list @param {string} selector
 */
export function roving(list, selector) {
  const all = () => /** @type {HTMLElement[]} */ ([...list.querySelectorAll(selector)]);
  /** @param {HTMLElement | undefined} chosen */
  const choose = (chosen) => all().forEach((one) => (one.tabIndex = one === chosen ? 0 : -1));
  choose(all()[0]);
  list.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
    const position = all().indexOf(/** @type {HTMLElement} */ (event.target));
    const next = step && position >= 0 && all()[position + step];
    if (!next) return;
    event.preventDefault();
    choose(next);
    next.focus();
  };
}

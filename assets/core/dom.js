// Small helpers for the document.

/**
 * @template {Element} [T=HTMLInputElement]
 * @param {string} selector @param {ParentNode} within @returns {T[]}
 */
export function all(selector, within = document) {
  return /** @type {T[]} */ ([...within.querySelectorAll(selector)]);
}

/**
 * The first match, which must exist.
 * @template {Element} [T=HTMLInputElement]
 * @param {string} selector @param {ParentNode | null} within @returns {T}
 */
export function one(selector, within = document) {
  const found = within?.querySelector(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return /** @type {T} */ (found);
}

/**
 * Handles an event on whatever matches the selector, on every page.
 * @template {keyof DocumentEventMap} K
 * @param {K} type @param {string} selector
 * @param {(element: HTMLInputElement, event: DocumentEventMap[K]) => void} handler
 */
export function listen(type, selector, handler) {
  document.addEventListener(type, (event) => {
    const element = event.target instanceof Element && event.target.closest(selector);
    if (element) handler(/** @type {HTMLInputElement} */ (element), event);
  });
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {Partial<HTMLElementTagNameMap[K]>} properties
 */
export function make(tag, properties = {}) {
  return Object.assign(document.createElement(tag), properties);
}

/** @param {string} tag @param {Loose} attributes */
export function makeSvg(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

/** Hands the browser a download. @param {Blob} content @param {string} name */
export function saveAs(content, name) {
  const link = make("a", { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(URL.revokeObjectURL, 10000, link.href);
}

const ruler = /** @type {CanvasRenderingContext2D} */ (make("canvas").getContext("2d"));

/** In pixels, with no need to lay the page out. @param {string} text @param {number} size @param {string} family */
export function textWidth(text, size, family, weight = 400) {
  ruler.font = `${weight} ${size}px ${family}`;
  return ruler.measureText(text).width;
}

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

/** Resolves once the next frame is painted. @returns {Promise<void>} */
export const nextFrame = () =>
  new Promise((resume) => (document.hidden ? resume() : requestAnimationFrame(() => setTimeout(resume))));

/** Shows that a button's work is under way, and ignores it meanwhile. @param {Element} button @param {() => Promise<void>} work */
export async function whileWaiting(button, work) {
  if (button.hasAttribute("aria-busy")) return;
  button.setAttribute("aria-busy", "true");
  await work().finally(() => button.removeAttribute("aria-busy"));
}

/** Undoes `plain` in components/ui/charts/theme.py. @param {string} text */
export const unescaped = (text) =>
  text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

const MARGIN_PX = 100; // so that a slow scroll finds things ready

/** @param {Element | null | undefined} element */
export const isFolded = (element) => Boolean(element?.closest("details:not([open]) > :not(summary)"));

/** On the screen or nearly, and not folded away. @param {Element | null} element */
export function inView(element) {
  // An empty slot takes no room, so it is where its surroundings are.
  const box = element?.hasChildNodes() ? element : element?.parentElement;
  if (!box || isFolded(element)) return false;
  const { top, bottom, width } = box.getBoundingClientRect();
  return width > 0 && top < window.innerHeight + MARGIN_PX && bottom > -MARGIN_PX;
}

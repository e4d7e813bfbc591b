// Puts a view's answer on the page.
import { draw, settleAxes } from "./charts.js";
import { showNotices } from "./dom.js";
import { emit } from "./hooks.js";
import { fill } from "./slots.js";
import { state } from "./state.js";

/** By element id, the JSON of what it shows. @type {Map<string, string>} */
const shown = new Map();
/** Updates for what is off the screen, kept until the slider is let go. @type {Map<string, () => unknown>} */
const unseen = new Map();

const nextFrame = () =>
  new Promise((resume) => (document.hidden ? resume(0) : requestAnimationFrame(() => setTimeout(resume))));

export function forgetShown() {
  shown.clear();
  unseen.clear();
}

export function catchUp() {
  const updates = [...unseen.values()];
  unseen.clear();
  settleAxes();
  return Promise.all(updates.map((update) => update()));
}

/** The first chart on the screen and the text are painted first; the other charts follow. @param {Answer} answer */
export async function show({ updates = {}, error }) {
  const page = state.page;
  if (error) showNotices([error]);
  /** @type {(() => unknown)[][]} */
  const [texts, charts] = [[], []];
  for (const [id, value] of Object.entries(updates)) {
    const element = document.getElementById(id);
    const text = JSON.stringify(value);
    if (!element || shown.get(id) === text) continue;
    shown.set(id, text);
    unseen.delete(id);
    const box = element.getBoundingClientRect();
    if (!element.parentElement?.classList.contains("plot")) texts.push(() => fill(element, value));
    else if (box.top < window.innerHeight && box.bottom > 0) charts.push(() => draw(id, value));
    else unseen.set(id, () => draw(id, value));
  }
  await Promise.all([...charts.slice(0, 1), ...texts].map((update) => update()));
  await nextFrame();
  if (page !== state.page) return;
  await Promise.all(charts.slice(1).map((update) => update()));
  if (state.dragging || state.routing) return;
  await catchUp();
  emit("address");
}

// Puts a view's answer on the page: what is on the screen at once, and the rest when it is needed.
import { draw, paint, paintSketch, setFigure } from "./charts.js";
import { inView, showNotices } from "./dom.js";
import { emit } from "./hooks.js";
import { fill } from "./slots.js";
import { state } from "./state.js";

/** By element id, the last value that it was given. @type {Map<string, any>} */
const shown = new Map();
/** Updates for what is off the screen. @type {Map<HTMLElement, () => unknown>} */
const unseen = new Map();

const nextFrame = () =>
  new Promise((resume) => (document.hidden ? resume(0) : requestAnimationFrame(() => setTimeout(resume))));

/** @param {Figure | undefined} a @param {Figure} b */
const sameFigure = (a, b) =>
  a?.layout === b.layout &&
  a.data.length === b.data.length &&
  a.data.every((trace, i) => trace === b.data[i]);

export function forgetShown() {
  shown.clear();
  unseen.clear();
}

export const anyUnseen = () => unseen.size > 0;

/** Applies the waiting updates that have come into view, or all of them, and counts them. */
export async function showUnseen(everything = false) {
  const due = [...unseen].filter(([element]) => everything || inView(element));
  for (const [element] of due) unseen.delete(element);
  await Promise.all(due.map(([, update]) => update()));
  return due.length;
}

/**
 * The first chart on the screen and the text are painted first; the other charts follow.
 * @param {Answer} answer @param {() => boolean} isOvertaken Whether a newer answer is wanted already.
 */
export async function show({ updates = {}, error }, isOvertaken = () => false) {
  const page = state.page;
  if (error) showNotices([error]);
  /** @type {[(() => unknown)[], string[]]} */
  const [texts, charts] = [[], []];
  for (const [id, value] of Object.entries(updates)) {
    const element = document.getElementById(id);
    const isChart = element?.parentElement?.classList.contains("plot");
    if (!element || (shown.has(id) && (isChart ? sameFigure(shown.get(id), value) : shown.get(id) === value)))
      continue;
    shown.set(id, value);
    unseen.delete(element);
    if (state.dragging && !inView(element))
      unseen.set(element, isChart ? () => draw(id, value) : () => fill(element, value));
    else if (!isChart) texts.push(() => fill(element, value));
    else {
      // Text is cheap, and a screen reader or a search of the page needs it wherever it is.
      texts.push(() => setFigure(id, value));
      if (inView(element)) charts.push(id);
      else unseen.set(element, () => paint(id));
    }
  }
  for (const update of texts) update();
  if (state.stepping && charts.length && charts.every(paintSketch)) {
    await nextFrame();
    // While a key is held down the sketch will do; `settleAxes` has Plotly draw the last step.
    if (page !== state.page || isOvertaken()) return;
  }
  // A drag's charts are sketched, which is quick enough to do them all in one frame.
  const first = state.dragging ? charts.length : 1;
  await Promise.all(charts.slice(0, first).map(paint));
  if (charts.length > first) await nextFrame();
  if (page !== state.page) return;
  await Promise.all(charts.slice(first).map(paint));
  if (!state.dragging && !state.routing) emit("address");
}

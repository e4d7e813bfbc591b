// Plays a page's figures through time, all by one scrubber. One figure's meta.frames holds a caption for each frame.
// A trace with meta.from is a trail that starts at that frame. One with meta.poses takes its x and y from
// those lists: by frame, or by the position that meta.at gives for each frame.
import { figureOf, repaint } from "../core/charts.js";
import { setProps } from "../core/dash.js";
import { all, listen, nextFrame, one } from "../core/dom.js";
import { action, on } from "../core/hooks.js";

const DURATION_MS = 14000;
const STILLS = 10; // shown one after another to those who ask for reduced motion
const stillness = window.matchMedia("(prefers-reduced-motion: reduce)");
/** @type {{button: HTMLElement} | null} */
let playing = null;

const moves = (/** @type {Loose} */ trace) => trace.meta?.poses || trace.meta?.from !== undefined;
const repaintMoving = () => repaint((figure) => figure.data.some(moves));

function stop() {
  if (playing) setProps(playing.button.id, { children: "Play" });
  playing = null;
}

// An experiment that a class has yet to predict waits at its start, unless the question is about its trace.
on("page", () => {
  stop();
  for (const scrubber of all(".unrevealed:not(.traced) [data-scrubs]")) scrubber.value = "0";
});

/** What lies at a fractional position in a list. A gap on either side is a gap. @param {any[]} list @param {number} at */
function between(list, at) {
  const share = at % 1;
  /** @type {(from: any, to: any) => any} */
  const mixed = (from, to) => {
    if (Array.isArray(from)) return from.map((value, i) => mixed(value, to[i]));
    return from === null || to === null ? null : from + share * (to - from);
  };
  return mixed(list[Math.floor(at)], list[Math.ceil(at)]);
}

/** @param {Loose} trace @param {number} frame */
function atFrame(trace, frame) {
  const { from, poses, at } = trace.meta;
  if (poses) {
    const pose = at ? between(at, frame) : frame;
    return { ...trace, x: poses.x ? between(poses.x, pose) : trace.x, y: between(poses.y, pose) };
  }
  const shown = Math.max(Math.round(frame) + 1 - from, 0);
  // A band's outline runs along its upper edge and back along the lower.
  const cut = (/** @type {number[]} */ values) =>
    values.filter((_, i) => i < shown || (trace.fill === "toself" && i >= values.length - shown));
  return { ...trace, x: cut(trace.x), y: cut(trace.y) };
}

/** @param {Figure} figure @param {Canvas} canvas */
function play(figure, { purpose }) {
  const [scrubber] = all("[data-scrubs]");
  const captions = scrubber && figureOf(scrubber.dataset.scrubs ?? "")?.layout.meta.frames;
  if (!captions || purpose !== "screen" || !figure.data.some(moves)) return;
  const share = scrubber.valueAsNumber / Number(scrubber.max);
  const frame = share * (captions.length - 1);
  scrubber.setAttribute("aria-valuetext", captions[Math.round(frame)]);
  scrubber.style.setProperty("--filled", `${100 * share}%`);
  one("output", scrubber.parentElement).textContent = captions[Math.round(frame)];
  figure.data = figure.data.map((trace) => (moves(trace) ? atFrame(trace, frame) : trace));
}
on("figure", play, -10);
// The figure with the captions may arrive after the others.
on(
  "chart",
  (_, figure) => figure.layout.meta.frames && repaint((other) => other !== figure && other.data.some(moves)),
);

action("play", async (button) => {
  if (playing) return stop();
  const scrubber = one("[data-scrubs]", button.parentElement);
  const end = Number(scrubber.max);
  const from = scrubber.valueAsNumber === end ? 0 : scrubber.valueAsNumber;
  const [began, run] = [performance.now(), { button }];
  playing = run;
  setProps(button.id, { children: "Pause" });
  // On a phone the charts stand one under the other, and fit only with the player at the top.
  const last = all(".stage .plot").at(-1);
  if (last && last.getBoundingClientRect().bottom > window.innerHeight)
    button.scrollIntoView({ block: "start" });
  for (let shown = -1; playing === run; await nextFrame()) {
    const stride = stillness.matches ? end / STILLS : 1;
    const reached = Math.min(from + (end * (performance.now() - began)) / DURATION_MS, end);
    scrubber.valueAsNumber = Math.floor(reached / stride) * stride;
    if (scrubber.valueAsNumber === shown) continue;
    shown = scrubber.valueAsNumber;
    repaintMoving();
    if (shown === end && playing === run) stop();
  }
});

listen("input", "[data-scrubs]", () => {
  stop();
  repaintMoving();
});

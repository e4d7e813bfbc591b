// Plays a figure through time. A trace's meta.from is the frame of its first point; meta.head marks the moving dot.
import { paint } from "../core/charts.js";
import { all, listen, one } from "../core/dom.js";
import { action, on } from "../core/hooks.js";

const DURATION_MS = 9000;
/** @type {{button: HTMLElement} | null} */
let playing = null;

function stop() {
  if (playing) playing.button.textContent = "Play";
  playing = null;
}
on("page", stop);

/** Cuts the traces at the scrubber's frame. @param {Figure} figure @param {Canvas} canvas */
function cut(figure, { id }) {
  const captions = figure.layout.meta.frames;
  const [scrubber] = all(`[data-scrubs="${id}"]`);
  if (!captions || !scrubber) return;
  const share = scrubber.valueAsNumber / Number(scrubber.max);
  const frame = Math.round(share * (captions.length - 1));
  scrubber.setAttribute("aria-valuetext", captions[frame]);
  scrubber.style.setProperty("--filled", `${100 * share}%`);
  one("output", scrubber.parentElement).textContent = captions[frame];
  figure.data = figure.data.map((trace) => {
    if (!trace.meta) return trace;
    const [start, end] = trace.meta.head ? [frame, frame + 1] : [0, Math.max(frame + 1 - trace.meta.from, 0)];
    return { ...trace, x: trace.x.slice(start, end), y: trace.y.slice(start, end) };
  });
}
on("figure", cut, -10);

action("play", async (button) => {
  if (playing) return stop();
  const scrubber = one("[data-scrubs]", button.parentElement);
  const from = scrubber.value === scrubber.max ? 0 : scrubber.valueAsNumber;
  const [began, run] = [performance.now(), { button }];
  playing = run;
  button.textContent = "Pause";
  while (playing === run) {
    scrubber.valueAsNumber = from + (Number(scrubber.max) * (performance.now() - began)) / DURATION_MS;
    await paint(scrubber.dataset.scrubs ?? "");
    if (scrubber.value === scrubber.max) stop();
    await new Promise(requestAnimationFrame);
  }
});

listen("input", "[data-scrubs]", (scrubber) => {
  stop();
  paint(scrubber.dataset.scrubs ?? "");
});

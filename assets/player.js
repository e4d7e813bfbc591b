// Plays a figure through time. A trace's meta.from is the frame of its first point; meta.head marks the moving dot.
(() => {
  const app = window.codscope;
  const DURATION_MS = 9000;
  let playing = null;

  const scrubberOf = (id) => document.querySelector(`[data-scrubs="${id}"]`);

  function stop() {
    if (playing) playing.textContent = "Play";
    playing = null;
  }
  app.onMount.push(stop);

  app.player = {
    cut(id, figure) {
      const captions = figure.layout.meta.frames;
      const scrubber = scrubberOf(id);
      if (!captions || !scrubber) return figure;
      const frame = Math.round((scrubber.value / scrubber.max) * (captions.length - 1));
      scrubber.setAttribute("aria-valuetext", captions[frame]);
      scrubber.style.setProperty("--filled", `${(100 * scrubber.value) / scrubber.max}%`);
      scrubber.parentElement.querySelector("output").textContent = captions[frame];
      const data = figure.data.map((trace) => {
        if (!trace.meta) return trace;
        const [start, end] = trace.meta.head ? [frame, frame + 1] : [0, Math.max(frame + 1 - trace.meta.from, 0)];
        return { ...trace, x: trace.x.slice(start, end), y: trace.y.slice(start, end) };
      });
      return { ...figure, data };
    },
  };

  app.actions.play = async (button) => {
    if (playing) return stop();
    const scrubber = button.parentElement.querySelector("[data-scrubs]");
    const from = scrubber.value === scrubber.max ? 0 : Number(scrubber.value);
    const began = performance.now();
    playing = button;
    button.textContent = "Pause";
    button.began = began;
    while (playing === button && button.began === began) {
      scrubber.value = from + (scrubber.max * (performance.now() - began)) / DURATION_MS;
      await app.charts.paint(scrubber.dataset.scrubs);
      if (scrubber.value === scrubber.max) stop();
      await new Promise(requestAnimationFrame);
    }
  };

  document.addEventListener("input", ({ target }) => {
    if (!target.dataset?.scrubs) return;
    stop();
    app.charts.paint(target.dataset.scrubs);
  });
})();

// Draws the figures that the server sends: fits them to their box, holds axes during a drag, writes legends.
(() => {
  const app = window.codscope;
  const DRAW_PATIENCE_MS = 5000;
  const charts = new Map();
  let following = null;
  app.onMount.push(() => {
    charts.clear();
    boxes.disconnect();
  });

  const plotOf = (id) => document.querySelector(`#${id} .js-plotly-plot`);

  // Type grows with the page's, as in presentation mode, and the margins with it.
  function fitted(figure, width, height) {
    const layout = structuredClone(figure.layout);
    const scale = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    layout.font.size *= scale;
    for (const side of "lrtb") layout.margin[side] *= scale;
    for (const axis of [layout.xaxis, layout.yaxis]) if (axis.title) axis.title.font.size = layout.font.size;
    app.placeLabels(layout, width, height);
    if (layout.meta.sets) layout.shapes.push(ringAtSliders(layout.meta.sets));
    return { data: figure.data, layout };
  }

  // A map does not depend on the two sliders that it spans, so their marker is drawn here.
  function ringAtSliders({ x, y }) {
    const place = { xanchor: Number(app.page.values[x]), yanchor: Number(app.page.values[y]), x0: -6, x1: 6, y0: -6, y1: 6 };
    return { type: "circle", xsizemode: "pixel", ysizemode: "pixel", ...place, fillcolor: "#fff", line: { color: "#1d2b36", width: 3 } };
  }

  function held(figure, chart) {
    if (!app.controls.dragging || !chart.axes) return figure;
    return { ...figure, layout: { ...figure.layout, ...chart.axes } };
  }

  async function paint(id) {
    const chart = charts.get(id);
    const box = document.getElementById(id)?.parentElement;
    if (!chart || !box) return;
    const source = app.player.cut(id, held(chart.figure, chart));
    chart.isHeld = source.layout.yaxis !== chart.figure.layout.yaxis;
    chart.axes = { xaxis: source.layout.xaxis, yaxis: source.layout.yaxis };
    // Measuring makes the browser lay the page out, so a drag keeps the size that it began with.
    if (!app.controls.dragging || !chart.size) chart.size = { width: box.clientWidth, height: box.clientHeight };
    const figure = fitted(source, chart.size.width, chart.size.height);
    // dcc.Graph loads Plotly and makes the plot. Drawing into it directly spares a round through React.
    for (let waited = 0; !plotOf(id)?.on || plotOf(id).matches(".dash-graph--pending"); waited += 10) {
      if (charts.get(id) !== chart || (waited > DRAW_PATIENCE_MS && plotOf(id)?.on)) break;
      await new Promise((resume) => setTimeout(resume, 10));
    }
    const plot = plotOf(id);
    if (charts.get(id) !== chart || !plot) return;
    if (!chart.isWatched) boxes.observe(box);
    chart.isWatched = true;
    if (plot.clickHandler === undefined) plot.on("plotly_click", (plot.clickHandler = (event) => clicked(plot, event)));
    await window.Plotly.react(plot, figure.data, { ...figure.layout, ...chart.size });
  }

  // A figure's meta may name the parameters that a click on it sets, or ask to follow a point's link.
  function clicked(plot, { points: [point] }) {
    const { sets, follows } = plot.layout.meta ?? {};
    if (sets) app.controls.change({ [sets.x]: String(point.x), [sets.y]: String(point.y) });
    if (follows && point.customdata) app.router.go("", { ...Object.fromEntries(new URLSearchParams(point.customdata)), ...app.address.modes() });
  }

  function describe(id, figure) {
    const box = document.getElementById(id).parentElement;
    const { summary, empty } = figure.layout.meta;
    box.dataset.empty = empty ? summary : "";
    box.setAttribute("role", "img");
    box.setAttribute("aria-label", summary);
    document.getElementById(`${id}-summary`).textContent = empty ? "" : summary;
    app.drawLegend(box, figure);
  }

  app.charts = {
    paint,
    fitted,
    figure: (id) => charts.get(id)?.figure,
    draw(id, figure) {
      charts.set(id, { ...charts.get(id), figure });
      const painted = paint(id);
      describe(id, figure);
      return painted;
    },
    followSliders() {
      cancelAnimationFrame(following);
      following = requestAnimationFrame(() => charts.forEach((chart, id) => chart.figure.layout.meta.sets && paint(id)));
    },
    // After a drag, axes that were held move to where the figure wants them.
    settle() {
      for (const [id, chart] of charts) if (chart.isHeld) paint(id);
      requestAnimationFrame(refit);
    },
  };

  function refit() {
    for (const [id, chart] of charts) {
      const box = document.getElementById(id)?.parentElement;
      if (box && (box.clientWidth !== chart.size?.width || box.clientHeight !== chart.size?.height)) paint(id);
    }
  }
  const boxes = new ResizeObserver(() => requestAnimationFrame(refit));
  window.matchMedia("print").addEventListener("change", refit);
})();

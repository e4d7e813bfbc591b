// Downloads made in the browser: a chart as an image or as its data, and a table as CSV.
(() => {
  const app = window.codscope;
  const [WIDTH, HEIGHT] = [1100, 640];

  const fileName = (title) => `codscope ${title}`.toLowerCase().replace(/[^a-z0-9]+/g, "-").replace(/-$/, "").slice(0, 80);
  const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

  // A leading apostrophe keeps a spreadsheet from running text as a formula.
  function cell(value) {
    if (value === null || value === undefined) return "";
    if (typeof value === "number" || /^[+-]?[0-9.]+$/.test(value)) return String(value);
    const text = /^\s*[=+\-@]/.test(value) ? `'${value}` : value;
    return `"${text.replaceAll('"', '""')}"`;
  }

  function saveCsv(title, rows) {
    const text = [["# link", location.href], ...rows].map((row) => row.map(cell).join(",")).join("\r\n");
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([`\ufeff${text}\r\n`], { type: "text/csv" }));
    link.download = `${fileName(title)}.csv`;
    link.click();
    setTimeout(URL.revokeObjectURL, 10000, link.href);
  }

  function chartRows({ data, layout }) {
    const rows = [["series", layout.xaxis.title?.text || "x", layout.yaxis.title?.text || "y", "value or note"]];
    for (const trace of data.filter((one) => !one.meta?.head && one.type !== "contour" && !one.meta?.scenery)) {
      const name = app.unescaped(trace.name);
      if (trace.z) trace.y.forEach((y, row) => trace.x.forEach((x, column) => rows.push([name, x, y, trace.z[row][column]])));
      else {
        const edge = (i) => (trace.fill !== "toself" ? "" : i < trace.x.length / 2 ? ", upper edge" : ", lower edge");
        // A point drawn at the edge of the chart keeps its true value in customdata.
        const y = (i) => (typeof trace.customdata?.[i] === "number" ? trace.customdata[i] : trace.y[i]);
        const notes = trace.hovertext ?? trace.text;
        trace.x.forEach((x, i) => rows.push([name + edge(i), x, y(i), notes && app.unescaped(String(notes[i]))]));
      }
    }
    for (const shape of layout.shapes.filter((one) => one.type === "line")) {
      rows.push([shape.name, shape.xref === "paper" ? null : shape.x0, shape.yref === "paper" ? null : shape.y0]);
    }
    return rows;
  }

  function saveImage(title, figure, format) {
    const layout = structuredClone(figure.layout);
    Object.assign(layout.margin, { t: 90, b: 100 });
    layout.showlegend = true;
    layout.legend = { orientation: "h", x: 0, y: -0.12 };
    const subtitle = { text: escaped(`${document.title}. Scenarios, not official advice.`) };
    layout.title = { text: escaped(title), subtitle, x: 0.02, xanchor: "left" };
    const traces = figure.data.filter((trace) => !trace.meta?.head);
    const data = traces.map((trace, i) => (traces.findIndex(({ name }) => name === trace.name) < i ? { ...trace, showlegend: false } : trace));
    const fitted = app.charts.fitted({ data, layout }, WIDTH, HEIGHT);
    return window.Plotly.downloadImage(fitted, { format, width: WIDTH, height: HEIGHT, scale: format === "png" ? 2 : 1, filename: fileName(title) });
  }

  app.actions.export = (button) => {
    const chart = button.closest(".chart");
    const figure = app.charts.figure(chart.querySelector(".plot > [id]").id);
    const headings = [chart.closest(".card")?.querySelector("h2"), chart.querySelector("h3")];
    const title = headings.filter(Boolean).map((heading) => heading.textContent).join(": ");
    if (!figure) return;
    if (button.dataset.format === "csv") saveCsv(title, chartRows(figure));
    else saveImage(title, figure, button.dataset.format);
  };

  app.actions.table = (button) => {
    const table = button.parentElement.querySelector("table");
    const plain = (text) => (/^[+−]?[0-9,.]+$/.test(text) ? text.replace("−", "-").replaceAll(",", "") : text === "–" ? null : text);
    saveCsv(table.caption.textContent, [...table.rows].map((row) => [...row.cells].map((one) => plain(one.textContent))));
  };

  app.actions.print = () => window.print();
})();

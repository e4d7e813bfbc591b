// Keeps a page's views in step with its address: one request in flight for each, and the newest values next.
(() => {
  const app = window.codscope;
  let views = [];
  let tickets = 0;
  let scheduled = false;
  const shown = new Map();

  function wanted(view) {
    const names = view.reads ?? Object.keys(app.page.values);
    const values = names.map((name) => app.page.values[name]);
    const needsRelease = !view.onRelease && !view.reads;
    return JSON.stringify([values, needsRelease && app.controls.dragging]);
  }

  function message() {
    return { query: app.address.query(), phase: app.controls.dragging ? "drag" : "rest", ticket: String(++tickets) };
  }

  function pump() {
    scheduled = false;
    for (const view of views) {
      const key = wanted(view);
      if (view.asked === key || view.ticket || (view.onRelease && app.controls.dragging)) continue;
      view.asked = key;
      if (view.slow) app.jobs.outdated(view, message());
      else {
        const data = message();
        view.ticket = data.ticket;
        app.setProps(`${view.name}-request`, { data });
      }
    }
    app.live.reportBusy();
  }

  // Shows a view's answer. What is on screen is drawn first; the rest follows the next paint.
  async function show({ updates = {}, error }) {
    const page = app.page;
    if (error) app.showNotices([error]);
    const later = [];
    const drawing = [];
    for (const [id, value] of Object.entries(updates)) {
      const element = document.getElementById(id);
      if (!element) continue;
      const text = JSON.stringify(value);
      if (shown.get(id) === text) continue;
      shown.set(id, text);
      const isChart = element.parentElement.classList.contains("plot");
      const update = () => (isChart ? app.charts.draw(id, value) : app.setProps(id, { children: value }));
      const box = element.getBoundingClientRect();
      if (box.top > window.innerHeight || box.bottom < 0) later.push(update);
      else drawing.push(update);
    }
    await Promise.all(drawing.map((update) => update()));
    await new Promise((resume) => (document.hidden ? resume() : requestAnimationFrame(() => setTimeout(resume))));
    if (page !== app.page) return;
    await Promise.all(later.map((update) => update()));
    if (!app.controls.dragging && !app.router.waiting()) {
      app.charts.settle();
      app.address.updateLinks();
    }
  }

  window.dash_clientside.codscope.answered = (answer) => {
    const view = views.find((one) => one.name === answer.view && one.ticket === answer.ticket);
    if (!view) return;
    const body = JSON.parse(answer.body);
    if (view.failed) app.showNotices([]);
    view.failed = Boolean(body.error);
    // Outside Dash's callback, where set_props takes effect at once.
    setTimeout(() =>
      show(body).finally(() => {
        view.ticket = null;
        pump();
      }),
    );
  };

  app.live = {
    show,
    message,
    find: (name) => views.find((view) => view.name === name),
    start() {
      shown.clear();
      views = app.page.views.map((view) => ({ ...view }));
      pump();
    },
    stop() {
      views.forEach(app.jobs.abort);
      views = [];
    },
    // A key press fires both input and change; they share one request.
    refresh() {
      document.body.dataset.busy = "view";
      if (!scheduled) queueMicrotask(pump);
      scheduled = true;
    },
    // Whatever was in flight when the connection broke is asked for again.
    resume() {
      for (const view of views.filter((one) => one.ticket || one.lost)) Object.assign(view, { ticket: null, asked: null, lost: false });
      pump();
    },
    reportBusy() {
      if (app.router.waiting()) return;
      document.body.dataset.busy = views.some((view) => view.ticket) ? "view" : views.some((view) => view.job) ? "job" : "no";
    },
  };
})();

// Keeps a page's views in step with its address: one request in flight for each, and the newest values next.
(() => {
  const app = window.codscope;
  const RETRY_MS = 1000;
  let views = [];
  let scheduled = false;
  const shown = new Map();
  const unseen = new Map(); // updates for what is off the screen, kept until the slider is let go

  function wanted(view) {
    const names = view.reads ?? Object.keys(app.page.values);
    const values = names.map((name) => app.page.values[name]);
    const needsRelease = !view.onRelease && !view.reads;
    return JSON.stringify([values, needsRelease && app.controls.dragging]);
  }

  const message = () => ({ query: app.address.query(), phase: app.controls.dragging ? "drag" : "rest" });
  const nextFrame = () => new Promise((resume) => (document.hidden ? resume() : requestAnimationFrame(() => setTimeout(resume))));

  // The view's Dash callback, called directly: a round through the renderer's store costs 25 ms a move.
  async function answerTo({ name }) {
    const body = JSON.stringify({
      output: `${name}-answer.data`,
      outputs: { id: `${name}-answer`, property: "data" },
      inputs: [{ id: `${name}-request`, property: "data", value: message() }],
      changedPropIds: [`${name}-request.data`],
    });
    const response = await fetch(`${app.base()}_dash-update-component`, { method: "POST", headers: { "Content-Type": "application/json" }, body });
    return response.status === 200 ? JSON.parse((await response.json()).response[`${name}-answer`].data) : null;
  }

  async function ask(view) {
    view.waiting = true;
    const answer = await answerTo(view);
    // With no answer the view stays shut until assets/connection.js finds the server again.
    if (!answer || !views.includes(view)) return void (view.lost = true);
    if (view.onRelease) document.body.classList.toggle("behind", Boolean(answer.later));
    if (answer.later) {
      await new Promise((resume) => setTimeout(resume, RETRY_MS * (1 + Math.random())));
      view.asked = null;
    }
    if (view.failed) app.showNotices([]);
    view.failed = Boolean(answer.error);
    try {
      await show(answer);
    } finally {
      view.waiting = false;
      pump();
    }
  }

  function pump() {
    scheduled = false;
    for (const view of views) {
      const key = wanted(view);
      // What waits for the release also lets the page's live views go first.
      const early = view.onRelease && (app.controls.dragging || (!view.slow && views.some((one) => one.waiting && !one.onRelease)));
      if (view.asked === key || view.waiting || early) continue;
      view.asked = key;
      if (view.slow) app.jobs.outdated(view, message());
      else ask(view);
    }
    if (!app.controls.dragging && !views.some((view) => view.waiting)) catchUp();
    app.live.reportBusy();
  }

  function catchUp() {
    const updates = [...unseen.values()];
    unseen.clear();
    app.charts.settle();
    return Promise.all(updates.map((update) => update()));
  }

  // The first chart on the screen and the text are painted first; the other charts follow.
  async function show({ updates = {}, error }) {
    const page = app.page;
    if (error) app.showNotices([error]);
    const [texts, charts] = [[], []];
    for (const [id, value] of Object.entries(updates)) {
      const element = document.getElementById(id);
      const text = JSON.stringify(value);
      if (!element || shown.get(id) === text) continue;
      shown.set(id, text);
      unseen.delete(id);
      const box = element.getBoundingClientRect();
      if (!element.parentElement.classList.contains("plot")) texts.push(() => app.fill(element, value));
      else if (box.top < window.innerHeight && box.bottom > 0) charts.push(() => app.charts.draw(id, value));
      else unseen.set(id, () => app.charts.draw(id, value));
    }
    await Promise.all([...charts.slice(0, 1), ...texts].map((update) => update()));
    await nextFrame();
    if (page !== app.page) return;
    await Promise.all(charts.slice(1).map((update) => update()));
    if (app.controls.dragging || app.router.waiting()) return;
    await catchUp();
    app.address.updateLinks();
  }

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
      unseen.clear();
      document.body.classList.remove("behind");
    },
    refresh() {
      document.body.dataset.busy = "view";
      if (!scheduled) queueMicrotask(pump);
      scheduled = true;
    },
    // Whatever was in flight when the connection broke is asked for again.
    resume() {
      for (const view of views.filter((one) => one.lost)) Object.assign(view, { waiting: false, asked: null, lost: false });
      pump();
    },
    reportBusy() {
      if (app.router.waiting() || scheduled) return;
      document.body.dataset.busy = views.some((view) => view.waiting) ? "view" : views.some((view) => view.job) ? "job" : "no";
    },
  };
})();

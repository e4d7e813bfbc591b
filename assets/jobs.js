// Slow views. Each is one streamed request (components/server/jobs.py); aborting it cancels the job.
(() => {
  const app = window.codscope;
  const SETTLE_MS = 250; // a run of key presses starts one job
  const BUSY_RETRY_MS = 3000;

  function report(view, state, text, share = 0) {
    const bar = document.getElementById(`${view.name}-job`);
    if (!bar) return;
    bar.dataset.state = state;
    bar.querySelector("progress").value = share;
    const status = bar.querySelector("[role=status]");
    if (status.textContent !== text) status.textContent = text;
  }

  async function* linesOf(response) {
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let pending = "";
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      const lines = (pending + part.value).split("\n");
      pending = lines.pop();
      yield* lines.map((line) => JSON.parse(line));
    }
  }

  async function answerTo(view, message, signal) {
    if (view.private) message.private = await app.uploads.form(view.name);
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(message), signal };
    const response = await fetch(`${app.base()}_job/${view.name}`, options);
    if (response.status === 413) return { error: "The upload is larger than the server accepts (20 MB at most)." };
    if (!response.ok) throw new Error(response.statusText);
    let answer = null;
    for await (const line of linesOf(response)) {
      if ("progress" in line) report(view, "running", line.activity, line.progress);
      else answer = line;
    }
    if (!answer) throw new Error("The answer broke off.");
    return answer;
  }

  async function run(view, message, delayMs, waitingText = "Starting") {
    app.jobs.abort(view);
    const job = (view.job = new AbortController());
    report(view, "running", waitingText);
    app.live.reportBusy();
    await new Promise((resume) => setTimeout(resume, delayMs));
    let answer;
    try {
      answer = await answerTo(view, message, job.signal);
    } catch (error) {
      if (job.signal.aborted) return;
      answer = { error: error.forUser ?? "The connection broke before the job finished." };
      if (!error.forUser) {
        view.lost = !view.onDemand;
        app.connection.lost();
      }
    }
    if (job.signal.aborted) return;
    if (answer.busy) return run(view, message, BUSY_RETRY_MS * (1 + Math.random()), answer.error);
    report(view, answer.error ? "failed" : "done", answer.error ?? "");
    if (!answer.error) await app.live.show(answer);
    if (view.job === job) view.job = null;
    if (view.private) app.uploads.finished(view.name, answer);
    app.live.reportBusy();
  }

  app.jobs = {
    start: (name) => run(app.live.find(name), app.live.message(), 0),
    stop(name, text = "") {
      const view = app.live.find(name);
      app.jobs.abort(view);
      report(view, "stopped", text);
      app.live.reportBusy();
    },
    outdated(view, message) {
      if (!view.onDemand) run(view, message, view.ran ? SETTLE_MS : 0);
      view.ran = true;
    },
    abort(view) {
      view.job?.abort();
      view.job = null;
    },
  };

  app.actions.start = (button) => app.jobs.start(button.dataset.view);
  app.actions.cancel = (button) => app.jobs.stop(button.dataset.view, "Cancelled.");
})();

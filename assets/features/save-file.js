// Downloads the page as one file, which the server makes as a job (components/offline/job.py).
import { queryOf } from "../core/address.js";
import { one, saveAs } from "../core/dom.js";
import { action, on } from "../core/hooks.js";
import { answerTo, report } from "../core/jobs.js";
import { SITE, state } from "../core/state.js";
import { open } from "./share.js";

const JOB = { name: "file" };
/** It outlives the page that it was started on. @type {AbortController | null} */
let running = null;

async function saveFile() {
  if (!one("#share").hasAttribute("open")) open();
  if (running) return;
  running = new AbortController();
  const { signal } = running;
  const message = { path: state.page.path, query: queryOf(state.page.link), site: SITE };
  report(JOB, "running", "Starting");
  try {
    const { updates, error } = await answerTo(JOB, "_file", message, signal);
    signal.throwIfAborted();
    if (!updates) return report(JOB, "failed", error ?? "");
    const file = new Blob([updates.text], { type: "text/html" });
    saveAs(file, updates.name);
    report(JOB, "saved", `Downloaded ${updates.name} (${(file.size / 1e6).toFixed(1)} MB).`);
  } catch {
    if (signal.aborted) report(JOB, "stopped", "Cancelled.");
    else report(JOB, "failed", "The server did not finish the file. Reload this page, and try again.");
  } finally {
    running = null;
  }
}

action("save-file", saveFile);
action("cancel-file", () => running?.abort());
on("page", () => running && report(JOB, "running", "Still making the last file"));

// Downloads the page as one file, which the server makes as a job (components/offline/job.py).
import { queryOf } from "../core/address.js";
import { all, one, saveAs } from "../core/dom.js";
import { action, on } from "../core/hooks.js";
import { answerTo, report } from "../core/jobs.js";
import { SITE, state } from "../core/state.js";
import { open } from "./share.js";

const JOB = { name: "file" };
/** It outlives the page that it was started on. @type {AbortController | null} */
let running = null;

async function saveFile() {
  const wasOpen = one("#share").hasAttribute("open");
  if (!wasOpen) open();
  // With a task's answer there is a choice to make first.
  if (running || (!wasOpen && state.page.link.answer)) return;
  running = new AbortController();
  const { signal } = running;
  const values = { ...state.page.link };
  if (one("#file-answer").checked) delete values.answer;
  const message = { path: state.page.path, query: queryOf(values), site: SITE };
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

on("address", () => {
  for (const choice of all("#file-answer-choice")) choice.hidden = !state.page.link.answer;
});
action("save-file", saveFile);
action("cancel-file", () => running?.abort());
on("page", () => running && report(JOB, "running", "Still making the last file"));

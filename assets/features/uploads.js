// The Your data page: holds the chosen files and the answers, and sends them with each job.
import { all, listen, make, one } from "../core/dom.js";
import { action, on, Refusal, sends } from "../core/hooks.js";
import { startJob, stopJob } from "../core/jobs.js";
import { goTo } from "../core/router.js";
import { state } from "../core/state.js";
import { keyOf, remember } from "./own-stocks.js";

/** @type {Map<string, File>} */
const files = new Map();
/** @type {Values} */
let answers = {};
let doomed = "";

/** @param {string} name */
const stage = (name) => document.querySelector(".uploading")?.setAttribute("data-stage", name);

function showAnswers() {
  for (const field of all("[data-answer]")) {
    if (field !== document.activeElement) field.value = answers[field.dataset.answer ?? ""] ?? "";
  }
}

function changed(onlyAnswers = false) {
  const items = [...files.keys()].map((name) => {
    const item = make("li", { textContent: `${name} ` });
    const remove = item.appendChild(
      make("button", { type: "button", className: "link", textContent: "Remove" }),
    );
    Object.assign(remove.dataset, { action: "unchoose", file: name });
    remove.setAttribute("aria-label", `Remove ${name}`);
    return item;
  });
  one("#chosen-files").replaceChildren(...items);
  // Answers about units must not outlive the files that they were about.
  if (!files.size) answers = {};
  showAnswers();
  // An answer is often committed by a click on Fit, which must not vanish under the pointer.
  if (!onlyAnswers) stage(files.size ? "chosen" : "empty");
  stopJob("fit");
  if (files.size) startJob("preview");
  else stopJob("preview");
}

/** @param {Iterable<File>} chosen */
function add(chosen) {
  for (const file of chosen) files.set(file.name, file);
  changed();
}

/** @param {File} file */
const encoded = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => {
      const text = String(reader.result);
      resolve({ name: file.name, content: text.includes(",") ? text.split(",").pop() : "" });
    };
    reader.onerror = () =>
      reject(
        new Refusal(
          `'${file.name}' cannot be read. If it is a folder, zip it; if it has changed, choose it again.`,
        ),
      );
    reader.readAsDataURL(file);
  });

async function form() {
  const most = Number(one("#files").dataset.mostBytes);
  const size = [...files.values()].reduce((sum, file) => sum + file.size, 0);
  if (size > most)
    throw new Refusal(`The files are larger than ${most / 1e6} MB in all, which is the limit.`);
  return { files: await Promise.all([...files.values()].map(encoded)), answers };
}
sends("preview", form);
sends("fit", form);
sends("forget", () => ({ key: keyOf(doomed) }));

on("view", (name, { updates, error }) => {
  const result = updates?.["own-result"];
  if (name === "preview") {
    stage(error ? "refused" : result.ready ? "ready" : "chosen");
    showAnswers();
  } else if (name === "fit" && !error) {
    remember(result.id, result.key);
    files.clear();
    goTo(result.page, { stock: result.id });
  } else if (name === "forget" && !error) {
    remember(doomed, null);
    goTo(state.page.path, state.page.link.stock === doomed ? {} : state.page.link, true);
  }
});

action("unchoose", (button) => {
  files.delete(button.dataset.file ?? "");
  one("#files").focus();
  changed();
});
action("forget", (button) => {
  if (!confirm("Delete this stock from the server? Its links will stop working.")) return;
  doomed = button.dataset.stock ?? "";
  startJob("forget");
});

on("page", () => {
  for (const button of all('[data-action="forget"]')) button.hidden = !keyOf(button.dataset.stock ?? "");
  if (document.getElementById("files")) changed();
});

listen("change", "#files", (input) => {
  add([...(input.files ?? [])]);
  input.value = "";
});
listen("change", "[data-answer]", (field) => {
  answers[field.dataset.answer ?? ""] = field.value;
  changed(true);
});
for (const type of /** @type {const} */ (["dragover", "drop"])) {
  document.addEventListener(type, (event) => {
    if (!document.getElementById("files") || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (type === "drop") add([...event.dataTransfer.files]);
  });
}

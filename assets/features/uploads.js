// The Your data page: holds the chosen files and the answers, and sends them with each job.
import { linkTo } from "../core/address.js";
import { all, listen, make, one } from "../core/dom.js";
import { action, on, Refusal, sends } from "../core/hooks.js";
import { startJob, stopJob } from "../core/jobs.js";
import { goTo } from "../core/navigation.js";
import { state } from "../core/state.js";
import { keyOf, ownIds, remember } from "./own-stocks.js";
import { dropped, ofFolder } from "./upload-folders.js";

/** @typedef {[path: string, file: File]} Member */
/** By the name of each chosen file or folder. @type {Map<string, Member[]>} */
const files = new Map();
/** @type {Values} */
let answers = {};
let doomed = "";
let typing = 0;
const PAUSE_MS = 900; // in typing rows, after which they are read

/** @param {string} name */
const stage = (name) => document.querySelector(".uploading")?.setAttribute("data-stage", name);

function showAnswers() {
  for (const field of all("[data-answer]")) {
    const isBeingTyped = field === document.activeElement && !field.matches("select");
    if (!isBeingTyped) field.value = answers[field.dataset.answer ?? ""] ?? "";
  }
}

/** These vouch for particular figures and a particular stock, so they go when either is exchanged. */
function forgetVouching() {
  delete answers.rows;
  delete answers.same_stock;
}

function changed(onlyAnswers = false) {
  clearTimeout(typing);
  const items = [...files.keys()].map((name) => {
    const item = make("li");
    item.append(make("bdi", { textContent: name }), " ");
    const remove = item.appendChild(
      make("button", { type: "button", className: "link", textContent: "Remove" }),
    );
    Object.assign(remove.dataset, { action: "unchoose", file: name });
    remove.setAttribute("aria-label", `Remove ${name}`);
    return item;
  });
  one("#chosen-files").replaceChildren(...items);
  // Answers about units must not outlive the files that they were about.
  const { updated_stock: purpose = "", typed_rows: rows = "" } = answers;
  const hasFigures = files.size > 0 || Boolean(purpose && rows.trim());
  if (!hasFigures) answers = { updated_stock: purpose, typed_rows: rows };
  showAnswers();
  const page = one(".uploading");
  const { note = "", example = "" } = one("#purpose option:checked").dataset;
  page.dataset.purpose = purpose ? "update" : "new";
  one("#rows-note").textContent = note;
  one("#typed-rows").placeholder = example;
  // An answer is often committed by a click on Fit, which must not vanish under the pointer.
  if (!hasFigures) stage("empty");
  else if (!onlyAnswers || page.dataset.stage === "empty") stage("chosen");
  stopJob("fit");
  stopJob("update");
  if (hasFigures) startJob("preview");
  else stopJob("preview");
}

/** @param {Iterable<[string, Member[]]>} chosen */
function add(chosen) {
  // Pictures and the like are only listed, so their bytes need not travel.
  const unneeded = (one("#files").dataset.unneeded ?? "").split(" ");
  /** @type {(member: Member) => Member} */
  const light = ([path, file]) => [
    path,
    unneeded.some((end) => path.toLowerCase().endsWith(end)) ? new File([], path) : file,
  ];
  for (const [name, members] of chosen) files.set(name, members.map(light));
  forgetVouching();
  changed();
}

/** @param {Member} member */
const encoded = ([name, file]) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => {
      const text = String(reader.result);
      resolve({ name, content: text.includes(",") ? text.split(",").pop() : "" });
    };
    reader.onerror = () =>
      reject(new Refusal(`'${name}' cannot be read. If it has changed, choose it again.`));
    reader.readAsDataURL(file);
  });

async function form() {
  const most = Number(one("#files").dataset.mostBytes);
  const members = [...files.values()].flat();
  const size = members.reduce((sum, [, file]) => sum + file.size, 0);
  if (size > most)
    throw new Refusal(`The files are larger than ${most / 1e6} MB in all, which is the limit.`);
  return {
    files: await Promise.all(members.map(encoded)),
    answers,
    chosen: [...files.keys()],
    stocks: ownIds(),
  };
}
sends("preview", form);
sends("fit", form);
sends("update", form);
sends("forget", () => ({ key: keyOf(doomed) }));

on("view", (name, { result, error, stopped }) => {
  if (stopped) return;
  if (name === "preview") {
    stage(error ? "refused" : result.stage);
    if (!error) document.querySelector(".uploading")?.setAttribute("data-kind", result.kind);
    showAnswers();
  } else if ((name === "fit" || name === "update") && !error) {
    remember(result.id, result.key);
    files.clear();
    answers = {};
    goTo(linkTo({ stock: result.id }, { path: result.page }));
  } else if (name === "forget" && !error) {
    remember(doomed, null);
    goTo(linkTo(state.page.link.stock === doomed ? { stock: null } : {}), true);
  }
});

action("unchoose", (button) => {
  files.delete(button.dataset.file ?? "");
  one("#files").focus();
  changed();
});
action("forget", (button) => {
  if (!confirm(button.dataset.question)) return;
  doomed = button.dataset.stock ?? "";
  startJob("forget");
});

on("page", () => {
  for (const button of all('[data-action="forget"]')) button.hidden = !keyOf(button.dataset.stock ?? "");
  if (!document.getElementById("files")) return;
  // The stock that was to be updated may have been deleted since.
  if (!all("#purpose option").some((option) => option.value === answers.updated_stock))
    delete answers.updated_stock;
  changed();
});

listen("change", "#files", (input) => {
  add([...(input.files ?? [])].map((file) => [file.name, [[file.name, file]]]));
  input.value = "";
});
action("folder", () => one("#folder").click());
listen("change", "#folder", (input) => {
  const inside = [...(input.files ?? [])];
  if (inside.length) add([ofFolder(inside.map((file) => [file.webkitRelativePath, file]))]);
  input.value = "";
});
/** @param {HTMLInputElement} field */
function answered(field) {
  const name = field.dataset.answer ?? "";
  if ((answers[name] ?? "") === field.value) return;
  answers[name] = field.value;
  if (name === "updated_stock") forgetVouching();
  changed(name !== "updated_stock");
}
listen("change", "[data-answer]", answered);
listen("input", "#typed-rows", (box) => {
  clearTimeout(typing);
  typing = setTimeout(() => box.isConnected && answered(box), PAUSE_MS);
});
for (const type of /** @type {const} */ (["dragover", "drop"])) {
  document.addEventListener(type, (event) => {
    if (!document.getElementById("files") || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (type === "drop") dropped(event.dataTransfer).then(add);
  });
}

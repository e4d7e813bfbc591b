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
/** By an answer's name: the files that were chosen when it was given. @type {Map<string, Member[][]>} */
const answeredFor = new Map();
/** The answers for the stocks that are not picked now, by id. @type {Map<string, Values>} */
const setAside = new Map();
let doomed = "";
let typing = 0;
const KEPT = ["updated_stock", "typed_rows"];
const OF_STOCK = ["name", "species", "blim", "bpa", "btrigger", "fmsy", "first_year", "sst_from", "select"];
const VOUCHING = ["rows", "same_stock", "mismatch"]; // for these very figures, and this very stock
const PAUSE_MS = 900; // in typing rows, after which they are read

/** @param {string} name */
const stage = (name) => document.querySelector(".uploading")?.setAttribute("data-stage", name);

/** @param {boolean} [evenFocused] */
function showAnswers(evenFocused = false) {
  for (const field of all("[data-answer]")) {
    const isBeingTyped = field === document.activeElement && !field.matches("select");
    if (evenFocused || !isBeingTyped) field.value = answers[field.dataset.answer ?? ""] ?? "";
  }
}

/** Whether an answer was given for files of which some are still chosen. @param {string} name */
function isAboutTheseFiles(name) {
  const chosen = [...files.values()];
  return (answeredFor.get(name) ?? []).some((members) => chosen.includes(members));
}

/** Each stock keeps what was typed for it, and files keep what says how to read them. @param {string} id */
function switchTo(id) {
  setAside.set(answers.updated_stock ?? "", { ...answers, typed_rows: one("#typed-rows").value });
  const ofFiles = Object.entries(answers).filter(
    ([name]) => ![...OF_STOCK, ...VOUCHING, ...KEPT].includes(name) && isAboutTheseFiles(name),
  );
  answers = { ...setAside.get(id), ...Object.fromEntries(ofFiles), updated_stock: id };
  showAnswers(true);
}

/** An answer goes with the last of the files that were chosen when it was given. */
function filesChanged() {
  for (const [id, { typed_rows = "" }] of setAside) setAside.set(id, { typed_rows });
  for (const name of Object.keys(answers)) {
    const isOfStock = KEPT.includes(name) || (OF_STOCK.includes(name) && !answeredFor.get(name)?.length);
    if (VOUCHING.includes(name) || !(isOfStock || isAboutTheseFiles(name))) delete answers[name];
  }
  showAnswers(true);
  changed();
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
  filesChanged();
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
    setAside.clear();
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
  filesChanged();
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
  const ids = all("#purpose option").map((option) => option.value);
  const wanted = one("#purpose").dataset.preset ?? answers.updated_stock ?? "";
  const id = ids.includes(wanted) ? wanted : "";
  showAnswers(true);
  if (id !== (answers.updated_stock ?? "")) switchTo(id);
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
  if (name === "updated_stock") switchTo(field.value);
  else answers[name] = field.value;
  answeredFor.set(name, [...files.values()]);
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

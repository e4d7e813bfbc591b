// Passes a saved page on: its link, its QR code and a task's worksheet. Only the browser knows the page's address.
import { queryOf } from "../core/address.js";
import { drawWaiting, undrawn } from "../core/charts.js";
import { all, listen, make, pause, whileWaiting } from "../core/dom.js";
import { action, on } from "../core/hooks.js";
import { state } from "../core/state.js";
import { fragment, movedValues } from "./places.js";
import { shown } from "./screen.js";

const SAID_MS = 3000;
const IS_LOCAL =
  !location.protocol.startsWith("http") ||
  /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(location.hostname);
const ONLY_HERE =
  "This address works only on this computer. Put the page on a web host, and open it by the address that your students will use.";

/** @param {string} ending */
const addressWith = (ending) => location.href.split("#")[0] + ending;

/** @param {string} address @param {string} alt */
function codeOf(address, alt) {
  const code = window.qrcode(0, "L");
  code.addData(address);
  code.make();
  const picture = code.createSvgTag({ cellSize: 1, margin: 4, scalable: true });
  return make("img", { src: `data:image/svg+xml,${encodeURIComponent(picture)}`, alt });
}

/** The clipboard fails on plain HTTP and in frames, so this has the link as text to select. */
function showAddress() {
  const address = addressWith(fragment());
  const dialog = make("dialog", { id: "address", ariaLabel: "The link to this view" });
  const box = document.createElement("input");
  Object.assign(box, { type: "text", readOnly: true, value: address, ariaLabel: "Link to this view" });
  const close = make("button", { type: "button", textContent: "Close" });
  close.addEventListener("click", () => dialog.close());
  dialog.append(codeOf(address, "QR code that opens this view"), box, close);
  if (IS_LOCAL) box.after(make("p", { className: "warnings", textContent: ONLY_HERE }));
  dialog.addEventListener("close", () => dialog.remove());
  document.body.appendChild(dialog).showModal();
  box.select();
}

action("show-code", showAddress);
action("copy-address", async (button) => {
  try {
    await navigator.clipboard.writeText(addressWith(fragment()));
  } catch {
    return showAddress();
  }
  button.textContent = IS_LOCAL ? "Copied, for this computer only" : "Copied";
  await pause(SAID_MS);
  button.textContent = "Copy link";
});

action("print", (button) =>
  whileWaiting(button, async () => {
    drawWaiting(true);
    while (undrawn().length) await pause(20);
    window.print();
  }),
);

on("page", () => {
  const address = addressWith("#show=task");
  for (const place of all("#task-qr")) place.replaceChildren(codeOf(address, "QR code that opens this task"));
  for (const place of all("#task-link")) place.textContent = address;
  for (const place of all("#task-reach")) place.textContent = IS_LOCAL ? ONLY_HERE : "";
  for (const picker of all("[data-opens]")) picker.value = picker.dataset.opens ?? "";
});

// A brief that is printed from a site names its own address, since there is no server's to name.
on("address", () => {
  if (!IS_LOCAL && document.querySelector("nav"))
    for (const place of all("[data-link-text]")) place.textContent = addressWith("");
});

// Another stock keeps the mode, and the sliders that do not belong to a stock.
listen("change", "[data-opens]", (picker) => {
  const kept = Object.entries(movedValues()).filter(([name]) => !state.page.perStock.includes(name));
  const query = queryOf({ ...shown.screen.place, ...Object.fromEntries(kept) });
  const address = picker.value + (query && `#${query}`);
  picker.value = picker.dataset.opens ?? ""; // Back may bring this page out of the browser's cache as it was left
  location.assign(address);
});

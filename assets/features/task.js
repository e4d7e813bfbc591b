// A teacher's task: the answer, which the link holds sealed, and the address that the worksheet's code leads to.
import { change } from "../core/controls.js";
import { all, listen } from "../core/dom.js";
import { on, sends } from "../core/hooks.js";
import { SITE, state } from "../core/state.js";

on("page", () => {
  for (const box of all("[data-sealed]")) box.value = box.dataset.text ?? "";
});
// The server seals the text when it next lays a page out, which it does before students get a link.
listen("change", "[data-sealed]", (box) => change({ [box.dataset.sealed ?? ""]: box.value }));

sends("task-code", () => ({ address: SITE + state.page.path }));

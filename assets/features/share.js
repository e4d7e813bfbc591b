// The link and the embed code, as text to copy.
import { wholeLink } from "../core/address.js";
import { all, one } from "../core/dom.js";
import { action, on } from "../core/hooks.js";
import { state } from "../core/state.js";

on("address", () => {
  for (const text of all("[data-link-text]")) text.textContent = wholeLink();
  for (const box of all("#link-text")) box.value = wholeLink();
  for (const box of all("#embed-text")) {
    const source = wholeLink({ ...state.page.link, embed: "true" }).replaceAll("&", "&amp;");
    box.value = `<iframe src="${source}" title="Codscope" width="100%" height="760"></iframe>`;
  }
});

action("copy", async () => {
  const [box, status] = [one("#link-text"), one("#copied")];
  box.select();
  try {
    await navigator.clipboard.writeText(box.value);
    status.textContent = "Copied";
  } catch {
    status.textContent = "Press Ctrl-C to copy";
  }
  setTimeout(() => status.replaceChildren(), 4000);
});

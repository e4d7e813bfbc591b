// The brief is dated by its reader's clock, since the server's answers are kept and shared.
import { all } from "../core/dom.js";
import { on } from "../core/hooks.js";

on("page", () => {
  const today = new Date().toLocaleDateString("en-GB", { day: "numeric", month: "long", year: "numeric" });
  for (const place of all("[data-today]")) place.textContent = today;
});

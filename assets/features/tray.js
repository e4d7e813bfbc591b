// On a phone the controls fold away into a tray. It stays as it was left when the page is laid out again.
import { all, one } from "../core/dom.js";
import { action, on } from "../core/hooks.js";

const { classList } = document.documentElement;

function announce() {
  for (const button of all(".tray-handle"))
    button.setAttribute("aria-expanded", String(classList.contains("tray-open")));
}

/** Scrolls the first chart on the screen clear of the tray and of the pinned figures, to show a slider's effect. */
function keepChartInView() {
  const edge = one(".sidebar").getBoundingClientRect().top;
  const box = all(".plot")
    .map((plot) => plot.getBoundingClientRect())
    .find(({ top, width }) => width > 0 && top >= 0 && top < window.innerHeight);
  const [pinned = 0] = all(".headline").map((figures) => figures.offsetHeight);
  if (box && box.bottom > edge) window.scrollBy(0, Math.min(box.bottom - edge, box.top - pinned));
}

action("tray", () => {
  const isOpen = classList.toggle("tray-open");
  announce();
  if (isOpen) keepChartInView();
});
on("page", announce);

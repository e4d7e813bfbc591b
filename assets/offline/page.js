// The script of a saved file (components/offline/). It looks answers up and draws them, and holds no model.
import { listen, one } from "../core/dom.js";
import { action } from "../core/hooks.js";
import "../features/frontier.js";
import "../features/labels.js";
import "../features/legend.js";
import "../features/lesson-step.js";
import "../features/map-marker.js";
import "../features/panels.js";
import "../features/player.js";
import "../features/stretch.js";
import "../features/tips.js";
import "../features/tray.js";
import { readScreens } from "./contents.js";
import "./controls.js";
import "./dash.js";
import { openAddress } from "./places.js";
import "./share.js";

action("present", (button) => {
  const isOn = one(".frame").classList.toggle("present");
  document.documentElement.classList.toggle("presenting", isOn);
  button.textContent = isOn ? "Leave presentation" : "Present";
});

// A place on the page is no part of the fragment.
listen("click", "a[href^='#']:not([data-set])", (link, event) => {
  event.preventDefault();
  const target = document.getElementById(link.getAttribute("href")?.slice(1) ?? "");
  target?.closest("details")?.setAttribute("open", "");
  target?.scrollIntoView({ block: "center" });
});

readScreens().then(openAddress);

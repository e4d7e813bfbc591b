// Fills a slot with a view's dash.html elements. Through set_props, each would make Dash revisit the whole page.
import { patchChildren } from "./dom.js";
import { state } from "./state.js";

/** @type {Record<string, string>} */
const ATTRIBUTES = { className: "class", htmlFor: "for", defaultValue: "value" };

/** @param {any} content @returns {Node[]} */
function nodes(content) {
  if (content === null || content === undefined) return [];
  if (Array.isArray(content)) return content.flatMap(nodes);
  if (typeof content !== "object") return [new Text(content)];
  const isInput = content.type === "NativeInput";
  const { children, style = {}, ...attributes } = isInput ? content.props.attributes : content.props;
  const element = document.createElement(isInput ? "input" : content.type);
  for (const [name, value] of Object.entries(attributes)) {
    // An attribute such as `disabled` is on whenever it is present.
    const isOff = value === null || (value === false && !name.includes("-"));
    if (!isOff) element.setAttribute(ATTRIBUTES[name] ?? name, value);
  }
  for (const [name, value] of Object.entries(style)) element.style.setProperty(name, value);
  element.append(...nodes(children));
  return [element];
}

/** @param {HTMLElement} slot @param {unknown} content */
export function fill(slot, content) {
  if (state.dragging) return patchChildren(slot, nodes(content));
  const focused = slot.contains(document.activeElement) ? document.activeElement : null;
  slot.replaceChildren(...nodes(content));
  const again = focused?.id ? document.getElementById(focused.id) : null;
  if (!focused || !again) return;
  if ("value" in focused) Object.assign(again, { value: focused.value });
  again.focus({ preventScroll: true });
}

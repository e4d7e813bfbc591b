// What the scripts use of Dash: clientside callbacks and `set_props`. And the one component of our own.

window.dash_clientside ??= {};
window.dash_clientside.codscope = {};

/** The namespace of `NativeInput` (components/ui/elements.py), and of the renderer's hooks. */
window.codscope = {
  NativeInput: (/** @type {Loose} */ { attributes }) => window.React.createElement("input", attributes),
};

/**
 * Defines `ClientsideFunction("codscope", name)`.
 * @param {string} name @param {(...inputs: any[]) => unknown} callback
 */
export function clientside(name, callback) {
  window.dash_clientside.codscope[name] = callback;
}

/** Only until a clientside callback's first `await`. @returns {Loose} */
export const callbackContext = () => window.dash_clientside.callback_context;

/** @returns {unknown} */
export const noUpdate = () => window.dash_clientside.no_update;

/** Undefined if the page has no such component. @param {string} id @returns {Loose} */
export const propsOf = (id) => window.dash_component_api.getLayout(id)?.props;

/** @param {string} id @param {Loose} props */
export function setProps(id, props) {
  if (propsOf(id)) window.dash_clientside.set_props(id, props);
}

/** Sentences for the top of the page. @param {string[]} notices */
export function showNotices(notices) {
  const paragraph = (/** @type {string} */ children) => ({
    namespace: "dash_html_components",
    type: "P",
    props: { children },
  });
  setProps("notices", { children: notices.map(paragraph) });
}

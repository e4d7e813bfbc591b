// Dash loads assets in alphabetical order. The other files add to this object and call one another only later.
window.codscope = {
  // By the name in a button's data-action.
  actions: {},
  // Functions to call once a page has been laid out.
  onMount: [],
  setProps: (id, props) => window.dash_clientside.set_props(id, props),
  all: (selector, within = document) => [...within.querySelectorAll(selector)],
  // The server's address, with any sub-path and a closing slash.
  base: () => JSON.parse(document.getElementById("_dash-config").textContent).requests_pathname_prefix,
};
window.dash_clientside = { ...window.dash_clientside, codscope: {} };

// Everything that depends on Dash, and the only use of its private endpoints.
// tests/browser/test_dash_protocol.py holds these requests to those that Dash's own renderer sends.
import { connectionLost, post } from "./connection.js";
import { BASE, FIRST } from "./state.js";

const ENDPOINT = "_dash-update-component";
const PATIENCE_MS = 60000;
const plainFetch = window.fetch.bind(window);

/** @param {string} text */
const asJson = (text) => new Response(text, { headers: { "Content-Type": "application/json" } });

/** @param {string} address @param {string} body @returns {Promise<string | null>} Null if there is no answer. */
async function callback(address, body) {
  try {
    const response = await post(address, body, () => AbortSignal.timeout(PATIENCE_MS));
    if (response.ok) return await response.text();
  } catch {
    // Reported below, like a bad status.
  }
  connectionLost();
  return null;
}

// The renderer has no hook for a failed request. What it asks for as it starts came with the page, and an
// empty answer (204) lets it end a failed callback quietly.
window.fetch = async (address, options) => {
  const path = String(address).split("?")[0];
  if (path === `${BASE}_dash-layout`) return asJson(JSON.stringify(FIRST.layout));
  if (path === `${BASE}_dash-dependencies`) return asJson(JSON.stringify(FIRST.callbacks));
  if (path !== BASE + ENDPOINT) return plainFetch(address, options);
  const text = await callback(String(address), String(options?.body));
  return text === null ? new Response(null, { status: 204 }) : asJson(text);
};

/**
 * A view's callback, called directly: a round through the renderer's store costs 25 ms a move.
 * @param {string} name @param {Loose} message @returns {Promise<Loose | null>} Null if there is no answer.
 */
export async function callView(name, message) {
  const body = JSON.stringify({
    output: `${name}-answer.data`,
    outputs: { id: `${name}-answer`, property: "data" },
    inputs: [{ id: `${name}-request`, property: "data", value: message }],
    changedPropIds: [`${name}-request.data`],
  });
  const text = await callback(BASE + ENDPOINT, body);
  return text === null ? null : JSON.parse(JSON.parse(text).response[`${name}-answer`].data);
}

/** Has Dash lay out the page that the message names. @param {Loose} message */
export const requestPage = (message) => window.dash_clientside.set_props("route-request", { data: message });

/**
 * Has assets/loader.js start Dash's renderer when the libraries have arrived.
 * @param {() => Promise<boolean>} firstPageHolds False drops the page that came with the document.
 * @param {(page: Page | null) => void} routed Called with each page, and at the start with none if there is none.
 */
export function startDash(firstPageHolds, routed) {
  // Dash finds the components of components/ui/elements.py under their namespace.
  window.codscope = {
    NativeInput: (/** @type {Loose} */ { attributes }) => window.React.createElement("input", attributes),
    Store: () => null,
    async start() {
      if (!(await firstPageHolds())) {
        for (const { props } of FIRST.layout.props.children)
          Object.assign(props, { children: null, data: null });
      }
      window.dash_clientside ??= {};
      window.dash_clientside.codscope = {
        routed: (/** @type {Page | null} */ page) => void setTimeout(routed, 0, page),
      };
      new window.DashRenderer();
    },
  };
}

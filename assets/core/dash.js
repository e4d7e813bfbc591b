// Everything that depends on Dash, and the only use of its private callback endpoint.
// tests/browser/test_dash_protocol.py holds these requests to those that Dash's own renderer sends.
import { connectionLost } from "./connection.js";
import { BASE } from "./state.js";

const ENDPOINT = "_dash-update-component";
const PATIENCE_MS = 60000;
const plainFetch = window.fetch.bind(window);

// Dash has no hook for a failed callback. An empty answer (204) lets it end the request quietly.
window.fetch = async (address, options) => {
  if (!String(address).includes(ENDPOINT)) return plainFetch(address, options);
  try {
    const response = await plainFetch(address, { signal: AbortSignal.timeout(PATIENCE_MS), ...options });
    if (response.ok)
      return new Response(await response.text(), { headers: { "Content-Type": "application/json" } });
  } catch {
    // Reported below, like a bad status.
  }
  connectionLost();
  return new Response(null, { status: 204 });
};

/**
 * A view's callback, called directly: a round through the renderer's store costs 25 ms a move.
 * @param {string} name @param {Loose} message @returns {Promise<Answer | null>} Null if the server is gone.
 */
export async function callView(name, message) {
  const body = JSON.stringify({
    output: `${name}-answer.data`,
    outputs: { id: `${name}-answer`, property: "data" },
    inputs: [{ id: `${name}-request`, property: "data", value: message }],
    changedPropIds: [`${name}-request.data`],
  });
  const response = await fetch(BASE + ENDPOINT, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body,
  });
  return response.status === 200 ? JSON.parse((await response.json()).response[`${name}-answer`].data) : null;
}

/** Has Dash lay out the page that the message names. @param {Loose} message */
export const requestPage = (message) => window.dash_clientside.set_props("route-request", { data: message });

/** @param {(page: Page | null) => void} handler Called with nothing when Dash has started, then with each page. */
export function whenRouted(handler) {
  const routed = (/** @type {Page | null} */ page) => void setTimeout(handler, 0, page);
  window.dash_clientside = { ...window.dash_clientside, codscope: { routed } };
}

// Dash finds the components of components/ui/elements.py under their namespace.
window.codscope = {
  NativeInput: (/** @type {Loose} */ { attributes }) => window.React.createElement("input", attributes),
};

// How a feature joins in: buttons' actions, moments to listen for, and data to send with a request.
import { listen } from "./dom.js";

/** @type {Map<string, {handler: (...given: any[]) => void, order: number}[]>} */
const handlers = new Map();
/** @type {Map<string, (button: HTMLElement) => unknown>} */
const actions = new Map();
/** @type {Map<string, (() => Loose | Promise<Loose>)[]>} */
const senders = new Map();

/**
 * `Hooks` in types.d.ts lists the moments. Handlers run by rising `order`.
 * @template {keyof Hooks} K
 * @param {K} moment @param {Hooks[K]} handler
 */
export function on(moment, handler, order = 0) {
  const listed = [...(handlers.get(moment) ?? []), { handler, order }];
  listed.sort((a, b) => a.order - b.order);
  handlers.set(moment, listed);
}

/**
 * A feature that fails is reported, and stops neither the page nor the other features.
 * @template {keyof Hooks} K
 * @param {K} moment @param {Parameters<Hooks[K]>} given
 */
export function emit(moment, ...given) {
  for (const { handler } of handlers.get(moment) ?? []) {
    try {
      handler(...given);
    } catch (error) {
      reportError(error);
    }
  }
}

/**
 * What a button made by `action(label, name)` in components/ui/controls.py does.
 * @param {string} name @param {(button: HTMLElement) => unknown} handler
 */
export function action(name, handler) {
  if (actions.has(name)) throw new Error(`The action "${name}" is registered twice.`);
  actions.set(name, handler);
}

listen("click", "[data-action]", (button) => {
  const handler = actions.get(button.dataset.action ?? "");
  if (!handler) throw new Error(`No script registers the action "${button.dataset.action}".`);
  handler(button);
});

/** Thrown by a sender to stop a job with a sentence for the user. */
export class Refusal extends Error {}

/**
 * Gives `RequestContext.private` for a private view, by its name, or for every layout, by the name "page".
 * @param {string} name @param {() => Loose | Promise<Loose>} sender
 */
export function sends(name, sender) {
  senders.set(name, [...(senders.get(name) ?? []), sender]);
}

/** @param {string} name @returns {Promise<Loose>} */
export async function privateFor(name) {
  return Object.assign({}, ...(await Promise.all((senders.get(name) ?? []).map((sender) => sender()))));
}

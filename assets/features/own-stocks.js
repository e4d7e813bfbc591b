// The stocks that this browser has uploaded, each with the key that deletes it. The server lists none.
import { sends } from "../core/hooks.js";

const NAME = "codscope-stocks";
/** All there is where storage is forbidden, as in some frames. @type {Values} */
let keys = {};

function read() {
  try {
    keys = { ...JSON.parse(localStorage.getItem(NAME) ?? JSON.stringify(keys)) };
  } catch {
    // Keep what is in memory.
  }
  return keys;
}

/** @param {string} id @returns {string | undefined} */
export const keyOf = (id) => read()[id];

/** No key forgets the stock. @param {string} id @param {string | null} key */
export function remember(id, key) {
  if (key) read()[id] = key;
  else delete read()[id];
  try {
    localStorage.setItem(NAME, JSON.stringify(keys));
  } catch {
    // It lasts until the page is closed.
  }
}

export const ownIds = () => Object.keys(read());

sends("page", () => ({ stocks: ownIds() }));

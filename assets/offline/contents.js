// What a saved file holds (components/offline/packing.py), and which of its settings a move leads to.
import { one } from "../core/dom.js";

/** @type {unknown[]} */
let parts = [];

/** @returns {Promise<SavedScreen[]>} */
export async function readScreens() {
  const text = atob(one("#contents").textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const file = await new Response(stream).json();
  parts = file.parts;
  return file.contents;
}

/** A copy of its own, with each reference replaced by its part. @param {any} value @returns {any} */
export function unpacked(value) {
  if (Array.isArray(value)) return value.map(unpacked);
  if (value === null || typeof value !== "object") return value;
  if ("@" in value) return unpacked(parts[value["@"]]);
  return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, unpacked(one)]));
}

/** @param {SavedScreen} screen @param {Values} setting */
export const keyOf = ({ start }, setting) => JSON.stringify(Object.keys(start).map((name) => setting[name]));

/** @param {string[]} stops @param {number} value */
export const nearest = (stops, value) =>
  stops.reduce((best, stop) =>
    Math.abs(Number(stop) - value) < Math.abs(Number(best) - value) ? stop : best,
  );

/**
 * The setting with these changes. If the file lacks it, the controls that do not move with those changed go back
 * to their start. Null if it lacks that too.
 * @param {SavedScreen} screen @param {Values} setting @param {Values} changes @returns {Values | null}
 */
export function settingAfter(screen, setting, changes) {
  const names = Object.keys(changes);
  if (names.some((name) => !(name in screen.start))) return null;
  const grid = screen.grids.find((one) => names.every((name) => one.includes(name))) ?? [];
  const kept = Object.fromEntries(grid.map((name) => [name, setting[name]]));
  const candidates = [setting, { ...screen.start, ...kept }].map((one) => ({ ...one, ...changes }));
  return candidates.find((one) => keyOf(screen, one) in screen.states) ?? null;
}

// What a saved file holds (components/offline/answers.py), and which of its settings a move leads to.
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
  return file.contents.map((/** @type {SavedScreen} */ one) => ({
    ...one,
    opening: unpacked(one.page).values,
  }));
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

/** @param {string} one @param {string} other */
export const isSame = (one, other) => one === other || (one.trim() !== "" && Number(one) === Number(other));

/**
 * The setting that the screen holds nearest to these values. Where they move controls that do not combine, it
 * keeps as many as it can.
 * @param {SavedScreen} screen @param {Values} values @returns {Values}
 */
export function settingNear(screen, values) {
  const { start, stops, grids } = screen;
  const near = Object.keys(start).map((name) => {
    const value = values[name] ?? "";
    if (stops[name].includes(value)) return [name, value];
    const isNumber = value.trim() !== "" && [value, start[name]].every((one) => Number.isFinite(Number(one)));
    return [name, isNumber ? nearest(stops[name], Number(value)) : start[name]];
  });
  const moved = near.filter(([name, value]) => value !== start[name]);
  const kept = grids.map((grid) => moved.filter(([name]) => grid.includes(name)));
  const most = kept.reduce((best, one) => (one.length > best.length ? one : best), []);
  return { ...start, ...Object.fromEntries(most) };
}

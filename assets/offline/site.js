// Leads a link to another page of the same site (components/offline/entries.py). A single file has no others.
import { queryOf } from "../core/address.js";
import { all } from "../core/dom.js";

const [listed] = all('meta[name="codscope-pages"]');
/** @type {Route[]} */
const routes = JSON.parse(listed?.getAttribute("content") ?? "[]");

/**
 * The address of the page that holds what a link asks for, or "" if none does.
 * @param {Link} link @param {Changes} changes The part of it that is the link's own.
 */
export function pageAt({ path, values }, changes) {
  const asked = Object.entries(changes).flatMap(([name, value]) => (value === null ? [] : [[name, value]]));
  if (routes.length && path === "learn" && !asked.length) return "index.html";
  const route = routes.find(
    ({ path: own, namedBy, takes }) =>
      own === path &&
      Object.entries(namedBy).every(([name, value]) => values[name] === value) &&
      asked.every(([name, value]) => name in namedBy || takes[name]?.includes(value)),
  );
  if (!route) return "";
  const query = queryOf(Object.fromEntries(asked.filter(([name]) => name in route.takes)));
  return route.file + (query && `#${query}`);
}

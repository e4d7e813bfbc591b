// A chosen or dropped folder as a list of its files, each with its path inside it.

/** @typedef {[path: string, file: File]} Member */

const MOST_ENTRIES = 5000;
// A TAF folder keeps raw data, software and model objects in these. They are large, and not needed.
const WORKING = /^(boot|bootstrap|model)\//;

/**
 * @param {Member[]} members with paths that begin with the folder's name
 * @returns {[string, Member[]]}
 */
export function ofFolder(members) {
  /** @type {Member[]} */
  const inside = members.map(([path, file]) => [path.slice(path.indexOf("/") + 1), file]);
  const isTaf = inside.some(([path]) => /^output\//i.test(path));
  const kept = new Map();
  for (const [path, file] of inside) {
    const working = isTaf && path.match(WORKING)?.[0];
    if (!/(^|\/)\./.test(path)) kept.set(working || path, working ? new File([], working) : file);
  }
  return [`${members[0][0].split("/")[0]}/`, [...kept]];
}

/**
 * @param {FileSystemEntry} entry
 * @param {Member[]} found
 */
async function walk(entry, found) {
  if (entry.isFile) {
    const file = await new Promise((resolve) =>
      /** @type {FileSystemFileEntry} */ (entry).file(resolve, () => resolve(null)),
    );
    if (file) found.push([entry.fullPath.slice(1), file]);
    return;
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  while (found.length < MOST_ENTRIES) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve) => reader.readEntries(resolve, () => resolve([])));
    if (!batch.length) return;
    for (const inner of batch) if (!inner.name.startsWith(".")) await walk(inner, found);
  }
}

/**
 * @param {DataTransfer} transfer
 * @returns {Promise<[string, Member[]][]>}
 */
export async function dropped(transfer) {
  // The browser empties the transfer as soon as the event is over.
  const items = [...transfer.items].map((item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }));
  /** @type {[string, Member[]][]} */
  const chosen = [];
  for (const { entry, file } of items) {
    /** @type {Member[]} */
    const found = [];
    if (entry?.isDirectory) await walk(entry, found);
    else if (file) chosen.push([file.name, [[file.name, file]]]);
    if (found.length) chosen.push(ofFolder(found));
  }
  return chosen;
}

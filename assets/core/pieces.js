// Puts together an answer that holds only what moved (components/server/pieces.py).

/** The pieces that the view's next answer may leave out. @param {View} view */
export const piecesHeld = (view) => Object.keys(view.pieces ?? {});

/**
 * A piece that has not moved is the same object as before, so `===` tells what needs drawing.
 * @param {View} view @param {Loose} packed @returns {Answer}
 */
export function unpacked(view, { pieces, slots, charts, ...answer }) {
  if (!pieces) return answer;
  const known = { ...view.pieces, ...pieces };
  /** @type {Loose[]} */
  const [held, updates] = [{}, {}];
  const take = (/** @type {string} */ name) => {
    held[name] = known[name];
    return known[name];
  };
  for (const [id, [layout, ...traces]] of Object.entries(/** @type {Record<string, string[]>} */ (charts)))
    updates[id] = { layout: take(layout), data: traces.map(take) };
  for (const [id, name] of Object.entries(slots)) updates[id] = take(name);
  view.pieces = held;
  return { ...answer, updates };
}

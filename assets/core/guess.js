// In a slow drag the server would stand idle between steps, so it is asked for the next step ahead of time.
import { changed, queryOf } from "./address.js";
import { callView } from "./dash.js";
import { piecesHeld } from "./pieces.js";
import { state } from "./state.js";

/** Where the held slider will be if it makes its last step again. @type {Changes | null} */
let heading = null;

/** Call it before the page's values change. @param {HTMLInputElement | undefined} slider Undefined if none is held. */
export function noteStep(slider) {
  const name = slider?.dataset.param ?? "";
  const next = 2 * Number(slider?.value) - Number(state.page.values[name]);
  const isOnTrack = next >= Number(slider?.min) && next <= Number(slider?.max);
  heading = isOnTrack ? { [name]: String(Number(next.toFixed(9))) } : null;
}

/** @param {View} view One that shows the page's present values. */
export function guessAhead(view) {
  if (!heading || view.guess || (view.reads && !view.reads.includes(Object.keys(heading)[0]))) return;
  const query = queryOf(changed(heading));
  view.guess = {
    query,
    answer: callView(view.name, { query, phase: "drag", held: piecesHeld(view), guess: true }),
  };
}

/**
 * The view's answer to this message, from the guess if that was right and the server had time for it.
 * @param {View} view @param {Loose} message
 */
export async function answerTo(view, message) {
  const { guess } = view;
  view.guess = null;
  const guessed =
    guess && guess.query === message.query && message.phase === "drag" ? await guess.answer : null;
  return guessed?.pieces ? guessed : callView(view.name, { ...message, held: piecesHeld(view) });
}

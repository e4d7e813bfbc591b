// The Share panel: the link, the embed code, the citation, and the code that gives the same numbers.
import { linkTo, queryOf, wholeLink } from "../core/address.js";
import { all, listen, one } from "../core/dom.js";
import { action, on } from "../core/hooks.js";
import { BASE, SITE, state } from "../core/state.js";

const FROM_SERVER = ["citation", "bibtex", "python", "command", "export"];
const SAID_MS = 4000;
const IS_LOCAL = /^(127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|(.+\.)?localhost\.?)$/.test(new URL(SITE).hostname);
let saidTimer = 0;

/** @returns {HTMLDialogElement} */
const panel = () => one("#share");

/** Fetches from this server, and throws the sentence to show if that fails. @param {string} address */
export async function fetched(address) {
  const response = await fetch(BASE + address).catch(() => null);
  if (response?.ok) return response;
  const answer = await response?.json().catch(() => null);
  throw new Error(answer?.error ?? "The server did not answer. Try again in a moment.");
}

/** What components/server/api.py says of a link. @param {Link} link @returns {Promise<Loose>} */
export async function aboutView({ path, values }) {
  const asked = { site: SITE, path, query: queryOf(values) };
  return (await fetched(`_share?${queryOf(asked)}`)).json();
}

on("address", () => {
  for (const box of all("#link-text")) box.value = wholeLink();
  for (const box of all("#embed-text")) {
    const source = wholeLink(linkTo({ embed: "true" }).values).replaceAll("&", "&amp;");
    box.value = `<iframe src="${source}" title="Codscope" width="100%" height="760"></iframe>`;
  }
});

/** @param {string} words */
function say(words, passing = true) {
  const status = panel().open ? one(".share-top [role=status]") : one("#copied");
  for (const earlier of all("#copied, .share-top [role=status]")) earlier.replaceChildren();
  status.textContent = words;
  clearTimeout(saidTimer);
  if (passing) saidTimer = setTimeout(() => status.replaceChildren(), SAID_MS);
}

export async function open() {
  const dialog = panel();
  const boxes = FROM_SERVER.map((name) => one(`#${name}-text`));
  for (const box of boxes) box.value = "";
  one("#share-local").hidden = !IS_LOCAL;
  dialog.showModal();
  try {
    const about = await aboutView(linkTo({}));
    for (const [i, box] of boxes.entries()) {
      box.value = about[FROM_SERVER[i]];
      Object.assign(box.parentElement ?? {}, { hidden: !box.value });
    }
    for (const part of all("#file-job, #file-words, #share-offer")) part.hidden = Boolean(about.refusal);
    Object.assign(one("#file-refusal"), { hidden: !about.refusal, textContent: about.refusal });
    one("#share-own").hidden = !about.profile;
    one("#share-profile").setAttribute(
      "href",
      `${BASE}api/v1/profile?${queryOf({ stock: state.page.values.stock })}`,
    );
  } catch (error) {
    if (dialog.open) say(/** @type {Error} */ (error).message, false);
  }
}

action("share", open);
action("unshare", () => panel().close());

// A narrower window folds the controls away with the panel in them, and an unseen modal would block the page.
window.addEventListener("resize", () => {
  if (document.querySelector("#share[open]") && !panel().getClientRects().length) panel().close();
});

// The backdrop counts as the dialog itself, and so does its padding.
listen("pointerdown", "#share", (dialog, { target, clientX, clientY }) => {
  const { left, right, top, bottom } = dialog.getBoundingClientRect();
  if (target === dialog && (clientX < left || clientX > right || clientY < top || clientY > bottom))
    panel().close();
});

action("copy", async (button) => {
  const box = one(`#${button.dataset.copies ?? "link-text"}`);
  try {
    await navigator.clipboard.writeText(box.value);
    say(IS_LOCAL && box.value.includes(SITE) ? "Copied. The link works only on this computer." : "Copied");
  } catch {
    if (!panel().open) open();
    box.focus();
    box.select();
    say("Press Ctrl-C to copy");
  }
});

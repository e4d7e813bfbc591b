// Says when the server is gone, waits for it, and carries on with the same scenario.
(() => {
  const app = window.codscope;
  const POLL_MS = 1000;
  const PATIENCE_MS = 60000;
  const plainFetch = window.fetch.bind(window);
  let waiting = false;
  let hideTimer = null;

  function say(text) {
    clearTimeout(hideTimer);
    Object.assign(document.getElementById("connection"), { textContent: text, hidden: !text });
  }

  async function poll() {
    const up = await plainFetch(`${app.base()}healthz`, { cache: "no-store" }).then((response) => response.ok, () => false);
    if (!up) return void setTimeout(poll, POLL_MS);
    waiting = false;
    say("Connected again. Your scenario is as you left it.");
    hideTimer = setTimeout(say, 4000, "");
    if (app.router.waiting()) app.router.reload();
    else app.live.resume();
  }

  app.connection = {
    lost() {
      if (waiting) return;
      waiting = true;
      say("The connection to the server is lost. Your scenario is safe in the address bar; reconnecting…");
      setTimeout(poll, POLL_MS);
    },
  };

  // Dash has no hook for a failed callback. An empty answer (204) lets it end the request quietly.
  window.fetch = async (address, options) => {
    if (!String(address).includes("_dash-update-component")) return plainFetch(address, options);
    try {
      const response = await plainFetch(address, { signal: AbortSignal.timeout(PATIENCE_MS), ...options });
      if (response.ok) return new Response(await response.text(), { headers: { "Content-Type": "application/json" } });
    } catch {
      // Reported below, like a bad status.
    }
    app.connection.lost();
    return new Response(null, { status: 204 });
  };
})();

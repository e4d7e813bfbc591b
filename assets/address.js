// The address is the page's whole state. This file keeps it, the address bar and the page's links in step.
(() => {
  const app = window.codscope;
  const MODES = ["present", "embed"];
  // Safari allows 100 history writes in 30 seconds.
  const WRITE_EVERY_MS = 350;
  let writeTimer = null;

  const queryOf = (values) => new URLSearchParams(values).toString();
  const only = (names) => Object.fromEntries(Object.entries(app.page.link).filter(([name]) => names.includes(name)));

  app.address = {
    query: () => queryOf(app.page.link),
    scenario: () => only(app.page.scenario),
    modes: () => only(MODES),
    of: (path, values) => app.base() + path + (queryOf(values) && `?${queryOf(values)}`),

    // The link with these changes. Null removes a parameter.
    changed(changes) {
      const link = { ...app.page.link };
      const { defaults, always, perStock } = app.page;
      // Defaults belong to a stock and a model, so they must not follow the user to another.
      if ("stock" in changes && changes.stock !== link.stock) {
        for (const name of perStock) delete link[name];
        const models = document.querySelector(`option[value="${CSS.escape(changes.stock)}"]`)?.dataset.models;
        if (!models?.split(" ").includes(link.model)) delete link.model;
      }
      if ("model" in changes && link.weight_exponent === defaults.weight_exponent) delete link.weight_exponent;
      for (const [name, value] of Object.entries(changes)) {
        if (value === null || (value === defaults[name] && !always.includes(name) && !app.page.link.lesson)) delete link[name];
        else link[name] = value;
      }
      return link;
    },

    set(changes, dragging) {
      app.page.link = app.address.changed(changes);
      for (const [name, value] of Object.entries(changes)) app.page.values[name] = value ?? app.page.defaults[name];
      if (!dragging) app.address.write();
      else writeTimer ??= setTimeout(app.address.write, WRITE_EVERY_MS);
    },

    forgetPending() {
      clearTimeout(writeTimer);
      writeTimer = null;
    },

    write() {
      app.address.forgetPending();
      const here = app.address.of(app.page.path, app.page.link);
      try {
        history.replaceState(null, "", here + location.hash);
      } catch {
        writeTimer = setTimeout(app.address.write, 10 * WRITE_EVERY_MS);
      }
      app.address.updateLinks();
    },

    updateLinks() {
      const whole = (values) => location.origin + app.address.of(app.page.path, values);
      const scenario = app.address.scenario();
      for (const link of app.all("a[data-page]")) {
        link.href = app.address.of(link.dataset.page, { ...scenario, ...app.address.modes() });
      }
      for (const link of app.all("a[data-download]")) link.search = queryOf(scenario);
      for (const link of app.all("a[data-full]")) link.href = whole(app.address.changed({ embed: null }));
      for (const text of app.all("[data-link-text]")) text.textContent = whole(app.page.link);
      for (const box of app.all("#link-text")) box.value = whole(app.page.link);
      for (const box of app.all("#embed-text")) {
        const source = whole({ ...app.page.link, embed: "true" }).replaceAll("&", "&amp;");
        box.value = `<iframe src="${source}" title="Codscope" width="100%" height="760"></iframe>`;
      }
    },
  };

  app.actions.copy = async () => {
    const box = document.getElementById("link-text");
    const say = (text) => (document.getElementById("copied").textContent = text);
    box.select();
    try {
      await navigator.clipboard.writeText(box.value);
      say("Copied");
    } catch {
      say("Press Ctrl-C to copy");
    }
    setTimeout(() => document.getElementById("copied")?.replaceChildren(), 4000);
  };

  app.actions.reset = () => {
    const kept = app.page.link.lesson ? ["lesson", "step", "reveal"] : ["stock", "show"];
    app.router.go(app.page.path, only([...kept, ...MODES]));
  };

  app.actions.pin = () => app.controls.change({ pin: queryOf(app.address.scenario()) });
})();

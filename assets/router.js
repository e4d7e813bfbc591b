// Asks the server for the page that the address names, and moves between pages without reloading.
(() => {
  const app = window.codscope;
  let tickets = 0;
  let awaited = null;
  let place = null;

  function request() {
    app.live.stop();
    app.address.forgetPending();
    document.body.dataset.busy = "page";
    awaited = String(++tickets);
    const path = location.pathname.slice(app.base().length);
    const samePage = app.page?.path === path;
    place = {
      samePage,
      focus: samePage && document.activeElement?.id,
      open: samePage ? app.all("details[id][open]").map((details) => details.id) : [],
      scrolled: document.querySelector(".sidebar")?.scrollTop,
    };
    const message = { path, query: location.search.slice(1), ticket: awaited, private: { stocks: app.own.ids() } };
    app.setProps("route-request", { data: message });
  }

  function mount(page) {
    if (page.ticket !== awaited) return;
    // React draws the page a moment after the callback has answered.
    if (!document.querySelector(`[data-ticket="${page.ticket}"]`)) return void setTimeout(mount, 5, page);
    const first = !app.page;
    awaited = null;
    app.page = page;
    document.title = page.title;
    document.documentElement.classList.toggle("presenting", page.values.present === "true");
    app.address.write();
    app.showNotices(page.notices);
    for (const id of place.open) document.getElementById(id)?.setAttribute("open", "");
    for (const prepare of app.onMount) prepare();
    if (place.samePage) document.querySelector(".sidebar")?.scrollTo(0, place.scrolled);
    else if (!first) window.scrollTo(0, 0);
    const focus = (place.focus && document.getElementById(place.focus)) || (!first && document.getElementById("results"));
    if (focus) focus.focus({ preventScroll: true });
    app.live.start();
  }

  app.showNotices = (notices) => {
    const paragraphs = notices.map((text) => Object.assign(document.createElement("p"), { textContent: text }));
    document.getElementById("notices")?.replaceChildren(...paragraphs);
  };

  app.router = {
    reload: request,
    waiting: () => awaited !== null,
    go(path, values, replace = false) {
      if (awaited === null) app.address.write();
      history[replace ? "replaceState" : "pushState"](null, "", app.address.of(path, values));
      request();
    },
  };

  // Dash calls this once with nothing when it has started, then with each page.
  window.dash_clientside.codscope.routed = (page) => void setTimeout(page ? mount : request, 0, page);

  window.addEventListener("popstate", () => {
    if (location.pathname + location.search !== app.address.of(app.page.path, app.page.link) || awaited) request();
  });

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]");
    if (!link || link.target || link.hasAttribute("download") || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const href = link.getAttribute("href");
    if (href.startsWith("#")) {
      event.preventDefault();
      const target = document.getElementById(href.slice(1));
      target.tabIndex = -1;
      target.focus({ preventScroll: true });
      target.scrollIntoView({ block: "center" });
    } else if (href.startsWith("./") || "page" in link.dataset) {
      event.preventDefault();
      const values = { ...Object.fromEntries(new URLSearchParams(link.search)), ...app.address.modes() };
      app.router.go(link.pathname.slice(app.base().length), values);
    }
  });
})();

// Ties every control with a data-param to the address.
(() => {
  const app = window.codscope;
  let pointerDown = false;

  function show(except) {
    for (const input of app.all("[data-param]")) {
      const value = app.page.values[input.dataset.param];
      if (input.type === "checkbox") input.checked = value === "true";
      else if (input.type === "radio") input.checked = input.value === value;
      else if (input !== except) input.value = input.type === "number" && value === "none" ? "" : value;
      if (input.type === "range") {
        input.setAttribute("aria-valuenow", value);
        input.setAttribute("aria-valuetext", `${value} ${input.dataset.unit ?? ""}`.trim());
        input.style.setProperty("--filled", `${(100 * (value - input.min)) / (input.max - input.min)}%`);
      }
    }
  }

  app.controls = {
    dragging: false,
    change(changes, { dragging = false, source = null } = {}) {
      app.controls.dragging = dragging;
      document.body.classList.toggle("dragging", dragging);
      app.address.set(changes, dragging);
      show(source);
      app.charts.followSliders();
      app.live.refresh();
    },
    // For changes that alter the page itself. Back undoes them.
    go: (changes, replace) => app.router.go(app.page.path, app.address.changed(changes), replace),
  };
  app.onMount.push(() => show());

  function valueOf(input) {
    if (input.type === "checkbox") return String(input.checked);
    if (input.type !== "number") return input.value;
    if (input.validity.badInput) return "(not a number)";
    return input.value === "" ? null : String(Number(input.value));
  }

  function edited(event) {
    const input = event.target;
    const name = input.dataset?.param;
    if (!name || !app.page || (event.type === "input" && (input.type !== "range" || input.dataset.reload))) return;
    const changes = { [name]: valueOf(input) };
    // The server names what is wrong with a typed value, just as it does for a link.
    const needsServer = !input.validity.valid || changes[name] === null;
    if (app.router.waiting()) {
      const link = Object.fromEntries(new URLSearchParams(location.search));
      const wanted = input.dataset.reload ? app.address.changed(changes) : { ...link, [name]: changes[name] ?? app.page.defaults[name] };
      app.router.go(app.page.path, wanted, true);
    } else if (input.dataset.reload || needsServer) app.controls.go(changes, needsServer);
    else app.controls.change(changes, { dragging: event.type === "input" && pointerDown, source: input });
  }

  document.addEventListener("input", edited);
  document.addEventListener("change", edited);
  document.addEventListener("pointerdown", () => (pointerDown = true), true);
  // A drag that ends where it began fires no change event.
  for (const type of ["pointerup", "pointercancel"]) {
    document.addEventListener(type, () => {
      pointerDown = false;
      if (app.controls.dragging) app.controls.change({});
    });
  }

  document.addEventListener("click", (event) => {
    const button = event.target.closest("[data-set], [data-jump], [data-action]");
    if (!button) return;
    const { set, jump, action } = button.dataset;
    if (set) app.controls.go(JSON.parse(set));
    else if (jump) app.controls.change(JSON.parse(jump));
    else app.actions[action](button);
  });
})();

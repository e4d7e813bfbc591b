// The Your data page: holds the chosen files and the answers, and sends them with each job.
(() => {
  const app = window.codscope;
  const files = new Map();
  let answers = {};
  let doomed = null;

  const stage = (name) => document.querySelector(".uploading")?.setAttribute("data-stage", name);
  const refusal = (text) => Object.assign(new Error(text), { forUser: text });

  function showAnswers() {
    for (const field of app.all("[data-answer]")) if (field !== document.activeElement) field.value = answers[field.dataset.answer] ?? "";
  }

  function changed(onlyAnswers = false) {
    const items = [...files.keys()].map((name) => {
      const item = Object.assign(document.createElement("li"), { textContent: `${name} ` });
      const remove = item.appendChild(Object.assign(document.createElement("button"), { type: "button", className: "link", textContent: "Remove" }));
      Object.assign(remove.dataset, { action: "unchoose", file: name });
      remove.setAttribute("aria-label", `Remove ${name}`);
      return item;
    });
    document.getElementById("chosen-files").replaceChildren(...items);
    // Answers about units must not outlive the files that they were about.
    if (!files.size) answers = {};
    showAnswers();
    // An answer is often committed by a click on Fit, which must not vanish under the pointer.
    if (!onlyAnswers) stage(files.size ? "chosen" : "empty");
    app.jobs.stop("fit");
    if (files.size) app.jobs.start("preview");
    else app.jobs.stop("preview");
  }

  function add(chosen) {
    for (const file of chosen) files.set(file.name, file);
    changed();
  }

  const encoded = (file) =>
    new Promise((resolve, reject) => {
      const reader = new FileReader();
      reader.onload = () => resolve({ name: file.name, content: reader.result.includes(",") ? reader.result.split(",").pop() : "" });
      reader.onerror = () => reject(refusal(`'${file.name}' cannot be read. If it is a folder, zip it; if it has changed, choose it again.`));
      reader.readAsDataURL(file);
    });

  app.uploads = {
    async form(view) {
      if (view === "forget") return { key: app.own.key(doomed) };
      const most = Number(document.getElementById("files").dataset.mostBytes);
      const size = [...files.values()].reduce((sum, file) => sum + file.size, 0);
      if (size > most) throw refusal(`The files are larger than ${most / 1e6} MB in all, which is the limit.`);
      return { files: await Promise.all([...files.values()].map(encoded)), answers };
    },
    finished(view, { updates, error }) {
      const result = updates?.["own-result"];
      if (view === "preview") {
        stage(error ? "refused" : result.ready ? "ready" : "chosen");
        showAnswers();
      } else if (view === "fit" && !error) {
        app.own.remember(result.id, result.key);
        files.clear();
        app.router.go(result.page, { stock: result.id });
      } else if (!error) {
        app.own.remember(doomed, null);
        app.router.go(app.page.path, app.page.link.stock === doomed ? {} : app.page.link, true);
      }
    },
  };

  app.actions.unchoose = (button) => {
    files.delete(button.dataset.file);
    document.getElementById("files").focus();
    changed();
  };
  app.actions.forget = (button) => {
    if (!confirm("Delete this stock from the server? Its links will stop working.")) return;
    doomed = button.dataset.stock;
    app.jobs.start("forget");
  };

  app.onMount.push(() => {
    for (const button of app.all('[data-action="forget"]')) button.hidden = !app.own.key(button.dataset.stock);
    // The page's jobs exist only once it has mounted.
    if (document.getElementById("files")) queueMicrotask(changed);
  });

  document.addEventListener("change", ({ target }) => {
    if (target.id === "files") {
      add([...target.files]);
      target.value = "";
    } else if (target.dataset?.answer) {
      answers[target.dataset.answer] = target.value;
      changed(true);
    }
  });
  for (const type of ["dragover", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!document.getElementById("files") || !event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      if (type === "drop") add([...event.dataTransfer.files]);
    });
  }
})();

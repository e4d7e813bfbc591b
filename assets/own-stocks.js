// The stocks that this browser has uploaded, each with the key that deletes it. The server lists none.
(() => {
  const app = window.codscope;
  const NAME = "codscope-stocks";
  let keys = {}; // all there is where storage is forbidden, as in some frames

  function read() {
    try {
      keys = { ...JSON.parse(localStorage.getItem(NAME) ?? JSON.stringify(keys)) };
    } catch {
      // Keep what is in memory.
    }
    return keys;
  }

  app.own = {
    ids: () => Object.keys(read()),
    key: (id) => read()[id],
    // No key forgets the stock.
    remember(id, key) {
      if (key) read()[id] = key;
      else delete read()[id];
      try {
        localStorage.setItem(NAME, JSON.stringify(keys));
      } catch {
        // It lasts until the page is closed.
      }
    },
  };
})();

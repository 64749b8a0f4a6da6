// Swaps the page for that of the other language, and starts the map in each. What both show is held once.
(() => {
  "use strict";
  const root = document.documentElement, held = JSON.parse(document.getElementById("other-page").textContent);
  let other, explorer;

  function start(state) {
    Object.assign(document.getElementById("switch"), {hidden: false, onclick: swap});
    explorer = typeof startMap == "function" ? startMap(state) : null;
  }

  function swap() {
    const page = document.getElementById("page"), state = explorer?.stop();
    if (!other) {
      other = {...held, page: Object.assign(page.cloneNode(), {innerHTML: held.body})};
      for (const one of other.page.querySelectorAll("[data-shared]:not([src])")) {
        const source = page.querySelector(`[data-shared="${one.dataset.shared}"]`);
        if (source?.src) one.src = source.src;
        else if (source) one.innerHTML = source.innerHTML;
      }
    }
    const next = other;
    other = {language: root.lang, title: document.title, page};
    page.replaceWith(next.page);
    Object.assign(root, {lang: next.language, dir: next.language == "fa" ? "rtl" : "ltr"});
    document.title = next.title;
    start(state);
  }

  start();
})();

// Starts the dashboard, and shows the page that the URL names.

import { comparePage } from "./compare-page.js";
import { navigate } from "./dom.js";
import { watchServer } from "./live.js";
import { solvePage } from "./solve-page.js";
import { solvesPage } from "./solves-page.js";
import { startPage } from "./start-page.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const offline = /** @type {HTMLElement} */ (document.querySelector("#offline"));
let leaving = new AbortController();

function showPage() {
  leaving.abort();
  leaving = new AbortController();
  const [, section, id] = location.pathname.split("/");
  if (section === "solves") main.replaceChildren(id ? solvePage(id, leaving.signal) : solvesPage(leaving.signal));
  else main.replaceChildren(section === "compare" ? comparePage(leaving.signal) : startPage());
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.getAttribute("href") === location.pathname ? "page" : null;
  }
}

/** @param {string} theme */
function setTheme(theme) {
  document.documentElement.dataset.theme = theme;
  dispatchEvent(new Event("themechange"));
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
prefersDark.onchange = () => setTheme(localStorage.getItem("theme") ?? (prefersDark.matches ? "dark" : "light"));
prefersDark.dispatchEvent(new Event("change"));
document.querySelector("#theme")?.addEventListener("click", () => {
  const theme = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
  localStorage.setItem("theme", theme);
  setTheme(theme);
});

addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  if (link && !link.target && !link.hasAttribute("download") && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
    event.preventDefault();
    navigate(link.href);
  }
});
addEventListener("popstate", () => {
  showPage();
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
});
watchServer((online) => (offline.hidden = online));
showPage();

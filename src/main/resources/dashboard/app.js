// Starts the dashboard, and shows the page that the URL names.

import { comparePage } from "./compare-page.js";
import { navigate, notFound } from "./dom.js";
import { explorePage } from "./explore-page.js";
import { livePage } from "./live-page.js";
import { watchServer } from "./live.js";
import { newPlacementPage } from "./new-placement-page.js";
import { newSolvePage } from "./new-solve-page.js";
import { solvePage } from "./solve-page.js";
import { solvesPage } from "./solves-page.js";
import { startPage } from "./start-page.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const offline = /** @type {HTMLElement} */ (document.querySelector("#offline"));
let leaving = new AbortController();

let shownPath = "";

/** @param {AbortSignal} signal */
function pageOfUrl(signal) {
  const path = location.pathname;
  const [, section, id] = /^\/(solves|networks)\/([\w-]+)$/.exec(path) ?? [];
  const [, liveName] = /^\/live\/([^/]+)$/.exec(path) ?? [];
  if (path === "/" || path === "/live") return startPage(signal);
  if (path === "/solves") return solvesPage(signal);
  if (path === "/solves/new") return newSolvePage(signal);
  if (path === "/solves/place") return newPlacementPage(signal);
  if (path === "/compare") return comparePage(signal);
  if (liveName) return livePage(decodeURIComponent(liveName), signal);
  if (section) return (section === "solves" ? solvePage : explorePage)(id, signal);
  return notFound("There is no such page", "The address may be misspelt.");
}

function showPage() {
  leaving.abort();
  leaving = new AbortController();
  shownPath = location.pathname;
  main.replaceChildren(pageOfUrl(leaving.signal));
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
  // A page that can follow a change of its query in place says so by cancelling this event.
  if (shownPath === location.pathname && !dispatchEvent(new Event("querychange", { cancelable: true }))) return;
  showPage();
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
});
watchServer((online) => (offline.hidden = online));
showPage();

// A place to drop files on, or to click and choose them.

import { h } from "./dom.js";

/** @param {string} title @param {string} hint @param {boolean} multiple @param {(files: File[]) => void} onFiles */
export function dropZone(title, hint, multiple, onFiles) {
  const input = h("input", { type: "file", multiple, class: "unseen" });
  input.onchange = () => {
    onFiles([...(input.files ?? [])]);
    input.value = "";
  };
  const zone = h("label", { class: "drop" }, input, h("strong", {}, title), h("span", { class: "muted" }, hint));
  zone.ondragover =
    zone.ondragleave =
    zone.ondrop =
      (event) => {
        event.preventDefault();
        zone.classList.toggle("over", event.type === "dragover");
        if (event.type === "drop") onFiles([...(event.dataTransfer?.files ?? [])]);
      };
  return zone;
}

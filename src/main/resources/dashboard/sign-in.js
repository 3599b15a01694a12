const form = /** @type {HTMLFormElement} */ (document.querySelector("form"));
const token = /** @type {HTMLInputElement} */ (form.querySelector("input"));
const notice = /** @type {HTMLElement} */ (form.querySelector(".notice"));

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  try {
    const reply = await fetch("/api/v1/session", {
      method: "POST",
      headers: { Authorization: `Bearer ${token.value.trim()}` },
    });
    if (reply.ok) {
      location.reload();
      return;
    }
    notice.textContent = "That is not this server's token.";
  } catch {
    notice.textContent = "The token could not be sent. Is the server running?";
  }
  notice.hidden = false;
  token.select();
});

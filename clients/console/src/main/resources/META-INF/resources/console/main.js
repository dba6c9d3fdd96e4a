import { html } from "../draw/dom.js";
import { Refusal } from "./api.js";
import { home } from "./home.js";
import { runPage } from "./run.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
let leaving = new AbortController();

function signIn() {
  const token = html("input", { type: "password", required: true, autocomplete: "current-password" });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    sessionStorage.setItem("token", token.value.trim());
    show();
  };
  const label = html("label", {}, "This server needs an access token. Ask whoever runs it for one.", token);
  return html("form", { onsubmit }, html("h1", {}, "Sign in"), label, html("button", { className: "main" }, "Sign in"));
}

/** Addresses are #/ and #/run/ID/VIEW?choices. */
function show() {
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  const [path, search] = location.hash.split("?");
  const [, section, id, view] = path.split("/");
  const focused = document.activeElement?.id;
  const faults = html("p", { className: "fault", role: "alert" });
  const content = html("div", {}, "Loading…");
  const fail = (/** @type {unknown} */ fault) => {
    if (signal.aborted) return;
    if (fault instanceof Refusal && fault.status === 401) return content.replaceChildren(signIn());
    if (content.textContent === "Loading…") content.replaceChildren(html("a", { href: "#/" }, "See all runs"));
    faults.textContent =
      fault instanceof TypeError
        ? "The server cannot be reached. Try again when it is back."
        : fault instanceof Error
          ? fault.message
          : "";
  };
  main.replaceChildren(faults, content);
  (section === "run"
    ? runPage(encodeURIComponent(id), view, new URLSearchParams(search), signal, fail)
    : home(signal, fail)
  )
    .then((page) => {
      content.replaceChildren(page);
      if (focused) document.getElementById(focused)?.focus();
    })
    .catch(fail);
}

addEventListener("hashchange", show);
show();

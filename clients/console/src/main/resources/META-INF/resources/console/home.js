import { html, note, table } from "../draw/dom.js";
import { pause, read } from "./api.js";
import { stateOf, titleOf } from "./controls.js";
import { uploadForm } from "./upload.js";

const PAGE = 20;

/** @param {Run[]} runs */
function runTable(runs) {
  if (runs.length === 0) return note("There are no runs yet. Run the example, or upload a model below.");
  const rows = runs.map((run) => [
    html("a", { href: `#/run/${run.id}/river`, id: run.id }, titleOf(run)),
    run.queued ? "Queued" : stateOf(run),
    html(
      "span",
      {},
      html("progress", { max: run.days, value: run.daysDone }),
      ` ${Math.floor((100 * run.daysDone) / run.days)}%`,
    ),
    [run.members > 0 ? `${run.members} members` : "", ...run.model.overrides].filter(Boolean).join("; "),
    new Date(run.started).toLocaleString("en-AU", { dateStyle: "medium", timeStyle: "short" }),
  ]);
  return table(["Run", "State", "Progress", "Changes", "Started"], rows, "words");
}

/** The runs, kept up to date, and the ways to start one. @type {(signal: AbortSignal, fail: Page["fail"]) => Promise<HTMLElement>} */
export async function home(signal, fail) {
  let pages = 1;
  let shown = "";
  const list = html("div");
  const older = html("button", { onclick: () => pages++ }, "Show older runs");
  const refresh = async () => {
    const runs = [];
    let token = "";
    for (let page = 0; page === 0 || (page < pages && token); page++) {
      const found = await read(`api/v1/runs?pageSize=${PAGE}&pageToken=${token}`, signal);
      runs.push(...found.runs);
      token = found.nextPageToken;
    }
    older.hidden = !token;
    if (shown !== (shown = JSON.stringify(runs))) {
      const focused = document.activeElement?.id;
      list.replaceChildren(runTable(runs));
      if (focused) document.getElementById(focused)?.focus();
    }
  };
  await refresh();
  (async () => {
    for (;;) await pause(signal).then(refresh);
  })().catch(fail);
  document.title = "Anabranch";
  return html("div", {}, html("h1", {}, "Runs"), list, older, html("h2", {}, "Start a run"), uploadForm(signal, fail));
}

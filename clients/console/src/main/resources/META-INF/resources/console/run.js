import { dateOf, dayOf } from "../draw/calendar.js";
import { html, note } from "../draw/dom.js";
import { warningList } from "../draw/warnings.js";
import { json, outlineOf, pause, read, request } from "./api.js";
import { chartsView, compareView } from "./charts.js";
import { choice, choose, stateOf, titleOf } from "./controls.js";
import { actionsView, managerView, riverView, seasonsView } from "./views.js";

import { scorecardView } from "./scorecard.js";

/** @type {Map<string, (page: Page) => Node | Promise<Node>>} */
const VIEWS = new Map(
  Object.entries({
    river: riverView,
    scorecard: scorecardView,
    charts: chartsView,
    actions: actionsView,
    seasons: seasonsView,
    manager: managerView,
    compare: compareView,
  }),
);

/** @type {(run: Run, percentiles: boolean) => Promise<void>} */
async function download(run, percentiles) {
  const file = await (await request(`api/v1/runs/${run.id}/results.csv?percentiles=${percentiles}`)).blob();
  const href = URL.createObjectURL(file);
  html("a", { href, download: `${percentiles ? "percentiles" : "results"}-${run.id}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The run's progress, and the buttons that steer it. @type {(page: Page, update: (run: Run) => void) => HTMLElement} */
function steering(page, update) {
  const days = html("input", { type: "number", min: "1", value: "1" });
  const send = (/** @type {string} */ command) => {
    page.fail(null);
    json(`api/v1/runs/${page.run.id}/${command}`, { method: "POST" }).then(update, page.fail);
  };
  const toggle = html("button", {
    className: "main",
    onclick: () => send(stateOf(page.run) === "Running" ? "pause" : "resume"),
  });
  const step = html("button", { onclick: () => days.reportValidity() && send(`step?days=${days.value}`) }, "Step");
  const cancel = html(
    "button",
    { onclick: () => confirm("End this run? Its results so far are kept.") && send("cancel") },
    "Cancel",
  );
  const live = html("div", { className: "bar" }, toggle, step, html("label", {}, days, "days"), cancel);
  const progress = html("progress", { max: page.run.days, ariaLabel: "Progress" });
  const status = html("strong", { id: "state" });
  const remarks = html("p", { className: "fault" });
  const warnings = html("div");
  const versions = note("");
  page.onProgress(() => {
    const { run } = page;
    versions.hidden = run.engineVersions.length === 0;
    versions.textContent = `Simulated by Anabranch ${run.engineVersions.map(({ version }) => version).join(", then ")}.`;
    const state = stateOf(run);
    toggle.textContent = state === "Running" ? "Pause" : "Resume";
    step.disabled = state !== "Paused";
    live.hidden = state !== "Running" && state !== "Paused";
    progress.value = run.daysDone;
    status.textContent = run.daysDone === 0 ? state : `${state}, ${dateOf(dayOf(run.startDate) + run.daysDone - 1)}`;
    remarks.textContent = run.failure
      ? `${run.failure.message}\nMend the model and run it again. The days before this are kept.`
      : "";
    const all = [...page.outline.warnings, ...run.warnings];
    if (all.length !== warnings.querySelectorAll("li").length) warnings.replaceChildren(warningList(all) ?? "");
  });
  const downloads = (page.run.members > 0 ? [false, true] : [false]).map((percentiles) =>
    html(
      "button",
      { onclick: () => download(page.run, percentiles).catch(page.fail) },
      `Download ${percentiles ? "percentiles" : "results"}`,
    ),
  );
  return html(
    "div",
    {},
    html("div", { className: "bar" }, status, progress, live, ...downloads),
    versions,
    remarks,
    warnings,
  );
}

/** @type {(id: string, view: string, query: URLSearchParams, signal: AbortSignal, fail: Page["fail"]) => Promise<HTMLElement>} */
export async function runPage(id, view, query, signal, fail) {
  const { run, contents } = await read(`api/v1/runs/${id}`, signal);
  /** @type {(() => void)[]} */
  const listeners = [];
  const units = new Map([...contents.recorders, ...contents.alsoRecorded].map(({ path, unit }) => [path, unit]));
  const outline = await outlineOf(run.model, signal);
  /** @type {Page} */
  const page = {
    run,
    outline,
    units,
    member: Number(query.get("member")),
    query,
    signal,
    fail,
    onProgress: (listener) => (listeners.push(listener), listener()),
  };
  const update = (/** @type {Run} */ now) => {
    if (JSON.stringify(now) !== JSON.stringify(page.run)) {
      page.run = now;
      listeners.forEach((listener) => listener());
    }
  };
  (async () => {
    while (/RUNNING|PAUSED/.test(page.run.state)) {
      await pause(signal, 500);
      update((await read(`api/v1/runs/${id}`, signal)).run);
    }
  })().catch(fail);
  const current = VIEWS.has(view) ? view : "river";
  const tabs = [...VIEWS.keys()].map((name) => {
    const link = html(
      "a",
      { id: `tab-${name}`, ariaCurrent: name === current ? "page" : null },
      name[0].toUpperCase() + name.slice(1),
    );
    link.onfocus = link.onpointerenter = () => (link.href = `#/run/${id}/${name}?${query}`);
    link.href = `#/run/${id}/${name}?${query}`;
    return link;
  });
  const members = contents.members.map((/** @type {{name: string}} */ { name }, /** @type {number} */ i) => [
    String(i),
    name,
  ]);
  document.title = titleOf(run);
  return html(
    "div",
    {},
    html("h1", {}, titleOf(run)),
    note([`${run.startDate} to ${run.endDate}`, ...run.model.overrides].join(" · ")),
    steering(page, update),
    members.length > 0 && current !== "charts"
      ? choice("Member", members, String(page.member), (value) => choose(query, "member", [value]))
      : null,
    html("nav", { ariaLabel: "Views" }, ...tabs),
    (await VIEWS.get(current)?.(page)) ?? null,
  );
}

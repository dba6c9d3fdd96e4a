import { dateOf, dayOf } from "../draw/calendar.js";
import { Zoom } from "../draw/chart.js";
import { html, note } from "../draw/dom.js";
import { valuesOn } from "./api.js";

export const NOT_RECORDED =
  "This run did not record what this view needs. Start it from the console, or with anabranch run --server.";

/** Puts a choice in the address, so that the link can be shared. @type {(query: URLSearchParams, name: string, values: string[]) => void} */
export function remember(query, name, values) {
  query.delete(name);
  values.filter(Boolean).forEach((value) => query.append(name, value));
  history.replaceState(null, "", `${location.hash.split("?")[0]}?${query}`);
}

/** The same, for a choice that needs the view to be drawn afresh. @type {typeof remember} */
export function choose(query, name, values) {
  remember(query, name, values);
  dispatchEvent(new Event("hashchange"));
}

/** @type {(label: string, options: [string, string][], value: string, chosen: (value: string) => void) => HTMLElement} */
export function choice(label, options, value, chosen) {
  const items = options.map(([each, text]) => html("option", { value: each, selected: each === value }, text));
  const select = html("select", { id: label, onchange: () => chosen(select.value) }, ...items);
  return html("label", {}, label, select);
}

/** @param {Page} page */
export function zoomOf({ run, query }) {
  return new Zoom(
    [dayOf(run.startDate), dayOf(run.endDate)],
    query.get("from") ?? "",
    query.get("to") ?? "",
    (from, to) => {
      remember(query, "from", [from]);
      remember(query, "to", [to]);
    },
  );
}

/** @param {Run} run */
export function stateOf(run) {
  return run.state.charAt(10) + run.state.slice(11).toLowerCase();
}

/** @param {Run} run */
export function titleOf(run) {
  return `${run.modelName || "Model"} (${run.id.slice(0, 6)})`;
}

/** Shows some recorders on a chosen day, or on the latest until one is chosen. @type {(page: Page, patterns: string[], draw: (values: Map<string, number>) => Node[]) => HTMLElement} */
export function dayView(page, patterns, draw) {
  const first = dayOf(page.run.startDate);
  const slider = html("input", {
    type: "range",
    min: "0",
    ariaLabel: "Day",
    oninput: () => pick(dateOf(first + slider.valueAsNumber)),
  });
  const date = html("input", {
    type: "date",
    min: page.run.startDate,
    onchange: () => date.validity.valid && pick(date.value),
  });
  const heading = html("h2");
  const content = html("div", {}, note("Loading…"));
  let shown = NaN;
  let loading = false;

  function wanted() {
    const last = first + page.run.daysDone - 1;
    const chosen = dayOf(page.query.get("date") ?? "");
    return Number.isNaN(chosen) ? last : Math.min(last, Math.max(first, chosen));
  }

  async function update() {
    if (page.run.daysDone === 0)
      return content.replaceChildren(note("No day has been run yet. Step or resume the run."));
    slider.max = String(page.run.daysDone - 1);
    slider.valueAsNumber = wanted() - first;
    slider.ariaValueText = dateOf(wanted());
    date.max = dateOf(first + page.run.daysDone - 1);
    if (document.activeElement !== date) date.value = dateOf(wanted());
    while (!loading && shown !== wanted()) {
      loading = true;
      shown = wanted();
      content.replaceChildren(...draw(await valuesOn(page, patterns, shown)));
      heading.textContent = dateOf(shown);
      loading = false;
    }
  }

  /** @param {string} chosen */
  function pick(chosen) {
    remember(page.query, "date", [chosen]);
    update().catch(page.fail);
  }

  page.onProgress(() => update().catch(page.fail));
  const buttons = [-1, 1].map((by) =>
    html("button", { onclick: () => pick(dateOf(wanted() + by)) }, by < 0 ? "← Day before" : "Day after →"),
  );
  const bar = html(
    "div",
    { className: "bar" },
    html("label", {}, "Date", date),
    slider,
    ...buttons,
    html("button", { onclick: () => pick("") }, "Latest"),
  );
  return html("div", {}, bar, heading, content);
}

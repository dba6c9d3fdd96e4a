import { dayOf } from "../draw/calendar.js";
import { Chart } from "../draw/chart.js";
import { html, note } from "../draw/dom.js";
import { follow, pause, read, repeated } from "./api.js";
import { choice, choose, titleOf, zoomOf } from "./controls.js";
import { scorecardView } from "./scorecard.js";

const PERCENTILES = ["5th percentile", "25th", "Median", "75th", "95th"];

/** The recorders in the address or else a first few, and the controls that change them. @type {(page: Page, available: string[]) => {paths: string[], picker: HTMLElement}} */
function recorderChoice(page, available) {
  const asked = page.query.getAll("record").filter((path) => available.includes(path));
  const { elements, actions } = page.outline;
  const largest = [...elements].sort((a, b) => b.capacity - a.capacity)[0]?.name;
  const site = actions.at(-1)?.node ?? elements.at(-1)?.name;
  const usual = [`${largest}/volume`, `${site}/downstreamFlow`].filter((path) => available.includes(path));
  const paths = asked.length > 0 ? asked : usual.length > 0 ? usual : available.slice(0, 1);
  const search = html("input", { id: "add", placeholder: "Type to search", size: 30 });
  search.setAttribute("list", "recorders");
  search.onchange = () =>
    available.includes(search.value) && choose(page.query, "record", [...new Set([...paths, search.value])]);
  const list = html("datalist", { id: "recorders" }, ...available.map((value) => html("option", { value })));
  const removers = paths.map((path) =>
    html(
      "button",
      {
        ariaLabel: `Remove ${path}`,
        disabled: paths.length === 1,
        onclick: () =>
          choose(
            page.query,
            "record",
            paths.filter((each) => each !== path),
          ),
      },
      `${path} ✕`,
    ),
  );
  return {
    paths,
    picker: html("div", { className: "bar" }, html("label", {}, "Add a recorder", search), list, ...removers),
  };
}

/** @type {(page: Page, paths: string[], zoom: import("../draw/chart.js").Zoom) => HTMLElement[]} */
function lineCharts(page, paths, zoom) {
  const charts = [...new Set(paths.map((path) => page.units.get(path) ?? ""))].map((unit) => {
    const labels = paths.filter((path) => page.units.get(path) === unit);
    return {
      labels,
      chart: new Chart({ title: labels.length === 1 ? labels[0] : `${labels.length} recorders`, unit, labels, zoom }),
    };
  });
  const days = follow(page, page.run, paths, () =>
    charts.forEach(({ labels, chart }) =>
      chart.draw(
        days,
        labels.map((path) => days.columns.get(path) ?? []),
      ),
    ),
  );
  return charts.map(({ chart }) => chart.element);
}

/** Percentiles need every member, so they are fetched again every few seconds rather than streamed. @type {typeof lineCharts} */
function bandCharts(page, paths, zoom) {
  const charts = paths.map(
    (path) =>
      new Chart({
        title: `${path}, across ${page.run.members} members`,
        unit: page.units.get(path) ?? "",
        labels: PERCENTILES,
        zoom,
        bands: true,
      }),
  );
  (async () => {
    for (let shown = 0; ; await pause(page.signal, 3000)) {
      if (shown === page.run.daysDone) continue;
      shown = page.run.daysDone;
      /** @type {{rows: {values: number[]}[]}} */
      const { rows } = await read(
        `api/v1/runs/${page.run.id}/results.json?percentiles=true&${repeated("record", paths)}`,
        page.signal,
      );
      const byPercentile = PERCENTILES.map((_, band) => rows.filter((_row, i) => i % PERCENTILES.length === band));
      charts.forEach((chart, column) =>
        chart.draw(
          { first: dayOf(page.run.startDate), step: 1 },
          byPercentile.map((band) => band.map((row) => row.values[column])),
        ),
      );
    }
  })().catch(page.fail);
  return charts.map((chart) => chart.element);
}

/** @param {Page} page */
export function chartsView(page) {
  const { paths, picker } = recorderChoice(page, [...page.units.keys()]);
  const zoom = zoomOf(page);
  return html("div", {}, picker, zoom.element, ...(page.run.members > 0 ? bandCharts : lineCharts)(page, paths, zoom));
}

/** Two runs over the days that both have. @type {(page: Page, other: Run, paths: string[]) => HTMLElement} */
function differences(page, other, paths) {
  const zoom = zoomOf(page);

  const charts = paths.map((path) => {
    const unit = page.units.get(path) ?? "";
    return [
      new Chart({ title: path, unit, labels: ["This run", "The other"], zoom }),
      new Chart({ title: `${path}: this run less the other`, unit, labels: ["Difference"], zoom }),
    ];
  });
  const redraw = () => {
    const first = Math.max(...both.map((days) => days.first));
    paths.forEach((path, i) => {
      const [ours, theirs] = both.map((days) => (days.columns.get(path) ?? []).slice(first - days.first));
      ours.length = theirs.length = Math.min(ours.length, theirs.length);
      const gaps = ours.map((value, day) => value - theirs[day]);
      charts[i][0].draw({ first, step: 1 }, [ours, theirs]);
      charts[i][1].draw({ first, step: 1 }, [gaps]);
    });
  };
  const both = [page.run, other].map((run) => follow(page, run, paths, redraw));
  return html("div", {}, zoom.element, ...charts.flat().map((chart) => chart.element));
}

/** @param {Page} page */
export async function compareView(page) {
  /** @type {Run[]} */
  const others = (await read("api/v1/runs?pageSize=500", page.signal)).runs.filter(
    (/** @type {Run} */ run) => run.id !== page.run.id,
  );
  const id = page.query.get("with") ?? (others.find((run) => run.model.hash === page.run.model.hash) ?? others[0])?.id;
  if (!id) return note("There is no other run to compare this with. Start one with a change, from the list of runs.");
  const { run, contents } = await read(`api/v1/runs/${encodeURIComponent(id)}`, page.signal);
  const shared = [...contents.recorders, ...contents.alsoRecorded]
    .map(({ path }) => path)
    .filter((path) => page.units.has(path));
  const runs = choice(
    "Compare with",
    others.map((each) => [each.id, [titleOf(each), ...each.model.overrides].join(" · ")]),
    id,
    (value) => choose(page.query, "with", [value]),
  );
  if (shared.length === 0)
    return html("div", {}, runs, scorecardView(page, id), note("The two runs have no daily series in common."));
  const { paths, picker } = recorderChoice(page, shared);
  return html(
    "div",
    {},
    runs,
    picker,
    differences(page, run, paths),
    html("h2", {}, "Scorecards"),
    scorecardView(page, id),
  );
}

import { WORDS } from "../draw/blocks.js";
import { dayOf } from "../draw/calendar.js";
import { Chart, Zoom } from "../draw/chart.js";
import { html, note } from "../draw/dom.js";
import { hydrograph, HYDROGRAPH_KEY } from "../draw/hydrograph.js";
import { bars, plot } from "../draw/plot.js";
import { schematic } from "../draw/schematic.js";
import { seasonGrid } from "../draw/seasons.js";
import { warningList } from "../draw/warnings.js";

const POINTS_ON_CURVE = 400;

/** @type {{title: string, warnings: Problem[], blocks: {type: string}[]}} */
const report = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** A series is little-endian floats, in base 64. @param {string} text */
function decode(text) {
  return Array.from(new Float32Array(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer));
}

/** @type {(days: Days, zoom: Zoom, recorder: string, title: string, unit: string) => Child} */
function chartOf(days, zoom, recorder, title, unit) {
  const chosen = [...days.columns].filter(([path]) => path.endsWith(`/${recorder}`));
  const labels = chosen.map(([path]) => path.replace(/^accounting\//, "").slice(0, -recorder.length - 1));
  return chosen.length === 0
    ? null
    : new Chart({ title, unit, labels, zoom }).draw(
        days,
        chosen.map(([, values]) => values),
      ).element;
}

/** @type {(step: number) => Child} */
function stepNote(step) {
  return step > 1 ? note(`The run is long, so each point is the mean of ${step} days.`) : null;
}

/** @param {{outline: Outline, seasons: Season[], allSeasons: boolean, step: number, means: Record<string, number>, series: Record<string, string>}} run */
function runPictures({ outline, seasons, allSeasons, step, means, series }) {
  const days = {
    first: dayOf(outline.start),
    step,
    columns: new Map(Object.entries(series).map(([path, text]) => [path, decode(text)])),
  };
  const zoom = new Zoom([days.first, dayOf(outline.end)]);
  const actions = outline.actions.filter((action) => days.columns.has(`${action.path}/outcome`));
  return html(
    "div",
    {},
    html("h2", {}, "The river"),
    note("Means over the run. Flows and orders are in ML/d."),
    schematic(outline.elements, new Map(Object.entries(means))),
    html("h2", {}, "Through time"),
    stepNote(step),
    zoom.element,
    actions.length > 0 ? note(HYDROGRAPH_KEY) : null,
    ...actions.map((action) => hydrograph(action, days, zoom).element),
    chartOf(days, zoom, "downstreamFlow", "Flow out of the model", "ML/d"),
    chartOf(days, zoom, "volume", "Storages", "ML"),
    chartOf(days, zoom, "allocation", "Allocations", "ML a share"),
    ...(actions.length > 0 ? [html("h2", {}, "Seasons"), seasonGrid(outline, seasons)] : []),
    allSeasons ? null : note("The later seasons are in seasons.csv."),
  );
}

/** How often each value is reached. A logarithmic axis cannot show zero, so there the curve ends with the flow.
 * @type {(name: string, values: number[], log: boolean) => Points} */
function durationCurve(name, values, log) {
  const sorted = [...values].sort((a, b) => b - a);
  const every = Math.ceil(sorted.length / POINTS_ON_CURVE);
  const ranks = [...sorted.keys()].filter((rank) => rank % every === 0 && (!log || sorted[rank] > 1e-3));
  return {
    name,
    joined: true,
    x: ranks.map((rank) => (100 * (rank + 1)) / (sorted.length + 1)),
    y: ranks.map((rank) => sorted[rank]),
  };
}

/** @param {{name: string, isFlow: boolean, start: string, step: number, modelled: string, observed: string}} fit */
function fitPictures({ name, isFlow, start, step, modelled, observed }) {
  const columns = [decode(modelled), decode(observed)];
  const [first, unit, labels] = [dayOf(start), isFlow ? "ML/d" : "ML", ["Modelled", "Observed"]];
  const zoom = new Zoom([first, first + columns[0].length * step - 1]);
  const series = columns.map((values, i) =>
    durationCurve(
      labels[i],
      values.filter((_, day) => !Number.isNaN(columns[1][day])),
      isFlow,
    ),
  );
  const title = `${isFlow ? "Flow" : "Volume"} duration, over the days that were observed`;
  return html(
    "div",
    {},
    html("h2", {}, `${name}, modelled against observed`),
    stepNote(step),
    zoom.element,
    new Chart({ title: name, unit, labels, zoom }).draw({ first, step }, columns).element,
    plot({ title, across: "Days on which it is reached, %", up: unit, series, log: isFlow }),
  );
}

/** @param {{title: string, unit: string, start: string, step: number, bands: number[][]}} look */
function fan({ title, unit, start, step, bands }) {
  const first = dayOf(start);
  const zoom = new Zoom([first, first + bands[0].length * step - 1]);
  const labels = ["5%", "25%", "Median", "75%", "95%"];
  return new Chart({ title, unit, labels, zoom, bands: true }).draw({ first, step }, bands).element;
}

/** @type {Record<string, (block: any) => Child>} */
const BLOCKS = {
  ...WORDS,
  warnings: () => warningList(report.warnings),
  run: runPictures,
  fit: fitPictures,
  fan,
  plot,
  bars,
};

document.title = `${report.title}: report`;
document.body.append(
  html("main", {}, html("h1", {}, report.title), ...report.blocks.map((block) => BLOCKS[block.type](block))),
);

import { dayOf } from "../draw/calendar.js";
import { Chart, Zoom } from "../draw/chart.js";
import { html, note, table } from "../draw/dom.js";
import { hydrograph, HYDROGRAPH_KEY } from "../draw/hydrograph.js";
import { schematic } from "../draw/schematic.js";
import { seasonGrid } from "../draw/seasons.js";
import { warningList } from "../draw/warnings.js";

/** @type {{outline: Outline, remarks: string, warnings: Problem[], tables: {rows: string[][], notes: string[]}[], seasons: Season[], allSeasons: boolean, step: number, means: Record<string, number>, series: Record<string, string>}} */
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

function showReport() {
  const { outline, step } = report;
  const days = {
    first: dayOf(outline.start),
    step,
    columns: new Map(Object.entries(report.series).map(([path, text]) => [path, decode(text)])),
  };
  const zoom = new Zoom([days.first, dayOf(outline.end)]);
  const actions = outline.actions.filter((action) => days.columns.has(`${action.path}/outcome`));
  document.title = `${outline.name || "Model"}: report`;
  document.body.append(
    html(
      "main",
      {},
      html("h1", {}, outline.name || "Model"),
      note(report.remarks),
      warningList(report.warnings),
      ...report.tables.flatMap(({ rows, notes }) => [table(rows[0], rows.slice(1)), ...notes.map(note)]),
      html("h2", {}, "The river"),
      note("Means over the run. Flows and orders are in ML/d."),
      schematic(outline.elements, new Map(Object.entries(report.means))),
      html("h2", {}, "Through time"),
      step > 1 ? note(`The run is long, so each point is the mean of ${step} days.`) : null,
      zoom.element,
      actions.length > 0 ? note(HYDROGRAPH_KEY) : null,
      ...actions.map((action) => hydrograph(action, days, zoom).element),
      chartOf(days, zoom, "downstreamFlow", "Flow out of the model", "ML/d"),
      chartOf(days, zoom, "volume", "Storages", "ML"),
      chartOf(days, zoom, "allocation", "Allocations", "ML a share"),
      ...(actions.length > 0 ? [html("h2", {}, "Seasons"), seasonGrid(outline, report.seasons)] : []),
      report.allSeasons ? null : note("The later seasons are in seasons.csv."),
    ),
  );
}

showReport();

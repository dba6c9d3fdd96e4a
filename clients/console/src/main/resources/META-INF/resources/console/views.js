import { dateOf, seasonIn, yearFrom } from "../draw/calendar.js";
import { figure, html, note, table } from "../draw/dom.js";
import { hydrograph, HYDROGRAPH_KEY, hydrographPaths } from "../draw/hydrograph.js";
import { schematic } from "../draw/schematic.js";
import { seasonGrid } from "../draw/seasons.js";
import { follow, pause, read, Refusal } from "./api.js";
import { choice, choose, dayView, NOT_RECORDED, zoomOf } from "./controls.js";

const NO_ACTIONS = "This model has no environmental actions. Add an environmentalFlow element to see them here.";

/** @param {Page} page */
export function riverView(page) {
  const stored = [...page.units.keys()];
  const patterns = ["*/downstreamFlow", "*/effluentFlow", "*/order", "*/volume", "*/outlets/*/flow"].filter(
    (pattern) => {
      const matcher = new RegExp(`^${pattern.replaceAll("*", "[^/]*")}$`);
      return stored.some((path) => matcher.test(path));
    },
  );
  return dayView(page, patterns, (values) => [
    note("Flows out of each element, and the orders that it passes upstream, are in ML/d. A dashed link is dry."),
    schematic(page.outline.elements, values),
  ]);
}

/** @param {Page} page */
export function actionsView(page) {
  const { actions } = page.outline;
  const action = actions.find(({ path }) => path === page.query.get("action")) ?? actions[0];
  if (!action) return note(NO_ACTIONS);
  const paths = hydrographPaths(action).filter((path) => page.units.has(path));
  if (paths.length < 2) return note(NOT_RECORDED);
  const zoom = zoomOf(page);
  const chart = hydrograph(
    action,
    follow(page, page.run, paths, () => chart.redraw()),
    zoom,
  );
  const picker = choice(
    "Action",
    actions.map(({ path }) => [path, path]),
    action.path,
    (path) => choose(page.query, "action", [path]),
  );
  return html("div", {}, picker, zoom.element, chart.element, note(HYDROGRAPH_KEY));
}

/** @param {Page} page */
export function seasonsView(page) {
  if (page.outline.actions.length === 0) return note(NO_ACTIONS);
  const grid = html("div", {}, note("Waiting for the first days. If the run is paused, resume it."));
  const show = (/** @type {Season[]} */ seasons) => grid.replaceChildren(seasonGrid(page.outline, seasons));
  const view = html("div", {}, grid);
  followSeasons(page, show).catch((fault) => {
    if (!(fault instanceof Refusal) || !fault.message.includes("older than")) return page.fail(fault);
    const paths = page.outline.actions.map(({ path }) => `${path}/outcome`).filter((path) => page.units.has(path));
    if (paths.length === 0) return view.replaceChildren(note(NOT_RECORDED));
    const days = follow(page, page.run, paths, () => show(seasonsFromOutcomes(page.outline, days)));
    view.prepend(note("This run is older than the reasons for a miss. Run it again to see them."));
  });
  return view;
}

/** @type {(page: Page, show: (seasons: Season[]) => void) => Promise<void>} */
async function followSeasons(page, show) {
  for (let shown = 0; shown < page.run.days; await pause(page.signal)) {
    if (page.run.daysDone > shown) {
      shown = page.run.daysDone;
      show(await read(`api/v1/runs/${page.run.id}/seasons.json?member=${page.member}`, page.signal));
    }
  }
}

/** By the code of the outcome recorder, which is all that a run of version 0.1.0 stored. */
const OUTCOMES = [
  { outcome: "met", reason: "unaided", words: "met unaided" },
  { outcome: "met", reason: "ordered", words: "met with orders" },
  { outcome: "missed", reason: "", words: "missed despite orders" },
  { outcome: "missed", reason: "", words: "not ordered" },
];

/** @type {(outline: Outline, days: Days) => Season[]} */
function seasonsFromOutcomes(outline, days) {
  return outline.actions.flatMap((action) =>
    (days.columns.get(`${action.path}/outcome`) ?? []).flatMap((code, i) => {
      const start = code > 0 && dateOf(seasonIn(action, yearFrom(days.first + i, action.seasonStart))[0]);
      return start ? [{ action: action.path, start, ordered: 0, ...OUTCOMES[code - 1] }] : [];
    }),
  );
}

/** Why a group was or was not funded, by the code of its verdict. @type {(verdict: number, cost: string, water: string) => string} */
function reason(verdict, cost, water) {
  return [
    "No decision has been made yet.",
    "Funded first, since it is already delivering.",
    `Funded: its ${cost} ML is within the ${water} ML left at its turn.`,
    "Not funded: out of season.",
    "Not funded: none of its actions has any importance.",
    `Not funded: it costs ${cost} ML, and only ${water} ML was left at its turn.`,
  ][verdict];
}

/** @type {(manager: Outline["managers"][0], values: Map<string, number>) => Node[]} */
function priorityTables({ name, groups, portfolios }, values) {
  const of = (/** @type {string} */ group, /** @type {string} */ recorder) =>
    values.get(`groups/${group}/${recorder}`) ?? NaN;
  const groupRows = [...groups]
    .sort((a, b) => of(a, "rank") - of(b, "rank"))
    .map((group) => {
      const [rank, priority, cost, water] = ["rank", "priority", "costWhenRanked", "availableWater"].map((recorder) =>
        figure(of(group, recorder)),
      );
      const flags = ["enabled", "activelyOrdering"].map((recorder) => (of(group, recorder) ? "Yes" : "No"));
      return [group, rank, ...flags, priority, cost, water, reason(of(group, "verdict"), cost, water)];
    });
  const portfolioRows = portfolios.map((portfolio) => [
    portfolio,
    ...["balanceBeforeAdjustment", "adjustment", "balance", "balanceAfterPrioritisation"].map((recorder) =>
      figure(values.get(`portfolios/${portfolio}/${recorder}`)),
    ),
  ]);
  return [
    html("h3", {}, name),
    table(
      ["Group", "Turn", "Enabled", "Ordering", "Priority", "Cost, ML", "Water left, ML", "Why"],
      groupRows,
      "reasons",
    ),
    note(
      "Priority is condition over importance, so lower is more urgent. Cost and water are those of the latest decision.",
    ),
    table(["Portfolio", "Balance, ML", "Adjustment, ML", "Adjusted, ML", "After prioritisation, ML"], portfolioRows),
  ];
}

/** @param {Page} page */
export function managerView(page) {
  const managers = page.outline.managers.filter(({ groups }) => groups.length > 0);
  if (managers.length === 0)
    return note("This model has no flow manager. Add one under flowManagers to see its decisions here.");
  if (!page.units.has(`groups/${managers[0].groups[0]}/verdict`)) return note(NOT_RECORDED);
  return dayView(page, ["groups/**", "portfolios/**"], (values) =>
    managers.flatMap((manager) => priorityTables(manager, values)),
  );
}

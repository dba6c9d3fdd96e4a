import { seasonIn, yearFrom } from "./calendar.js";
import { figure, html, note, table } from "./dom.js";

const UNAFFORDABLE = 5;

/** By the code of the outcome recorder, and then for a season that was missed for want of funds. */
const OUTCOMES = [
  ["", ""],
  ["natural", "✓ Met naturally"],
  ["ordered", "● Met with orders"],
  ["failed", "✗ Failed"],
  ["missed", "– Not ordered"],
  ["unfunded", "○ Not funded"],
];

/** @param {Action} action */
export function seasonPaths(action) {
  return [`${action.path}/outcome`, `${action.path}/volumeOrdered`, `groups/${action.group}/verdict`];
}

/** @typedef {{outcomes: number[], ordered: number, unfunded: boolean}} Season */

/** An action's seasons, by the water year in which each starts. @type {(action: Action, days: Days, waterYear: string) => Map<number, Season>} */
function seasonsOf(action, days, waterYear) {
  const [outcomes, ordered, verdicts] = seasonPaths(action).map((path) => days.columns.get(path) ?? []);
  const seasons = new Map();
  for (let i = 0, year = yearFrom(days.first, action.seasonStart); i < outcomes.length; year++) {
    const [first, last] = seasonIn(action, year);
    // Orders come before a season and a fall can run past it, so the days between two go to the nearer.
    const bound = (last + seasonIn(action, year + 1)[0]) / 2;
    /** @type {Season} */
    const season = { outcomes: [], ordered: 0, unfunded: false };
    for (; i < outcomes.length && days.first + i * days.step <= bound; i++) {
      if (outcomes[i] > 0) season.outcomes.push(outcomes[i]);
      season.ordered += (ordered[i] ?? 0) * days.step;
      season.unfunded ||= verdicts[i] === UNAFFORDABLE;
    }
    if (season.outcomes.length > 0) seasons.set(yearFrom(first, waterYear), season);
  }
  return seasons;
}

/** @param {Season | undefined} season */
function seasonCell(season) {
  if (!season) return html("td");
  const worst = Math.max(...season.outcomes);
  const [className, words] = OUTCOMES[worst === 4 && season.unfunded ? 5 : worst];
  const met = season.outcomes.filter((outcome) => outcome <= 2).length;
  const text = season.outcomes.length > 1 ? `${met} of ${season.outcomes.length} events met` : words;
  return html("td", { className }, text, season.ordered > 0 ? html("small", {}, `${figure(season.ordered)} ML`) : null);
}

/** How each action fared in each year, with the water ordered for it. @type {(outline: Outline, days: Days) => HTMLElement} */
export function seasonGrid(outline, days) {
  const actions = outline.actions.filter((action) => days.columns.has(`${action.path}/outcome`));
  const seasons = actions.map((action) => seasonsOf(action, days, outline.waterYear));
  const years = [...new Set(seasons.flatMap((each) => [...each.keys()]))].sort((a, b) => a - b);
  if (years.length === 0) return note("No season has ended yet. They appear here as they do.");
  const name = (/** @type {number} */ year) =>
    outline.waterYear === "01-01" ? `${year}` : `${year}-${String(year + 1).slice(-2)}`;
  const rows = years.map((year) => [name(year), ...seasons.map((each) => seasonCell(each.get(year)))]);
  return html(
    "div",
    {},
    note(
      "Volumes are the water ordered. A season fails despite orders, is not funded when its group could not be afforded, and is not ordered when it was not due or not triggered.",
    ),
    table(["Water year", ...actions.map((action) => action.path)], rows, "seasons"),
  );
}

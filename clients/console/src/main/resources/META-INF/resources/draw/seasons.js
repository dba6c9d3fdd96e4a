import { dayOf, yearFrom } from "./calendar.js";
import { figure, html, note, table } from "./dom.js";

/** A class and a sign for each kind of reason. Any other season is simply missed. */
const LOOKS = [
  { reasons: ["unaided"], className: "natural", sign: "✓" },
  { reasons: ["ordered"], className: "ordered", sign: "●" },
  { reasons: ["accountEmpty", "constrained", "lostOnTheWay"], className: "failed", sign: "✗" },
  { reasons: ["outranked", "unaffordable"], className: "unfunded", sign: "○" },
];

/** A year with several translucency events shows the commonest reason for their misses. @param {Season[]} seasons */
function seasonCell(seasons) {
  if (seasons.length === 0) return html("td");
  const whole = seasons.filter(({ outcome }) => outcome !== "partial");
  const missed = whole.filter(({ outcome }) => outcome === "missed");
  const count = (/** @type {Season} */ season) => missed.filter(({ words }) => words === season.words).length;
  const shown = missed.sort((a, b) => count(b) - count(a))[0] ?? whole[0] ?? seasons[0];
  const { className, sign } = LOOKS.find(({ reasons }) => reasons.includes(shown.reason)) ?? {
    className: "missed",
    sign: "–",
  };
  const events =
    whole.length > 1
      ? `${whole.length - missed.length} of ${whole.length} events${missed.length > 0 ? " met; " : " "}`
      : "";
  const ordered = seasons.reduce((total, season) => total + season.ordered, 0);
  const figures = [
    ...(ordered > 0 ? [`${figure(ordered)} ML ordered`] : []),
    ...(shown.shortBy && !events ? [`${figure(shown.shortBy)} ML short`] : []),
  ];
  return html("td", { className }, `${sign} ${events}${shown.words}`, html("small", {}, figures.join(", ")));
}

/** How each action fared in each water year in which a season began, and why. @type {(outline: Outline, seasons: Season[]) => HTMLElement} */
export function seasonGrid(outline, seasons) {
  /** @type {Map<number, Season[]>} */
  const byYear = new Map();
  for (const season of seasons) {
    const year = yearFrom(dayOf(season.start), outline.waterYear);
    byYear.set(year, [...(byYear.get(year) ?? []), season]);
  }
  if (byYear.size === 0) return note("No season has ended yet. They appear here as they do.");
  const paths = outline.actions.map(({ path }) => path);
  const rows = [...byYear]
    .sort(([a], [b]) => a - b)
    .map(([year, ofYear]) => [
      outline.waterYear === "01-01" ? `${year}` : `${year}-${String(year + 1).slice(-2)}`,
      ...paths.map((path) => seasonCell(ofYear.filter(({ action }) => action === path))),
    ]);
  return table(["Water year", ...paths], rows, "seasons");
}

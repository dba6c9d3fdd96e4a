import { html, note, table } from "./dom.js";

/** The words and tables of a report, which the console shows too. @type {Record<string, (block: any) => Child>} */
export const WORDS = {
  text: ({ text }) => note(text),
  heading: ({ text }) => html("h2", {}, text),
  list: ({ items }) => html("ul", {}, ...items.map((/** @type {string} */ item) => html("li", {}, item))),
  table: ({ rows }) => table(rows[0], rows.slice(1)),
};

import { html } from "./dom.js";

/** A long list starts closed, so that it does not hide the results. */
const MOST_WARNINGS_OPEN = 3;

/** @type {(warnings: Problem[]) => HTMLElement | null} */
export function warningList(warnings) {
  const items = warnings.map(({ file, line, path, cause, remedy, code }) =>
    html(
      "li",
      {},
      [line > 0 ? `${file}, line ${line}` : file, path, cause].filter(Boolean).join(": "),
      html("div", { className: "quiet" }, code ? `${remedy} [${code}]` : remedy),
    ),
  );
  const title = html("summary", {}, `${items.length} ${items.length === 1 ? "warning" : "warnings"}`);
  return items.length === 0
    ? null
    : html(
        "details",
        { className: "warnings", open: items.length <= MOST_WARNINGS_OPEN },
        title,
        html("ul", {}, ...items),
      );
}

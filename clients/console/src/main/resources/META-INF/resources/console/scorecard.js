import { WORDS } from "../draw/blocks.js";
import { html, note } from "../draw/dom.js";
import { read, Refusal } from "./api.js";

/** The server's scorecard of a run, once that has finished, alone or against another run's.
 * @type {(page: Page, against?: string) => HTMLElement} */
export function scorecardView(page, against = "") {
  const view = html("div", {}, note("The scorecard appears here when the run has finished."));
  page.onProgress(async () => {
    if (page.run.state !== "RUN_STATE_FINISHED") return;
    try {
      const query = new URLSearchParams({ member: String(page.member), against });
      /** @type {{blocks: {type: string}[]}} */
      const { blocks } = await read(`summary/${page.run.id}?${query}`, page.signal);
      view.replaceChildren(html("div", {}, ...blocks.map((block) => WORDS[block.type](block))));
    } catch (fault) {
      if (fault instanceof Refusal && fault.status !== 401) view.replaceChildren(note(fault.message));
      else page.fail(fault);
    }
  });
  return view;
}

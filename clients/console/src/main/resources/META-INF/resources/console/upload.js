import { html, note, table } from "../draw/dom.js";
import { json, outlineOf, request } from "./api.js";

const EXAMPLE = ["model.yaml", "CAMELS-AUS_410730.csv"];

/** A browser gives only a file's own name, but the server wants the path that the model has for it. @type {(model: File, data: File[]) => Promise<FormData>} */
async function formOf(model, data) {
  const paths = [...(await model.text()).matchAll(/\bfile:\s*(?:"([^"]*)"|'([^']*)'|([^,}#\r\n]*))/g)].map((found) =>
    (found[1] ?? found[2] ?? found[3]).trim(),
  );
  const form = new FormData();
  form.append("model", model);
  for (const file of data) {
    const names = new Set(paths.filter((path) => path.split(/[/\\]/).pop() === file.name));
    if (names.size > 1)
      throw new Error(`The model has ${file.name} in more than one folder. Rename one, or use anabranch run --server.`);
    form.append("data", file, [...names][0] ?? file.name);
  }
  return form;
}

/** @type {(problems: Problem[], model: File) => Promise<HTMLElement>} */
async function problemTable(problems, model) {
  const lines = (await model.text()).split(/\r\n|\r|\n/);
  const rows = problems.map(({ file, line, warning, path, cause, remedy, code }) => [
    line > 0 ? `${file}, line ${line}` : file,
    warning ? "Warning" : "Error",
    html(
      "div",
      {},
      `${path}${path ? ": " : ""}${cause} ${remedy}${code ? ` [${code}]` : ""}`,
      file === model.name && line > 0
        ? html("div", {}, html("code", { className: "quiet" }, (lines[line - 1] ?? "").slice(0, 160)))
        : null,
    ),
  ]);
  return table(["Where", "Kind", "Problem"], rows, "words");
}

/** @type {(signal: AbortSignal, fail: Page["fail"]) => HTMLElement} */
export function uploadForm(signal, fail) {
  const model = html("input", { type: "file", name: "model", required: true });
  const data = html("input", { type: "file", name: "data", multiple: true });
  const changes = html("textarea", {
    name: "changes",
    rows: 2,
    placeholder: "network.North Dam.fullSupplyVolume=80000",
  });
  const placement = html(
    "select",
    { name: "placement" },
    html("option", { value: "STEPPED" }, "Day by day, to watch"),
    html("option", { value: "FUSED" }, "As fast as possible"),
  );
  const outcome = html("div", { role: "status" });

  /** @type {(files: () => Promise<File[]>, onlyCheck: boolean) => Promise<void>} */
  async function submit(files, onlyCheck) {
    fail(null);
    outcome.replaceChildren(note("Checking the model…"));
    const [file, ...rest] = await files();
    const body = await formOf(file, rest);
    const { valid, problems } = await json("api/v1/models/validate", { method: "POST", body });
    outcome.replaceChildren(
      note(valid ? "The model is valid." : "Mend these, then choose the files again."),
      problems.length > 0 ? await problemTable(problems, file) : "",
    );
    if (!valid || onlyCheck) return;
    const { hash } = (await json("api/v1/models", { method: "POST", body })).model;
    const reference = {
      hash,
      overrides: changes.value
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean),
    };
    const start = {
      model: reference,
      alsoRecord: (await outlineOf(reference, signal)).recorders,
      placement: `PLACEMENT_${placement.value}`,
    };
    const run = await json("api/v1/runs", {
      method: "POST",
      body: JSON.stringify(start),
      headers: { "Content-Type": "application/json" },
    });
    location.hash = `#/run/${run.id}/river`;
  }

  const failHere = (/** @type {unknown} */ fault) =>
    outcome.replaceChildren(
      html(
        "p",
        { className: "fault" },
        fault instanceof TypeError
          ? "The files could not be sent. If they have changed, choose them again."
          : String(/** @type {Error} */ (fault).message),
      ),
    );
  const chosen = async () => [...(model.files ?? []), ...(data.files ?? [])];
  const example = () =>
    Promise.all(EXAMPLE.map(async (name) => new File([await (await request(`example/${name}`)).blob()], name)));
  const check = html("button", {}, "Check only");
  const onsubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    submit(chosen, event.submitter === check).catch(failHere);
  };
  return html(
    "form",
    { onsubmit },
    html("button", { type: "button", onclick: () => submit(example, false).catch(failHere) }, "Run the example"),
    html("label", {}, "Or your own model file", model),
    html("label", {}, "Its data files", data),
    html("label", {}, "Changes for this run, one to a line", changes),
    html("label", {}, "Pace", placement),
    html("div", { className: "bar" }, html("button", { className: "main" }, "Run"), check),
    outcome,
  );
}

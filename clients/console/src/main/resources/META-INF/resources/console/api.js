import { dateOf, dayOf } from "../draw/calendar.js";

const RETRY_MILLISECONDS = 1000;

/** The server's answer that a request is wrong. */
export class Refusal extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @type {(path: string, options?: RequestInit) => Promise<Response>} */
export async function request(path, options = {}) {
  const token = sessionStorage.getItem("token");
  const response = await fetch(path, {
    ...options,
    headers: { ...options.headers, ...(token ? { Authorization: `Bearer ${token}` } : {}) },
  });
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new Refusal(response.status, body.message ?? `The server answered ${response.status}.`);
  }
  return response;
}

/** @type {(path: string, options?: RequestInit) => Promise<any>} */
export async function json(path, options) {
  return (await request(path, options)).json();
}

/** @type {(signal: AbortSignal, milliseconds?: number) => Promise<void>} */
export async function pause(signal, milliseconds = RETRY_MILLISECONDS) {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  signal.throwIfAborted();
}

/** Does something that is safe to repeat, again and again while the server is away. @type {<T>(signal: AbortSignal, work: () => Promise<T>) => Promise<T>} */
export async function persist(signal, work) {
  const status = /** @type {HTMLElement} */ (document.getElementById("connection"));
  for (;;) {
    try {
      const result = await work();
      status.textContent = "";
      return result;
    } catch (fault) {
      if (signal.aborted || (fault instanceof Refusal ? fault.status < 502 : !(fault instanceof TypeError)))
        throw fault;
      status.textContent = "The server is away. Reconnecting…";
      await pause(signal);
    }
  }
}

/** @type {(path: string, signal: AbortSignal) => Promise<any>} */
export function read(path, signal) {
  return persist(signal, () => json(path, { signal }));
}

/** @type {(name: string, values: string[]) => string} */
export function repeated(name, values) {
  return new URLSearchParams(values.map((value) => [name, value])).toString();
}

/** @type {(model: Run["model"], signal: AbortSignal) => Promise<Outline>} */
export function outlineOf(model, signal) {
  return read(`outline/${model.hash}?${repeated("set", model.overrides)}`, signal);
}

/** Reads server-sent events itself, since EventSource cannot send a token. @type {(path: string, signal: AbortSignal) => AsyncGenerator<Batch>} */
async function* batches(path, signal) {
  const { body } = await request(path, { signal });
  const reader = /** @type {NonNullable<typeof body>} */ (body).pipeThrough(new TextDecoderStream()).getReader();
  try {
    let rest = "";
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      const events = (rest + piece.value).split("\n\n");
      rest = events.pop() ?? "";
      for (const event of events) {
        if (/^event: ?ended/m.test(event)) return;
        if (/^event: ?days/m.test(event)) yield JSON.parse(event.match(/^data:([^\n]*)/m)?.[1] ?? "");
      }
    }
    throw new TypeError("The stream broke off.");
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** @type {(run: Run, member: number, paths: string[], day: number) => string} */
function streamPath(run, member, paths, day) {
  return `api/v1/runs/${run.id}/recorders?member=${member}&from=${dateOf(day)}&${repeated("record", paths)}`;
}

/** Follows recorders from the first day. After a break it asks for the day after the last, so none is lost or repeated. @type {(page: Page, run: Run, paths: string[], redraw: () => void) => Days} */
export function follow({ member, signal, fail }, run, paths, redraw) {
  /** @type {Days} */
  const days = { first: dayOf(run.startDate), step: 1, columns: new Map(paths.map((path) => [path, []])) };
  let received = 0;
  let waiting = false;
  persist(signal, async () => {
    for await (const batch of batches(
      streamPath(run, run.members > member ? member : 0, paths, days.first + received),
      signal,
    )) {
      for (const { path, values } of batch.columns) {
        const column = days.columns.get(path);
        values.forEach((value) => column?.push(Number(value))); // JSON has "NaN" in quotes.
      }
      received += batch.days;
      if (!waiting) setTimeout(() => ((waiting = false), signal.aborted || redraw()), 200);
      waiting = true;
    }
  }).catch(fail);
  return days;
}

/** Some recorders on one stored day. @type {(page: Page, patterns: string[], day: number) => Promise<Map<string, number>>} */
export function valuesOn({ run, member, signal }, patterns, day) {
  return persist(signal, async () => {
    for await (const batch of batches(streamPath(run, member, patterns, day), signal)) {
      return new Map(batch.columns.map(({ path, values }) => [path, values[0]]));
    }
    return new Map();
  });
}

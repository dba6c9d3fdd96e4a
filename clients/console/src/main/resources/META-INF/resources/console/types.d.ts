/** The messages of the REST API, as far as the console uses them. */
interface Run {
  id: string;
  model: { hash: string; overrides: string[] };
  modelName: string;
  startDate: string;
  endDate: string;
  days: number;
  daysDone: number;
  queued: boolean;
  members: number;
  started: string;
  state: string;
  failure?: { message: string };
  warnings: Problem[];
  engineVersions: { version: string; firstDay: number }[];
}

interface Batch {
  days: number;
  columns: { path: string; values: number[] }[];
}

/** What a view of one run is given. Its signal fires when the reader leaves. */
interface Page {
  run: Run;
  outline: Outline;
  /** Each stored recorder's unit, by path. */
  units: Map<string, string>;
  member: number;
  query: URLSearchParams;
  signal: AbortSignal;
  /** Is called with the run whenever it changes. */
  onProgress: (listener: () => void) => void;
  fail: (fault: unknown) => void;
}

export const REPORT_FORMAT = { format: 'knotwork-report', version: 1 } as const;

/** One round of a fit. Further figures are welcome, and are shown under their own names. */
export interface Indicators {
  readonly controlPoints: number;
  readonly rms: number;
  readonly max?: number;
  readonly outside?: number;
  readonly gridRms?: number;
  /** To the surface that a sample was drawn from. */
  readonly trueRms?: number;
  readonly [name: string]: number | string | undefined;
}

/** A signed quantity over a rectangle, to be drawn as a map. */
export interface Figure {
  readonly title: string;
  /** What the legend says. */
  readonly label: string;
  readonly columns: number;
  readonly rows: number;
  /** [rows × columns], the bottom row first. NaN where there is no data. */
  readonly values: Float32Array;
  /** The colour scale runs from minus this to plus this. */
  readonly limit: number;
  /** Left, right, bottom and top, in the scan's coordinates. */
  readonly extent: readonly [number, number, number, number];
}

/** How well the surfaces fit, at the data points. */
export interface FitReport {
  readonly controlPoints: number;
  readonly points: number;
  readonly rms: number;
  readonly p95: number;
  readonly max: number;
  readonly measure: 'vertical' | 'parametric' | 'orthogonal';
  /** The papers' measure, where it applies. */
  readonly gridRms?: number;
  readonly psnr?: number;
  /** How many points are farther off than the tolerance. */
  readonly outside: number;
  /** These three are null where no tolerance was asked for. */
  readonly tolerance: number | null;
  readonly toleranceMet: boolean | null;
  readonly goal: string | null;
  readonly unit?: string;
  readonly [name: string]: unknown;
}

/** Between two scans. The first three are volumes. */
export interface ChangeReport {
  readonly gained: number;
  readonly lost: number;
  readonly net: number;
  /** Of the area where both have data. */
  readonly significantShare: number;
}

export interface ReportSections {
  readonly fit?: FitReport;
  readonly change?: ChangeReport;
  readonly [section: string]: unknown;
}

export interface InputReport {
  readonly name: string;
  /** SHA-256 of the file, in hex. For a generated sample, of its recipe. */
  readonly hash: string;
  readonly points?: number;
  readonly format?: string;
}

export interface NodeReport {
  readonly id: string;
  readonly type: string;
  readonly state: 'done' | 'failed' | 'skipped';
  /** Over all its runs: a node in a loop runs many times. */
  readonly ms: number;
  readonly runs: number;
  readonly cached: boolean;
  readonly summary?: string;
  readonly error?: string;
  readonly params: Readonly<Record<string, unknown>>;
}

/** The content of report.json. */
export interface Report extends ReportSections {
  readonly format: typeof REPORT_FORMAT.format;
  readonly version: number;
  readonly graph: string;
  readonly settings: Readonly<Record<string, unknown>>;
  readonly inputs: readonly InputReport[];
  readonly warnings: readonly string[];
  /** Why nodes failed. */
  readonly errors: readonly string[];
  /** With the time that computing each took, even if it has since come from the cache. */
  readonly iterations: readonly (Indicators & { readonly ms: number })[];
  readonly nodes: readonly NodeReport[];
}

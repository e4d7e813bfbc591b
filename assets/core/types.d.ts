// Shapes that the scripts share. They are global, so JSDoc comments can name them without an import.

/** Link parameters, as text. */
type Values = Record<string, string>;
/** Null takes a parameter back to its default. */
type Changes = Record<string, string | null>;
/** Plotly's traces and layouts, and other JSON whose shape the Python side decides. */
type Loose = Record<string, any>;
type Figure = { data: Loose[]; layout: Loose };

/** `View` in components/framework/page.py. */
interface ViewPlan {
  name: string;
  reads: string[] | null;
  slow: boolean;
  onRelease: boolean;
  onDemand: boolean;
  private: boolean;
}

/** A view of the page that is open, and how its requests stand. */
interface View extends ViewPlan {
  asked?: string | null;
  waiting?: boolean;
  failed?: boolean;
  lost?: boolean;
  ran?: boolean;
  job?: AbortController | null;
  /** Its values have changed and it has not been asked yet. */
  isDue?: boolean;
  /** The ids that its answers have filled, and the pieces of the last one by name. */
  fills?: string[];
  pieces?: Loose;
  guess?: { query: string; answer: Promise<Loose | null> } | null;
}

/** `lay_out` in components/server/callbacks.py. */
interface Page {
  ticket: string;
  path: string;
  title: string;
  /** The parameters that the address holds. */
  link: Values;
  /** Every parameter, defaults included. */
  values: Values;
  defaults: Values;
  always: string[];
  perStock: string[];
  /** The names of the scenario's parameters, as against the page's own. */
  scenario: string[];
  notices: string[];
  views: ViewPlan[];
  /** By view, the answers that came with the page. */
  answers: Loose;
}

interface Answer {
  updates?: Loose;
  error?: string;
  later?: boolean;
  busy?: boolean;
}

/** Where a figure is about to be drawn. Sizes are in pixels; an exported picture has no id. */
interface Canvas {
  id: string | null;
  width: number;
  height: number;
  purpose: "screen" | "export";
}

/** What `on` in hooks.js can listen for. */
interface Hooks {
  /** A page has been laid out. Its views have not answered yet. */
  page: () => void;
  /** A view's answer, or its error, has been shown. */
  view: (name: string, answer: Answer) => void;
  /** A figure is about to be drawn. Change its layout in place; replace a trace rather than changing it. */
  figure: (figure: Figure, canvas: Canvas) => void;
  /** A chart has a new figure from the server. Do not change it. */
  chart: (id: string, figure: Figure) => void;
  /** A point of a chart was clicked. */
  click: (figure: Figure, point: Loose) => void;
  /** A control has changed the page's values: at every step of a drag. */
  change: () => void;
  /** The address is settled, so whatever shows or holds a link can be brought up to date. */
  address: () => void;
  /** The server answers again after a break. */
  connected: () => void;
}

interface Window {
  Plotly: Loose;
  React: Loose;
  DashRenderer: new () => unknown;
  dash_clientside: Loose;
  codscope: Loose;
}

// Shapes that the scripts share. They are global, so JSDoc comments can name them without an import.

/** Link parameters, as text. */
type Values = Record<string, string>;
/** Null takes a parameter back to its default. */
type Changes = Record<string, string | null>;
/** A page's path, with no slash, and its parameters. */
type Link = { path: string; values: Values };
/** Plotly's traces and layouts, and other JSON whose shape the Python side decides. */
type Loose = Record<string, any>;
type Figure = { data: Loose[]; layout: Loose };

/** `View` in components/framework/page.py, as `_plan` in components/server/pages.py gives it. */
interface ViewPlan {
  name: string;
  reads: string[] | null;
  slow: boolean;
  onRelease: boolean;
  onDemand: boolean;
  private: boolean;
  /** The ids of the charts and slots that it fills on this page, and of the charts among them. */
  fills: string[];
  charts: string[];
  /** The answer that came with the layout. */
  firstAnswer: Answer | null;
}

/** A view of the page that is open, and how its requests stand. A key is from `keyOf` in views.js. */
interface View extends ViewPlan {
  /** The key of its last request. */
  asked?: string | null;
  /** The one in flight. */
  request?: ViewRequest | null;
  /** The one that its outputs show. */
  answer?: (Answer & { key: string }) | null;
  /** What the fast lane has shown since, and whether it is asking. */
  sketch?: { key: string; ids: string[] } | null;
  isSketching?: boolean;
}

interface ViewRequest {
  serial: number;
  key: string;
  job: AbortController;
  /** After a job's connection broke: when to ask again. */
  recovered?: Promise<unknown>;
}

/** `described` in components/framework/address.py. */
interface Page {
  /** The count of the navigation that asked for it. */
  navigation: number;
  path: string;
  /** The parameters that the address holds. */
  link: Values;
  /** Every parameter, defaults included. */
  values: Values;
  defaults: Values;
  /** Names that a link holds even at their defaults: on any page, and because this one presets them. */
  always: string[];
  preset: string[];
  /** Names that every link keeps. */
  lasting: string[];
  perStock: string[];
  /** The names of the scenario's parameters, as against the page's own. */
  scenario: string[];
  views: ViewPlan[];
}

/** What a view's answer store holds. */
interface Answer {
  /** Its request's. */
  serial?: number;
  /** The address that it was computed for, as the server read it. */
  link?: Values;
  /** By id, as a job or the fast lane sends them. */
  updates?: Loose;
  /** A private view's word to the page's script. */
  result?: any;
  stopped?: boolean;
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
  /** The parameters that the figure stands for. */
  values: Values;
}

/** What `on` in hooks.js can listen for. */
interface Hooks {
  /** A page has been laid out. */
  page: () => void;
  /** A view's answer, or its error, has been shown. */
  view: (name: string, answer: Answer) => void;
  /** A figure is about to be drawn. Change its layout in place; replace a trace rather than changing it. */
  figure: (figure: Figure, canvas: Canvas) => void;
  /** A chart has a new figure from the server. Do not change it. */
  chart: (id: string, figure: Figure) => void;
  /** A fitted figure is on its way to Plotly. Do not change it. */
  draw: (id: string, figure: Figure) => void;
  /** A chart has been put off, handed to Plotly, or drawn. */
  drawing: () => void;
  /** A control has changed the page's values: at every step of a drag. */
  change: () => void;
  /** The address is settled, so whatever shows or holds a link can be brought up to date. */
  address: () => void;
  /** A callback with these inputs has failed on the server or the way there. It may be tried again when `recovered`. */
  failed: (inputs: string[], recovered: Promise<unknown>) => void;
}

interface Window {
  Plotly: Loose;
  React: Loose;
  dash_component_api: Loose;
  dash_clientside: Loose;
  codscope: Loose;
}

// What a saved page holds (components/offline/).

interface SavedScreen {
  /** The parameters that tell it from the page's other screens. */
  place: Values;
  /** Where each control that moves starts, and the values that it can take. */
  start: Values;
  stops: Record<string, string[]>;
  /** The controls that move together. */
  grids: string[][];
  /** Every parameter's value at the start. */
  opening: Values;
  /** These are packed: contents.js gives a Page, HTML, and a SavedState for each setting. */
  page: unknown;
  layout: unknown;
  states: Record<string, unknown>;
}

interface SavedState {
  figures: Record<string, Figure>;
  /** HTML, by id. */
  slots: Values;
  /** In place of the screen's, after a control that lays the page out again. */
  layout?: string;
  error?: string;
}

/** A page of a site. */
interface Route {
  file: string;
  /** Of the live page. */
  path: string;
  /** A link leads here if it has these values, and sets no others but those that the page takes. */
  namedBy: Values;
  takes: Record<string, string[]>;
}

interface Window {
  /** assets/vendor/qrcode.js */
  qrcode(
    version: number,
    correction: string,
  ): { addData(text: string): void; make(): void; createSvgTag(options: object): string };
}

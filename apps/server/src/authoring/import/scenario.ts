import { posix } from 'node:path';

/** Tells the user of something that did not carry over as it was. */
export type Warn = (message: string) => void;

/** A piece of the source's Markdown. Its links start from its file. */
export interface Text {
  file: string;
  markdown: string;
}

export interface Page {
  role: 'intro' | 'step' | 'finish';
  title?: string;
  text: Text;
  background?: string;
  foreground?: string;
  verify?: string;
  hint?: Text;
  /** It prints a hint, given the seconds that have passed. */
  hintScript?: string;
  answer?: Text;
}

/** Files to be copied into the sandbox. */
export interface AssetRule {
  /** A name or a glob, below the scenario's assets folder. */
  file: string;
  target: string;
  chmod?: string;
  /** Without this, they go to the first machine. */
  machine?: string;
}

/** What the importer knows of a scenario or a post, whichever platform it is from. */
export interface Scenario {
  platform: 'Killercoda' | 'Katacoda' | 'Play with Docker';
  folder: string;
  title: string;
  summary: string;
  minutes: number | undefined;
  pages: Page[];
  assets: AssetRule[];
  /** The folder that the editor shows. */
  editorFolder: string;
  /** Markdown. */
  credits: string[];
  /** Its path is below the scenario's folder. */
  solution?: { path: string; script: string };
  /** The host names, if it needs several. */
  machines?: string[];
  /** Why it cannot run here, if so. */
  obstacle: string | undefined;
}

export const HOME = '/root';

/** A path in the sandbox, which a scenario may start at `~` or leave relative. */
export const inSandbox = (path: string, from = HOME): string =>
  posix.resolve(from, path.replace(/^(~|\$HOME)(?=\/|$)/, HOME));

export const scriptsOf = ({ background, foreground, verify, hintScript }: Page): string[] =>
  [background, foreground, verify, hintScript].filter((script) => script !== undefined);

export const textsOf = ({ text, hint, answer }: Page): Text[] =>
  [text, hint, answer].filter((part) => part !== undefined);

/** "a, b and c", each once. */
export const listed = (items: Iterable<string>): string => new Intl.ListFormat('en-GB').format(new Set(items));

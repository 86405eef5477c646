import { posix } from 'node:path';
import type { Inspection } from '../../course/grading/inspection.ts';
import { escapeRegExp } from '../../course/lessons/markdown/terms.ts';
import type { Snapshot } from './snapshot.ts';

/** What a solution has done to a sandbox. */
export interface Change {
  before: Snapshot;
  after: Snapshot;
  /** A look at the sandbox as the solution left it. */
  inspection: Inspection;
  solution: string;
}

/** A check as checks.yaml has it. */
export interface Proposal extends Record<string, unknown> {
  id: string;
  title: string;
  needs?: string[];
  kind: string;
}

/** Programs make files and names of their own. Those that the solution spells out are the ones that it means. */
export const solutionMentions = ({ solution }: Change, name: string): boolean =>
  new RegExp(`(?<![\\w.-])${escapeRegExp(posix.basename(name))}(?![\\w-])`).test(solution);

// Beyond this a file is a program or a configuration, which a learner may rightly write in many ways.
const MAX_QUOTED_CHARACTERS = 80;

/** The fields that ask for a text, if it is one short line. */
export function expectedTextFields(text: string | null | undefined): { says?: string } {
  const line = text?.trim() ?? '';
  return line !== '' && line.length <= MAX_QUOTED_CHARACTERS && !/\p{Cc}/u.test(line) ? { says: line } : {};
}

export const withoutLatest = (tag: string): string => tag.replace(/:latest$/, '');

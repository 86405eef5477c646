import type { IncomingMessage } from 'node:http';
import type { SlipwayError } from '../../../common/errors.ts';
import type { Content } from '../cache/download.ts';

export interface Reply {
  body: string | Buffer | Content;
  type: string;
  status?: number;
  /** The status line's text, which is all that apt and dockerd show of some answers. */
  reason?: string;
  headers?: Record<string, string>;
}

export interface Route {
  /** Its groups are given to `answer`. They are all that a learner chooses of what is fetched. */
  path: RegExp;
  answer: (groups: string[], request: IncomingMessage) => Reply | Promise<Reply>;
  /** Puts a refusal in the form that this route's client shows to the learner. */
  refuse?: (error: SlipwayError, request: IncomingMessage) => Reply;
  /** dockerd does not show this route's refusals; see engine-proxy.ts. */
  isPull?: boolean;
}

export const json = (value: unknown): Reply => ({ body: JSON.stringify(value), type: 'application/json' });
export const text = (body: string): Reply => ({ body, type: 'text/plain; charset=utf-8' });
export const file = (body: Content): Reply => ({ body, type: 'application/octet-stream' });

/** Never 5xx: clients take that for a passing fault, and try again for a minute before they say anything. */
export const statusFor = ({ kind }: SlipwayError): number => (kind === 'forbidden' ? 403 : 404);

/** A sentence that is safe in a status line or a header. */
export const oneLine = (sentence: string): string => sentence.replace(/[^ -~]+/g, ' ').slice(0, 500);

export function plainRefusal(error: SlipwayError): Reply {
  return { ...text(`${error.message}\n`), status: statusFor(error), reason: error.message };
}

import { z } from 'zod';
import type { Lms } from '#protocol/admin';
import { isLoopback } from '../../common/settings/addresses.ts';
import { timeLimit } from '../../common/time-limit.ts';
import { MEMBERS_SCOPE } from './claims.ts';
import type { ToolKeys } from './keys.ts';
import { nextLinkIn } from './link-header.ts';
import { readResponse } from './lms-response.ts';
import { line, lmsUserFrom, type LmsUser } from './lms-user.ts';
import { refusal, RosterError, TELL_LMS_ADMIN } from './roster-problems.ts';
import { ServiceClient } from './service-client.ts';

const MEDIA_TYPE = 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json';
// Canvas puts 50 members on a page. A full class then takes 100 pages, and may have as many observers.
const MAX_PAGES = 300;
// For all pages together. Moodle puts everyone on one page, at about 300 bytes each.
const MAX_BYTES = 16 * 1024 * 1024;

// Some LMSs write an id as a number.
const id = z.union([z.string().regex(/^\P{C}{1,255}$/u), z.int().transform(String)]);
const words = z
  .union([z.string(), z.number().transform(String)])
  .nullish()
  .catch(undefined);

const pageSchema = z.object({ context: z.object({ id }).optional().catch(undefined), members: z.array(z.unknown()) });
const memberSchema = z.object({
  user_id: id,
  roles: z.array(z.string()),
  status: z.string().nullish(),
  name: words,
  given_name: words,
  family_name: words,
  email: words,
  lis_person_sourcedid: words,
  ext_user_username: words,
});

const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#039;': "'" };
const fromHtml = (_key: string, value: unknown): unknown =>
  typeof value === 'string' ? value.replace(/&#?\w+;/g, (entity) => ENTITIES[entity] ?? entity) : value;

export interface MemberSource {
  lms: Lms;
  url: string;
  contextId: string;
  isMoodle: boolean;
}

export interface MemberList {
  /** By the LMS's id for them. Those who are inactive or deleted are left out. */
  members: Map<string, LmsUser>;
  /** How many entries had no valid id or roles. Any of them may be someone who seems to have left. */
  unreadable: number;
  pages: number;
}

interface Page {
  text: string;
  next: string | undefined;
}

async function textOf({ body }: Response, maxBytes: number): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of (body as AsyncIterable<Uint8Array> | null) ?? []) {
    bytes += chunk.length;
    if (bytes > maxBytes) throw new RosterError("The LMS's list is too large to read.", TELL_LMS_ADMIN);
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

function entriesIn(text: string, { contextId, isMoodle }: MemberSource): unknown[] {
  let page;
  try {
    page = pageSchema.parse(JSON.parse(text, isMoodle ? fromHtml : undefined));
  } catch {
    throw new RosterError(
      "The LMS's answer is not a list of members.",
      `A log-in page or a proxy may be in the way. ${TELL_LMS_ADMIN}`,
      text.trimStart().startsWith('<') ? 'web-page' : 'refused',
    );
  }
  if (page.context && page.context.id !== contextId)
    throw new RosterError("The LMS gave another course's list.", "Open one of Slipway's links in the course again.");
  return page.members;
}

function add(list: MemberList, entry: unknown): void {
  const { data: member } = memberSchema.safeParse(entry);
  if (!member) {
    list.unreadable++;
    return;
  }
  // With no status, a member is active.
  if (/^(inactive|deleted)$/i.test(member.status ?? '')) return;
  const { user_id: userId, ext_user_username: login, lis_person_sourcedid: studentNumber } = member;
  const user = lmsUserFrom({ ...member, id: userId, login, studentNumber });
  // Someone may be listed once for each of their roles or sections. A role on the staff counts first, as in a launch.
  const earlier = list.members.get(userId)?.role;
  if (earlier === undefined || (earlier === 'learner' && user.role)) list.members.set(userId, user);
}

function pageAfter(url: URL, next: string, seen: Set<string>): URL {
  const following = URL.canParse(next, url.href) ? new URL(next, url) : undefined;
  if (following?.origin !== url.origin) {
    throw new RosterError(
      `The LMS's list continues at another address (${line(following?.origin ?? next)}). ` +
        `Slipway sends its access token only to ${url.origin}.`,
      `The LMS or its proxy may have a wrong setting for its own address. ${TELL_LMS_ADMIN}`,
    );
  }
  if (seen.has(following.href))
    throw new RosterError("The LMS's list leads back to a page that was already read.", TELL_LMS_ADMIN);
  if (seen.size >= MAX_PAGES)
    throw new RosterError(`The LMS's list has more than ${String(MAX_PAGES)} pages.`, TELL_LMS_ADMIN);
  return following;
}

/** Reads a course's members by LTI's Names and Role Provisioning Services. */
export class MemberClient {
  readonly #service: ServiceClient;

  constructor(keys: ToolKeys, signal: AbortSignal) {
    this.#service = new ServiceClient(keys, MEMBERS_SCOPE, signal);
  }

  /** Gives every page's members, or fails. */
  async read(source: MemberSource, limitMs: number): Promise<MemberList> {
    let url = new URL(source.url);
    if (url.protocol !== 'https:' && !isLoopback(url.hostname))
      throw new RosterError(`LTI needs https, and the LMS's list is at ${url.origin}.`, TELL_LMS_ADMIN);
    const signal = timeLimit(limitMs);
    const list: MemberList = { members: new Map(), unreadable: 0, pages: 0 };
    const seen = new Set<string>();
    for (let bytesLeft = MAX_BYTES; ;) {
      seen.add(url.href);
      const { text, next } = await this.#page(source.lms, url, bytesLeft, signal);
      bytesLeft -= Buffer.byteLength(text);
      for (const entry of entriesIn(text, source)) add(list, entry);
      if (next === undefined) return { ...list, pages: seen.size };
      url = pageAfter(url, next, seen);
    }
  }

  async #page(lms: Lms, url: URL, maxBytes: number, signal: AbortSignal, mayRenewToken = true): Promise<Page> {
    const token = await this.#service.token(lms, signal);
    const headers = { authorization: `Bearer ${token}`, accept: MEDIA_TYPE };
    const answer = await this.#service.request(url, { headers, signal }, async (response) =>
      response.status === 200
        ? { text: await textOf(response, maxBytes), next: nextLinkIn(response.headers.get('link')) }
        : readResponse(response, token),
    );
    if ('text' in answer) return answer;
    if (answer.status === 401) this.#service.forgetToken(lms);
    if (answer.status === 401 && mayRenewToken) return this.#page(lms, url, maxBytes, signal, false);
    throw refusal(answer);
  }
}

import type { Answer, Product } from './lms-gradebook.ts';

export const MEMBERS_SCOPE = 'https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly';
export const MEMBERS_CLAIM = 'https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice';
const MEDIA_TYPE = 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json';
const CLAIM = 'https://purl.imsglobal.org/spec/lti/claim/';
const ROLE = 'http://purl.imsglobal.org/vocab/lis/v2/membership';

const CANVAS_ROLES = {
  learner: [`${ROLE}#Learner`],
  instructor: [`${ROLE}#Instructor`],
  assistant: [`${ROLE}/Instructor#TeachingAssistant`, `${ROLE}#Instructor`],
  observer: [`${ROLE}#Mentor`],
  test: [`${ROLE}#Learner`, 'http://purl.imsglobal.org/vocab/lti/system/person#TestUser'],
};

export interface Member {
  role: keyof typeof CANVAS_ROLES;
  name: string;
  email?: string;
  login?: string;
  studentNumber?: string;
  /** Both LMSs leave such a member out. Neither uses the specification's status `Inactive`. */
  suspended?: boolean;
}

const html = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/**
 * Lists a course's members by the rules of Moodle's `mod/lti/service/memberships`, or of Canvas's
 * `Lti::IMS::NamesAndRolesController`.
 */
export class LmsMembers {
  /** Whether the tool may use Names and Roles. In both LMSs it is off at first. The first enrolment turns it on. */
  offered = false;
  /** What the privacy settings let the list show. */
  shares = { names: true, emails: true };
  /** Canvas has 50 by default. Moodle has one page, unless the request has a `limit`. */
  pageSize: number;
  /** How many pages it has given. */
  pagesRead = 0;
  readonly #members = new Map<string, Member>();
  readonly #product: Product;
  readonly #unenrolled: Set<string>;

  constructor(product: Product, unenrolled: Set<string>) {
    this.#product = product;
    this.#unenrolled = unenrolled;
    this.pageSize = product === 'canvas' ? 50 : Infinity;
  }

  /** Also changes someone who is enrolled. */
  enrol(user: string, member: Partial<Member> = {}) {
    if (this.#members.size === 0) this.offered = true;
    this.#members.set(user, { role: 'learner', name: `User ${user}`, ...this.#members.get(user), ...member });
    this.#unenrolled.delete(user);
  }

  unenrol(user: string) {
    this.#members.delete(user);
    this.#unenrolled.add(user);
  }

  /** What a launch says of the person, and of this service. */
  claimsFor({ user, teaches, assists, testUser, assignmentId }, url: string, hasLinks: boolean) {
    const { name = `User ${user}`, email, login, studentNumber } = this.#members.get(user) ?? {};
    const isMoodle = this.#product === 'moodle';
    // Moodle asks whether they may manage the activity, or for a deep link whether they may edit the course.
    const assistant = isMoodle ? (assignmentId ? 'instructor' : 'learner') : 'assistant';
    const role = assists ? assistant : teaches ? 'instructor' : testUser ? 'test' : 'learner';
    // Moodle offers the list only to a tool that the course already uses.
    const offered = this.offered && (!isMoodle || hasLinks || assignmentId !== undefined);
    return {
      name,
      email,
      [`${CLAIM}roles`]: CANVAS_ROLES[role],
      [`${CLAIM}tool_platform`]: { product_family_code: this.#product },
      [`${CLAIM}lis`]: { person_sourcedid: studentNumber ?? (isMoodle ? '' : '$Person.sourcedId') },
      ...(isMoodle && { [`${CLAIM}ext`]: { user_username: login } }),
      ...(offered && { [MEMBERS_CLAIM]: { context_memberships_url: url, service_versions: ['2.0'] } }),
    };
  }

  get(url: URL, context: string, accept: string, scopes: string[]): Answer {
    const allowed = scopes.includes(MEMBERS_SCOPE) && this.offered;
    const active = [...this.#members].filter(([, { suspended }]) => !suspended);
    const size = Number(url.searchParams.get('limit') ?? this.pageSize);
    const link = (query: string, rel: string) => `<${url.origin}${url.pathname}?${query}>; rel="${rel}"`;
    const answer = (members: object[], links: string[]): Answer => {
      this.pagesRead++;
      return {
        status: 200,
        headers: { 'content-type': MEDIA_TYPE, ...(links.length > 0 && { link: links.join(',') }) },
        body: JSON.stringify({ id: url.href, context: { id: context }, members }),
      };
    };

    if (this.#product === 'moodle') {
      if (accept !== MEDIA_TYPE && !accept.includes('*/*')) return { status: 400, reason: 'No handler found' };
      if (!allowed) return { status: 401, body: JSON.stringify({ status: 401, reason: 'Unauthorized' }) };
      const from = Number(url.searchParams.get('from'));
      const members = active.slice(from, from + size).map(([user, member]) => this.#inMoodle(user, member));
      return answer(members, from + size < active.length ? [link(`limit=${size}&from=${from + size}`, 'next')] : []);
    }

    const errors = { type: 'unauthorized', message: 'Insufficient permissions' };
    if (!allowed) return { status: 401, body: JSON.stringify({ errors }) };
    const [page, last] = [Number(url.searchParams.get('page') ?? 1), Math.ceil(active.length / size)];
    const pages = { current: page, ...(page < last && { next: page + 1 }), first: 1, last };
    return answer(
      active.slice((page - 1) * size, page * size).map(([user, member]) => this.#inCanvas(user, member)),
      Object.entries(pages).map(([rel, number]) => link(`page=${number}&per_page=${size}`, rel)),
    );
  }

  /** Its roles are short names, and everyone who may not edit the course is a learner. */
  #inMoodle(user: string, { role, name, email = '', login = '', studentNumber = '' }: Member) {
    return {
      status: 'Active',
      roles: [role === 'instructor' ? 'Instructor' : 'Learner'],
      user_id: user,
      lis_person_sourcedid: studentNumber,
      ...(this.shares.names && { name: html(name), ext_user_username: login }),
      ...(this.shares.emails && { email }),
    };
  }

  #inCanvas(user: string, { role, name, email, studentNumber }: Member) {
    return {
      status: 'Active',
      ...(this.shares.names && { name, lis_person_sourcedid: studentNumber }),
      ...(this.shares.emails && { email }),
      user_id: user,
      roles: CANVAS_ROLES[role],
    };
  }
}

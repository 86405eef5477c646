import { expect } from 'vitest';
import { Learner } from './learner.ts';
import type { Lms, Visit } from './lms.ts';

export const cookieOf = (response: Response) => response.headers.getSetCookie()[0]?.split(';')[0];
export const stepOf = async (response: Response) =>
  JSON.parse(/id="lti-step">(.*?)<\/script>/.exec(await response.text())![1]);

/** Does a browser's part in an LMS's launches. */
export function launcher(lms: () => Lms) {
  const post = (path: string, fields: object, headers = {}) =>
    fetch(lms().toolUrl + path, {
      method: 'POST',
      body: new URLSearchParams({ ...fields }),
      headers,
      redirect: 'manual',
    });

  async function logIn(visit: Visit) {
    const response = await post('/lti/login', lms().loginFields(visit));
    const { state, nonce } = Object.fromEntries(new URL(response.headers.get('location')!).searchParams);
    return { state, nonce, cookie: cookieOf(response) };
  }

  async function launch(visit: Visit, changes = {}, key = lms().key) {
    const { state, nonce, cookie } = await logIn(visit);
    return post('/lti/launch', { state, id_token: await lms().token(visit, nonce, changes, key) }, { cookie });
  }

  async function enter(visit: Visit, changes = {}) {
    const response = await launch(visit, changes);
    expect(response.status).toBe(303);
    const person = new Learner(lms().toolUrl);
    return Object.assign(person, { cookie: cookieOf(response), page: response.headers.get('location') });
  }

  /** An instructor picks content, and the LMS takes the link. Gives the assignment's id. */
  async function link(fields: object, visit: Partial<Visit> = {}, changes = {}): Promise<string> {
    const { ticket } = await stepOf(await launch({ user: 'teacher', teaches: true, ...visit }, changes));
    const { url, jwt } = await stepOf(await post('/lti/choose', { ticket, ...fields }));
    const response = await fetch(url, { method: 'POST', body: new URLSearchParams({ JWT: jwt }) });
    expect(await response.text()).toBe('The link is added.');
    return lms().lastLink.custom.slipway_assignment;
  }

  return { post, logIn, launch, enter, link };
}

import { expect, onTestFinished } from 'vitest';
import { loadSettings } from '../../apps/server/src/common/settings/load.ts';
import { createPlatform } from '../../apps/server/src/platform.ts';
import { recordingLog } from '../support/log.ts';
import { answerOf } from './answers.ts';
import { plainEnvironment, PUBLIC_URL } from './release.ts';

/** Today's server, in this process and with no engine, until the test ends. */
export async function startPlatform(flags: object) {
  const { log, lines } = recordingLog();
  const settings = await loadSettings({ publicUrl: PUBLIC_URL, ...flags }, plainEnvironment());
  const platform = await createPlatform(settings, log);
  let closing;
  const close = () => (closing ??= platform.close());
  onTestFinished(close);
  // Other servers would be told this port, and there are none.
  await platform.cluster?.join(1);

  /** A request that must succeed. It gives the answer, and the cookie that a browser would then have. */
  async function ask(cookie: string, url: string, method = 'GET', payload?: object) {
    const { statusCode, headers, rawPayload, body, cookies } = await platform.app.inject({
      method,
      url,
      payload,
      headers: { cookie },
    });
    expect(statusCode, `${method} ${url}: ${body}`).toBe(200);
    return {
      answer: await answerOf(headers['content-type'], rawPayload),
      cookie: cookies[0] ? `${cookies[0].name}=${cookies[0].value}` : cookie,
    };
  }

  /** An answer may have gained fields, but a list may not have gained items. */
  async function expectAnswers(cookie: string, answers: Record<string, unknown>) {
    for (const [path, answer] of Object.entries(answers))
      expect.soft(await ask(cookie, path), path).toMatchObject({ answer });
  }

  return { ask, expectAnswers, close, problems: () => lines.filter(({ level }) => level !== 'info') };
}

import { onTestFinished } from 'vitest';
import { loadSettings } from '../../apps/server/src/common/settings/load.ts';
import { createPlatform } from '../../apps/server/src/platform.ts';
import { plainEnvironment } from '../compatibility/release.ts';
import { tempFolder } from './folders.ts';
import { recordingLog } from './log.ts';

/** For `describe.each`: each store's name, and a function that gives the flags for an empty one. */
export const eachStore = (postgres) =>
  Object.entries({
    'a data folder': () => Promise.resolve({ dataDir: tempFolder() }),
    PostgreSQL: async () => ({ dataDir: tempFolder(), databaseUrl: await postgres.database() }),
  });

/** A server in this process, with no engine. Strangers get no sandbox from it. */
export async function startInProcess(flags: object) {
  const settings = await loadSettings(
    { access: 'closed', publicUrl: 'https://learn.example.test', ...flags },
    plainEnvironment(),
  );
  const platform = await createPlatform(settings, recordingLog().log);
  let closing;
  const close = () => (closing ??= platform.close());
  onTestFinished(close);
  await platform.cluster?.join(1);

  /** A function that makes requests, and keeps its cookie. */
  function browser(cookie = '') {
    const ask = async (method: string, url: string, payload?: object) => {
      const response = await platform.app.inject({ method, url, payload, headers: { cookie: ask.cookie } });
      if (response.cookies[0]) ask.cookie = `${response.cookies[0].name}=${response.cookies[0].value}`;
      return { status: response.statusCode, body: response.body && response.json() };
    };
    ask.cookie = cookie;
    return ask;
  }
  return { platform, settings, browser, close };
}

import { startPostgres } from '../support/postgres-server.ts';
import { LESSON, Page, withServer } from './client.ts';
import { echoTimes } from './latency.ts';
import { median, repeat, say, timed } from './measure.ts';

const ARGS = ['--warm-sandboxes', '0', '--preview-domain', 'preview.localhost'];
const API_PATHS = ['/api/progress', '/api/sandbox', `/api/lessons/${LESSON}/study`];

/** The pages take turns, so that all meet the same moods of the machine. The first round warms them up. */
async function compare(pages: Record<string, Page>) {
  const rounds = await repeat(11, () =>
    repeat(Object.keys(pages).length, async (side) => {
      const page = Object.values(pages)[side];
      const api = await repeat(60, (index) => timed(() => page.request('GET', API_PATHS[index % API_PATHS.length])));
      return { api, echo: await echoTimes(page.shell, 30) };
    }),
  );
  const medianOf = (side: number, what: string) => median(rounds.slice(1).flatMap((round) => round[side][what]));
  return Object.fromEntries(
    Object.keys(pages).map((name, side) => [name, { apiMs: medianOf(side, 'api'), echoMs: medianOf(side, 'echo') }]),
  );
}

/** A learner on lowdb, one at their own server on PostgreSQL, and one whose requests come in at another. */
export async function severalServers() {
  say('Comparing one server with two on PostgreSQL');
  const postgres = await startPostgres();
  try {
    const shared = [...ARGS, '--database-url', await postgres.database()];
    return await withServer(ARGS, (alone) =>
      withServer(shared, (home) =>
        withServer(shared, async (other) => {
          const settled = await new Page(home.url).arrive();
          await settled.request('GET', '/api/me');
          return compare({
            lowdb: await (await new Page(alone.url).arrive()).open(),
            home: await (await new Page(home.url).arrive()).open(),
            forwarded: await Object.assign(new Page(other.url), { cookie: settled.cookie }).open(),
          });
        }),
      ),
    );
  } finally {
    await postgres.remove();
  }
}

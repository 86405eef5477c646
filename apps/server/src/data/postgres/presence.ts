import type { Query } from './database.ts';

// A server is alive for as long as its persistent connection holds the advisory lock with its number. PostgreSQL alone
// judges that, so servers compare no clocks and take no votes.

/** The first half of those locks' keys: "slip" in ASCII. */
const SERVER_LOCKS = 0x736c6970;

/** The number of no server, alive or gone. */
export const NO_SERVER = 0;

export interface LiveServer {
  id: number;
  /** Null until it listens. */
  url: string | null;
}

/** Gives a number that is never used again. `onConnection` must be the connection that lasts. */
export async function registerServer(onConnection: Query): Promise<number> {
  const [server] = await onConnection<{ id: number }>(
    'INSERT INTO slipway_servers DEFAULT VALUES RETURNING id, pg_advisory_lock($1, id)',
    [SERVER_LOCKS],
  );
  if (!server) throw new Error('the server that was just stored is not there');
  return server.id;
}

/** Marks the servers that have gone, and lists the others. */
export async function markGoneServers(query: Query): Promise<LiveServer[]> {
  await query('UPDATE slipway_servers SET gone = true WHERE NOT gone AND pg_try_advisory_xact_lock_shared($1, id)', [
    SERVER_LOCKS,
  ]);
  return query<LiveServer>('SELECT id, url FROM slipway_servers WHERE NOT gone ORDER BY id');
}

export const hasLiveServer = async (query: Query): Promise<boolean> => (await markGoneServers(query)).length > 0;

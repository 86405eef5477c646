import type { Settings } from '../settings/schema.ts';
import { FileShelf } from '../store/file-shelf.ts';
import { lockForServing } from '../store/instance.ts';
import type { Shelf } from '../store/shelf.ts';
import { alone } from './alone.ts';
import type { Cluster, ClusterOptions } from './cluster.ts';
import type { Peers } from './peers.ts';

/** What a server stands on: a data folder of its own, or a database that others may share. */
export interface Footing {
  shelf: Shelf;
  peers: Peers;
  cluster: Cluster | undefined;
  /** Another server can then take this one's place. */
  close(): Promise<void>;
}

async function onDataFolder({ dataDir }: Settings): Promise<Footing> {
  const shelf = new FileShelf(dataDir);
  await shelf.instance();
  const lock = await lockForServing(dataDir);
  return { shelf, peers: alone(), cluster: undefined, close: () => shelf.close().then(() => lock.release()) };
}

async function onDatabase(url: string, options: ClusterOptions): Promise<Footing> {
  // Loaded here, so that a server with no database starts without its client.
  const [{ PostgresShelf }, { Cluster }] = await Promise.all([
    import('../store/postgres/shelf.ts'),
    import('./cluster.ts'),
  ]);
  const shelf = await PostgresShelf.open(url);
  try {
    const cluster = await Cluster.open(shelf, options);
    return { shelf, peers: cluster, cluster, close: () => shelf.close() };
  } catch (error) {
    await shelf.close();
    throw error;
  }
}

export function openFooting(options: ClusterOptions): Promise<Footing> {
  const { settings } = options;
  return settings.databaseUrl === undefined ? onDataFolder(settings) : onDatabase(settings.databaseUrl, options);
}

import type { Settings } from '../common/settings/schema.ts';
import { FileStorage } from '../data/files/file-storage.ts';
import { lockForServing } from '../data/instance.ts';
import type { Storage } from '../data/storage.ts';
import type { Cluster, ClusterOptions } from './cluster.ts';
import type { Peers } from './peers.ts';
import { singleServer } from './single-server.ts';

/** What a server stands on: a data folder of its own, or a database that others may share. */
export interface StorageAndPeers {
  storage: Storage;
  peers: Peers;
  cluster: Cluster | undefined;
  /** Another server can then take this one's place. */
  close(): Promise<void>;
}

async function onDataFolder({ dataDir }: Settings): Promise<StorageAndPeers> {
  const storage = new FileStorage(dataDir);
  await storage.instance();
  const lock = await lockForServing(dataDir);
  return {
    storage,
    peers: singleServer(),
    cluster: undefined,
    close: () => storage.close().then(() => lock.release()),
  };
}

async function onDatabase(url: string, options: ClusterOptions): Promise<StorageAndPeers> {
  // Loaded here, so that a server with no database starts without its client.
  const [{ PostgresStorage }, { Cluster }] = await Promise.all([
    import('../data/postgres/postgres-storage.ts'),
    import('./cluster.ts'),
  ]);
  const storage = await PostgresStorage.open(url);
  try {
    const cluster = await Cluster.open(storage, options);
    return { storage, peers: cluster, cluster, close: () => storage.close() };
  } catch (error) {
    await storage.close();
    throw error;
  }
}

export function openStorageAndPeers(options: ClusterOptions): Promise<StorageAndPeers> {
  const { settings } = options;
  return settings.databaseUrl === undefined ? onDataFolder(settings) : onDatabase(settings.databaseUrl, options);
}

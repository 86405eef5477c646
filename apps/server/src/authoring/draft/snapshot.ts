import {
  Inspection,
  type Container,
  type StartingImages,
  type GradingTarget,
} from '../../course/grading/inspection.ts';
import { BUILT_IN_NETWORKS } from '../../course/grading/probes/network.ts';
import { listFiles, openFile } from '../../runtime/workspace/files.ts';

// An answer is a handful of files. More than this is a download or a build's output.
const MAX_FILES = 200;

/** What a sandbox holds at one moment. */
export interface Snapshot {
  containers: Container[];
  tags: StartingImages;
  volumes: string[];
  networks: string[];
  /** The workspace's files. One that is not text has null. */
  files: Map<string, string | null>;
}

export async function takeSnapshot(subject: GradingTarget): Promise<Snapshot> {
  const inspection = new Inspection(subject);
  const listed = (await inspection.containers()).toReversed();
  const containers = await Promise.all(listed.map(({ Id }) => inspection.containerById(Id)));
  const networks = (await subject.engine.api.listNetworks()).map(({ Name }) => Name);
  const files = new Map<string, string | null>();
  const { paths } = await listFiles(subject.sandbox);
  for (const path of paths.filter((name) => !/\/$|(^|\/)\.[^/]*\/|_history$/.test(name)).slice(0, MAX_FILES)) {
    const file = await openFile(subject.sandbox, path);
    files.set(path, file.kind === 'text' ? file.text : null);
  }
  return {
    containers: containers.filter((container) => container !== undefined),
    tags: await inspection.tags(),
    volumes: (await inspection.volumes()).map(({ Name }) => Name),
    networks: networks.filter((name) => !BUILT_IN_NETWORKS.includes(name)).sort(),
    files,
  };
}

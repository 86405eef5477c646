import type Docker from 'dockerode';
import semver from 'semver';
import { SlipwayError } from '../../../common/errors.ts';
import { acceptsAnonymousClients, pingFailure } from '../../engine/endpoint.ts';
import type { Setup } from '../../engine/setup.ts';
import { suitableTraits, type EngineTraits } from '../../engine/traits.ts';
import { doOnce, type BuildHost } from '../../images/build-once.ts';
import { exportImages, follow, hasImage } from '../../images/build.ts';
import type { LayerStore } from '../../images/catalogue.ts';
import { fill, isFilled, type WithStoreFiller } from '../../images/layer-store.ts';
import type { NodeLink } from './node-link.ts';
import type { NodeResources } from './service.ts';
import type { SwarmNode } from './swarm.ts';

// The first whose services can have a seccomp profile. It came with Engine 25.
const OLDEST_API = '1.44.0';

export interface PrepareNodeOptions {
  /** Where the images were built. */
  source: BuildHost;
  fillerOn(link: NodeLink, traits: EngineTraits, imageId: string): WithStoreFiller;
}

async function requireSuitable({ docker, endpoint }: NodeLink): Promise<EngineTraits> {
  const silence = await pingFailure(endpoint);
  if (silence) throw new SlipwayError(`Its engine at ${endpoint.host} does not answer: ${silence}.`);
  const traits = await suitableTraits(docker, endpoint.host);
  const { ApiVersion, Version } = await docker.version();
  if (semver.lt(semver.coerce(ApiVersion) ?? '0.0.0', OLDEST_API))
    throw new SlipwayError(`Its engine is ${Version}, and a sandbox as a Swarm task needs 25 or later.`);
  // The boot script rearranges the top of the cgroup tree that it sees, and a service cannot ask for a private one.
  if (traits.CgroupVersion === '2' && !traits.SecurityOptions?.includes('name=cgroupns'))
    throw new SlipwayError("Its containers see the host's cgroups. Set its `default-cgroupns-mode` to `private`.");
  if (await acceptsAnonymousClients(endpoint))
    throw new SlipwayError(
      `Its engine at ${endpoint.host} lets in clients that have no certificate. Set \`tlsverify\` there.`,
    );
  return traits;
}

async function copyImage(from: Docker, to: Docker, imageId: string, signal: AbortSignal): Promise<void> {
  const { RepoTags } = await from.getImage(imageId).inspect();
  const archive = await exportImages(from, RepoTags, signal);
  const options = { quiet: true, abortSignal: signal };
  await follow(await to.loadImage(archive, options), 'Copying the sandbox image');
  if (!(await hasImage(to, imageId)))
    throw new SlipwayError(
      "The sandbox image has another id there. Give every node the same image store as the managers'.",
    );
}

/** Gives a node the resources that it lacks. The course's images go straight into its layer store. */
export async function prepareNode(
  node: SwarmNode,
  resources: NodeResources,
  store: LayerStore,
  options: PrepareNodeOptions,
  setup: Setup,
): Promise<void> {
  const { source } = options;
  const { docker } = node.link;
  const traits = await requireSuitable(node.link);
  const buildHost: BuildHost = { ...source, docker };
  const isDone = async (): Promise<boolean> =>
    (await hasImage(docker, resources.imageId)) && isFilled(buildHost, store);
  const run = async (): Promise<void> => {
    setup.step(`Copying the images to ${node.name}`);
    if (!(await hasImage(docker, resources.imageId)))
      await copyImage(source.docker, docker, resources.imageId, setup.signal);
    if (await isFilled(buildHost, store)) return;
    await fill(buildHost, store, options.fillerOn(node.link, traits, resources.imageId), setup, {
      from: source.docker,
      markOn: resources.imageId,
    });
  };
  await doOnce(
    buildHost,
    { key: `${node.id}-${store.volume}`, title: `the images on ${node.name}`, isDone, run },
    setup,
  );
}

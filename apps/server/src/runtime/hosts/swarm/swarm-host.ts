import { codeOf, messageOf, SlipwayError } from '../../../common/errors.ts';
import type { Settings } from '../../../common/settings/schema.ts';
import { connect } from '../../engine/endpoint.ts';
import { findProgram } from '../../engine/host-command.ts';
import type { HostEngine } from '../../engine/host-engine.ts';
import type { Setup } from '../../engine/setup.ts';
import { suitableTraits } from '../../engine/traits.ts';
import { readCatalogue } from '../../images/catalogue.ts';
import type { CourseImage } from '../../images/course-images.ts';
import { ImageLibrary } from '../../images/library.ts';
import { leastFreeMb } from '../disk.ts';
import { fillerOn, limitsIn } from '../docker/options.ts';
import type { NodeReport, SandboxHost } from '../host.ts';
import { NodeLink } from './node-link.ts';
import { NodeManager } from './node-manager.ts';
import { nodeReports } from './node-reports.ts';
import { SwarmDriver } from './swarm-driver.ts';
import { Swarm } from './swarm.ts';

function reachSwarm(settings: Settings): { swarm: Swarm; program: string } {
  const program = findProgram('docker');
  if (!program) throw new SlipwayError('Terminals need the `docker` command. Install it, or add it to PATH.');
  try {
    return { swarm: new Swarm(settings, program), program };
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw new SlipwayError(`--swarm-tls must hold ca.pem, cert.pem and key.pem (${messageOf(error)}).`, 'invalid');
  }
}

/** The images are built on the first manager that answers, and copied from there to each node. */
export async function openSwarmHost(
  settings: Settings,
  instanceId: string,
  setup: Setup,
  role: 'server' | 'command',
  courseImages: readonly CourseImage[],
): Promise<SandboxHost> {
  const { swarm, program } = reachSwarm(settings);
  await swarm.nodes();
  const endpoint = swarm.lastManager ?? { host: '' };
  const builder = new NodeLink('the manager', endpoint, program);
  const traits = await suitableTraits(builder.docker, endpoint.host);
  const catalogue = await readCatalogue(settings.images, courseImages);
  const { tag: image } = catalogue.sandbox;
  const { cacheDir, databaseUrl } = settings;
  const source = { docker: connect(endpoint), cacheDir, databaseUrl };
  const filler = (
    { docker, client }: NodeLink,
    { CgroupVersion }: typeof traits,
    imageId: string,
  ): ReturnType<typeof fillerOn> =>
    fillerOn(settings, {
      docker,
      client,
      instanceId: `${instanceId}-filler`,
      image: imageId,
      cgroupVersion: CgroupVersion,
    });

  const nodeManager = new NodeManager({ swarm, source, image, settings, fillerOn: filler });
  const images = new ImageLibrary(source, catalogue, filler(builder, traits, image), (store, step) =>
    nodeManager.supply(store, step),
  );
  const driver = new SwarmDriver(swarm, () => nodeManager.order, {
    instanceId,
    limits: limitsIn(settings),
    reserveMb: settings.swarmReserveMb,
    loopDevices: settings.diskCap === 'auto',
  });
  await images.open(setup);
  await driver.list();
  if (role === 'server') nodeManager.watch(setup);

  const nodes = (): NodeReport[] => nodeReports(driver.distribution, nodeManager, settings);
  const ready = (): NodeReport[] => nodes().filter(({ status }) => status.status === 'ready');
  const nodesHaveDiskRoom = (): boolean => ready().length > 0 || !nodes().some(({ shortOf }) => shortOf === 'disk');
  const engine: HostEngine = { endpoint, embedded: false, client: program, release: () => nodeManager.stop() };
  const spareMemoryMb = (): number => ready().reduce((sum, { memoryMb = 0 }) => sum + memoryMb, 0);
  return {
    name: traits.Name,
    engine,
    driver,
    images,
    nodes,
    assets: images.assets(setup),
    provide: (names) => images.provide(names, setup),
    hasDiskRoom: async () => (await leastFreeMb([settings.dataDir])) >= settings.minFreeDiskMb && nodesHaveDiskRoom(),
    engineHasDiskRoom: () => Promise.resolve(nodesHaveDiskRoom()),
    hasMemoryRoom: () =>
      driver.distribution.unplaced === 0 && ready().some(({ memoryMb = 0 }) => memoryMb >= settings.swarmReserveMb),
    isBusy: () => false,
    cores: () =>
      driver.distribution.nodes
        .filter((node) => ready().some(({ name }) => name === node.name))
        .reduce((sum, { cores }) => sum + cores, 0),
    spareMemoryMb,
    headroom: () =>
      Promise.resolve({
        memoryMb: spareMemoryMb(),
        diskMb: ready().reduce((sum, { diskMb = 0 }) => sum + diskMb, 0),
      }),
  };
}

import type Docker from 'dockerode';
import { engineMapSchema, type EngineMap, type MapContainer } from '#protocol/engine-map';
import { isAnonymousVolume } from '../../course/grading/inspection.ts';
import { BUILT_IN_NETWORKS } from '../../course/grading/probes/network.ts';
import { PROBE_LABEL, type LearnerEngine } from '../../runtime/sandbox/learner-engine.ts';

// Of each kind. Nobody reads a longer list, and every change sends the whole map.
const MAX_THINGS = 100;
const MAX_PER_CONTAINER = 20;

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** Everything in a learner's engine, from four listings. */
export async function readMap({ api, events }: LearnerEngine): Promise<EngineMap> {
  const [allContainers, images, networks, { Volumes: volumes }] = await Promise.all([
    api.listContainers({ all: true }),
    api.listImages(),
    api.listNetworks(),
    api.listVolumes(),
  ]);
  const containers = allContainers.filter(({ Labels }) => !(PROBE_LABEL in Labels));
  const first = <T>(things: T[], nameOf: (thing: T) => string): T[] =>
    things.sort((a, b) => byName(nameOf(a), nameOf(b))).slice(0, MAX_THINGS);

  // The engine is the learner's to replace, so its answers are checked before they go to a page.
  return engineMapSchema.parse({
    containers: first(containers.map(describeContainer), ({ name }) => name),
    images: first(
      images.map(({ Id, RepoTags, Size }) => ({
        id: Id,
        tags: (RepoTags ?? []).slice(0, MAX_PER_CONTAINER),
        bytes: Size,
      })),
      ({ tags, id }) => tags[0] ?? `zz${id}`,
    ),
    networks: first(networks, ({ Name }) => Name).map(({ Name, Driver, IPAM, Internal }) => ({
      name: Name,
      driver: Driver,
      subnet: IPAM?.Config?.[0]?.Subnet ?? '',
      internal: Internal,
      builtIn: BUILT_IN_NETWORKS.includes(Name),
    })),
    volumes: first(volumes, ({ Name }) => Name).map(({ Name, Driver }) => ({
      name: Name,
      driver: Driver,
      anonymous: isAnonymousVolume(Name),
    })),
    imagesChangedAt: events.findLast(({ type }) => type === 'image')?.timeMs ?? 0,
    omitted: [containers, images, networks, volumes].reduce(
      (sum, { length }) => sum + Math.max(0, length - MAX_THINGS),
      0,
    ),
  });
}

function describeContainer({
  Id,
  Names,
  ImageID,
  State,
  Status,
  Ports,
  NetworkSettings,
  Mounts,
}: Docker.ContainerInfo): MapContainer {
  // A listing has these two only inside its status line: "Exited (1) 2 seconds ago", "Up 5 seconds (healthy)".
  const exitCode = /^Exited \((\d+)\)/.exec(Status)?.[1];
  const health = /\((?:health: )?(starting|healthy|unhealthy)\)/.exec(Status)?.[1] as MapContainer['health'];
  // A port is listed once for IPv4 and once for IPv6.
  const ports = new Map(
    Ports.filter(({ PublicPort }) => PublicPort).map((port) => [`${String(port.PublicPort)}/${port.Type}`, port]),
  );
  return {
    id: Id,
    // A legacy link adds names such as /app/cache.
    name: Names.find((name) => name.lastIndexOf('/') === 0)?.slice(1) ?? Id.slice(0, 12),
    imageId: ImageID,
    state: State,
    exitCode: exitCode === undefined ? undefined : Number(exitCode),
    health,
    ports: [...ports.values()]
      .map(({ PublicPort, PrivatePort, Type }) => ({ host: PublicPort, container: PrivatePort, protocol: Type }))
      .sort((a, b) => a.host - b.host)
      .slice(0, MAX_PER_CONTAINER),
    networks: Object.entries(NetworkSettings.Networks)
      .slice(0, MAX_PER_CONTAINER)
      .map(([name, { IPAddress }]) => ({ name, address: IPAddress })),
    mounts: Mounts.map(({ Type, Name, Source, Destination, RW }) => ({
      type: Type,
      source: Name ?? Source,
      target: Destination,
      readOnly: !RW,
    }))
      .sort((a, b) => byName(a.target, b.target))
      .slice(0, MAX_PER_CONTAINER),
  };
}

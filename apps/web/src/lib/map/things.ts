import type { EngineMap, MapContainer } from '#protocol/engine-map';

export type MapImage = EngineMap['images'][number];

/** A container is known by its id, and anything else by its name, so that a selected image follows a rebuild. */
export interface Selection {
  kind: 'container' | 'image' | 'network' | 'volume';
  key: string;
}

/** A network or a volume: a line down the map, with a stop at each container that uses it. */
export interface Connector extends Selection {
  /** By container id: its address on the network, or where it mounts the volume. */
  stops: Map<string, string>;
}

export const shortId = (id: string): string => id.replace('sha256:', '').slice(0, 12);

export const shortTag = (tag: string): string => tag.replace(/:latest$/, '');

export const imageName = ({ id, tags: [tag] }: Pick<MapImage, 'id' | 'tags'>): string =>
  tag ? shortTag(tag) : shortId(id);

export const imageKey = ({ id, tags }: Pick<MapImage, 'id' | 'tags'>): string => tags[0] ?? id;

export function stateInWords({ state, exitCode, health }: MapContainer): string {
  if (exitCode !== undefined) return `exited (${String(exitCode)})`;
  return health ? `${state}, ${health === 'starting' ? 'health pending' : health}` : state;
}

export function toneOf({ state, exitCode, health }: MapContainer): 'good' | 'warn' | 'bad' | 'still' {
  if (health === 'unhealthy' || exitCode || state === 'dead') return 'bad';
  if (state === 'running' && health !== 'starting') return 'good';
  return state === 'exited' || state === 'created' ? 'still' : 'warn';
}

/** In powers of 1000, as Docker prints them. */
export function sizeInWords(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${String(Number((bytes / 1000 ** power).toPrecision(3)))} ${['B', 'kB', 'MB', 'GB'][power] ?? ''}`;
}

/** One word to a shell, whatever it holds. */
export const shellWord = (text: string): string =>
  /^[\w./:@=-]+$/.test(text) ? text : `'${text.replace(/\p{Cc}/gu, '').replaceAll("'", "'\\''")}'`;

/** The containers under their images. An image that has been removed by force is still named, by its id. */
export function groupsOf({
  containers,
  images,
}: EngineMap): { image: Pick<MapImage, 'id' | 'tags'> & { bytes?: number }; containers: MapContainer[] }[] {
  const ids = new Set([...images.map(({ id }) => id), ...containers.map(({ imageId }) => imageId)]);
  return [...ids].map((id) => ({
    image: images.find((image) => image.id === id) ?? { id, tags: [] },
    containers: containers.filter(({ imageId }) => imageId === id),
  }));
}

export function stopsOf({ containers }: EngineMap, { kind, key }: Selection): Map<string, string> {
  return new Map(
    containers.flatMap(({ id, networks, mounts }) => {
      const labels =
        kind === 'network'
          ? networks.filter(({ name }) => name === key).map(({ address }) => address)
          : mounts
              .filter(({ type, source }) => type === 'volume' && source === key)
              .map(({ target, readOnly }) => target + (readOnly ? ' (ro)' : ''));
      return labels.length > 0 ? [[id, labels.join(', ')] as const] : [];
    }),
  );
}

/** Networks and named volumes that some container uses. */
export function connectorsOf(map: EngineMap): Connector[] {
  const things: Selection[] = [
    ...map.networks.map(({ name }) => ({ kind: 'network' as const, key: name })),
    ...map.volumes.filter(({ anonymous }) => !anonymous).map(({ name }) => ({ kind: 'volume' as const, key: name })),
  ];
  return things.map((thing) => ({ ...thing, stops: stopsOf(map, thing) })).filter(({ stops }) => stops.size > 0);
}

/** What no container uses, leaving out the networks that every engine has. */
export function unusedOf(map: EngineMap): (Selection & { label: string })[] {
  const idle = (thing: Selection): boolean => stopsOf(map, thing).size === 0;
  return [
    ...groupsOf(map)
      .filter(({ containers }) => containers.length === 0)
      .map(({ image }) => ({ kind: 'image' as const, key: imageKey(image), label: imageName(image) })),
    ...map.networks
      .filter(({ builtIn }) => !builtIn)
      .map(({ name }) => ({ kind: 'network' as const, key: name, label: name }))
      .filter(idle),
    ...map.volumes
      .map(({ name, anonymous }) => ({ kind: 'volume' as const, key: name, label: anonymous ? shortId(name) : name }))
      .filter(idle),
  ];
}

export function mountInWords({ type, source, target, readOnly }: MapContainer['mounts'][number]): string {
  const what =
    type === 'bind'
      ? `folder or file ${source}`
      : type === 'volume'
        ? `volume ${/^[0-9a-f]{64}$/.test(source) ? shortId(source) : source}`
        : type;
  return `${what} at ${target}${readOnly ? ', read-only' : ''}`;
}

export const portInWords = ({ host, container, protocol }: MapContainer['ports'][number]): string =>
  `${String(host)} → ${String(container)}${protocol === 'tcp' ? '' : `/${protocol}`}`;

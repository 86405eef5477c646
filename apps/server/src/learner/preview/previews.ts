import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { forwardRequest, forwardUpgrade } from '../../cluster/forward.ts';
import type { Servers } from '../../cluster/servers.ts';
import { codeOf, SlipwayError } from '../../common/errors.ts';
import { KeyedQueue } from '../../common/keyed-queue.ts';
import { portsIn, type Settings } from '../../common/settings/schema.ts';
import { sendPage } from './page.ts';
import { Preview, type PreviewOptions } from './preview.ts';

// Each may hold a port of the server, and a few processes in the sandbox. Beyond this the oldest is closed.
const MAX_PER_SANDBOX = 5;

// A preview's name starts with the number of the server that has it.
const SERVER_DIGITS = 6;

const hostnameOf = (host = ''): string => host.toLowerCase().replace(/:\d+$/, '');

/** What previews need of the workbench that they belong to. */
interface PreviewOwner {
  readonly id: string;
  readonly closed: boolean;
  readonly previews: Set<Preview>;
  emit(event: 'change'): unknown;
}

type Place = Pick<PreviewOptions, 'subject' | 'machine' | 'port'>;

export const findPreview = ({ previews }: PreviewOwner, { machine, port }: Place): Preview | undefined =>
  [...previews].find((preview) => preview.machine === machine && preview.port === port);

/** Gives each preview an origin: a name under the preview domain if there is one, and otherwise a port of its own. */
export class Previews {
  readonly #settings: Settings;
  readonly #servers: Servers | undefined;
  readonly #byHostname = new Map<string, Preview>();
  readonly #opening = new KeyedQueue();

  constructor(settings: Settings, servers?: Servers) {
    this.#servers = servers;
    this.#settings = settings;
  }

  /** What the platform's pages may put in a frame, for a browser that reached it as `host`. */
  frameSource(host: string | undefined): string {
    const { previewDomain } = this.#settings;
    if (previewDomain) return `*.${previewDomain}:*`;
    // A content policy cannot name an IPv6 address.
    return /^[\w.-]+$/.test(hostnameOf(host)) ? `${hostnameOf(host)}:*` : 'http:';
  }

  /** A one-time address for the owner, whose browser reached the platform as `host`. */
  invite(workbench: PreviewOwner, place: Place, host: string, path: string): Promise<string> {
    return this.#opening.run(workbench.id, async () => {
      const preview = findPreview(workbench, place) ?? (await this.#open(workbench, place));
      const { previewDomain } = this.#settings;
      // With no scheme, so that it is HTTPS wherever the platform is.
      if (previewDomain)
        return `//${preview.name}.${previewDomain}${/:\d+$/.exec(host)?.[0] ?? ''}${preview.invite(path)}`;
      return `http://${hostnameOf(host)}:${preview.name}${preview.invite(path)}`;
    });
  }

  /** Takes a request on the main port if it is for the preview domain. Those never reach the platform's routes. */
  claimRequest(request: IncomingMessage, response: ServerResponse): boolean {
    if (!this.#isPreviewHost(request)) return false;
    const preview = this.#byHostname.get(hostnameOf(request.headers.host));
    if (preview) preview.handleRequest(request, response);
    else
      void this.#dialOwner(request).then((peer) => {
        if (peer) forwardRequest(request, response, peer);
        else sendPage(response, 404, 'This preview has been closed', 'Open it again from the Preview tab in Slipway.');
      });
    return true;
  }

  claimUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean {
    if (!this.#isPreviewHost(request)) return false;
    const preview = this.#byHostname.get(hostnameOf(request.headers.host));
    socket.on('error', () => socket.destroy());
    if (preview) preview.handleUpgrade(request, socket, head);
    else
      void this.#dialOwner(request).then((peer) => {
        if (head.length > 0) socket.unshift(head);
        if (peer) forwardUpgrade(request, socket, peer);
        else socket.destroy();
      });
    return true;
  }

  async #dialOwner({ headers }: IncomingMessage): Promise<Socket | undefined> {
    const owner = parseInt(hostnameOf(headers.host).slice(1, 1 + SERVER_DIGITS), 16);
    return this.#servers?.knows(owner) ? this.#servers.dial(owner).catch(() => undefined) : undefined;
  }

  #newName(): string {
    const random = randomBytes(8).toString('hex');
    const server = this.#servers?.id.toString(16).padStart(SERVER_DIGITS, '0') ?? '';
    return `p${server}${random.slice(server.length)}`;
  }

  #isPreviewHost({ headers }: IncomingMessage): boolean {
    const [, name, domain] = /^(p[0-9a-f]{16})\.(.+)$/.exec(hostnameOf(headers.host)) ?? [];
    return name !== undefined && domain === this.#settings.previewDomain;
  }

  async #open(workbench: PreviewOwner, place: Place): Promise<Preview> {
    const { previewDomain, maxLifetimeMinutes } = this.#settings;
    if (workbench.previews.size >= MAX_PER_SANDBOX) workbench.previews.values().next().value?.close();

    const listener = previewDomain ? undefined : await this.#listen();
    const name = listener ? String((listener.address() as AddressInfo).port) : this.#newName();
    const hostname = `${name}.${previewDomain ?? ''}`;
    const preview: Preview = new Preview({
      ...place,
      name,
      cookieSeconds: Math.ceil(maxLifetimeMinutes * 60),
      onClose: () => {
        listener?.close().closeAllConnections();
        this.#byHostname.delete(hostname);
        workbench.previews.delete(preview);
        workbench.emit('change');
      },
    });
    if (listener)
      listener.on('request', preview.handleRequest.bind(preview)).on('upgrade', preview.handleUpgrade.bind(preview));
    else this.#byHostname.set(hostname, preview);
    workbench.previews.add(preview);
    workbench.emit('change');
    if (!workbench.closed) return preview;
    preview.close();
    throw new SlipwayError('Your sandbox has ended.', 'not-found');
  }

  async #listen(): Promise<Server> {
    const { host, previewPorts } = this.#settings;
    for (const port of previewPorts ? portsIn(previewPorts) : [0]) {
      const server = createServer();
      try {
        await once(server.listen(port, host), 'listening');
        return server;
      } catch (error) {
        if (codeOf(error) !== 'EADDRINUSE') throw error;
      }
    }
    throw new SlipwayError(
      'The server has no port left for previews. Close one of yours, or ask for a wider --preview-ports.',
    );
  }
}

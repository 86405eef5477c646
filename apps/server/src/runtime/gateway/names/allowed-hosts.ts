import { HOST_NAME } from '#protocol/network';
import { DEFAULT_NAMES, type Settings } from '../../../common/settings/schema.ts';
import { GATEWAY_NAME } from '../address.ts';
import type { ClientDefaults, Defaults } from '../packages/client-defaults.ts';
import { IMAGE_REGISTRIES } from './image-registries.ts';

// The Go module proxy redirects to this file store for large modules. No client's configuration names it.
const REDIRECT_TARGETS = ['storage.googleapis.com'];

// A host that redirects its downloads to others is of little use without them.
const DOWNLOAD_HOSTS = new Map([['github.com', ['codeload.github.com', 'api.github.com', '*.githubusercontent.com']]]);

export type HostKind = 'images' | 'debian' | 'mirror' | 'pip' | 'npm' | 'other';

export interface AllowedHost {
  name: string;
  kind: HostKind;
  /** An admin or the settings name it. Otherwise it is one of the defaults. */
  isChosen: boolean;
}

/** What the admin's page adds to the settings, and learns from the gateway. */
export interface AdminNames {
  allowed(): readonly string[];
  refused(name: string, sandboxId: string): void;
}

/** A pattern is a name, which includes its download hosts, or `*.` and a domain. */
export function isAmong(name: string, patterns: readonly string[]): boolean {
  return patterns.some((given) => {
    const pattern = given.toLowerCase();
    if (pattern.startsWith('*.')) return name.endsWith(pattern.slice(1));
    return name === pattern || isAmong(name, DOWNLOAD_HOSTS.get(pattern) ?? []);
  });
}

const hostsOf = (addresses: string[]): string[] => addresses.map((address) => address.replace(/^\w+:\/\/|\/.*/g, ''));

function kindOf(name: string, defaults: Defaults): HostKind | undefined {
  const kinds: [HostKind, string[]][] = [
    ['debian', hostsOf([...defaults.debian, ...defaults.debianSecurity])],
    ['mirror', hostsOf(defaults.mirrors)],
    ['pip', hostsOf(defaults.pip)],
    ['npm', hostsOf(defaults.npm)],
    ['other', [...hostsOf(defaults.others), ...defaults.domains.map((domain) => `*.${domain}`), ...REDIRECT_TARGETS]],
  ];
  return kinds.find(([, patterns]) => isAmong(name, patterns))?.[0];
}

/** The hosts whose names lead to the gateway, outside the `open` mode. */
export class AllowedHosts {
  readonly #listed: readonly string[];
  readonly #defaults: ClientDefaults;
  readonly #admin: AdminNames | undefined;

  constructor({ gatewayAllow }: Pick<Settings, 'gatewayAllow'>, defaults: ClientDefaults, admin?: AdminNames) {
    this.#listed = gatewayAllow;
    this.#defaults = defaults;
    this.#admin = admin;
  }

  async find(given: string): Promise<AllowedHost | undefined> {
    const name = given.toLowerCase();
    if (name === GATEWAY_NAME || !HOST_NAME.test(name)) return undefined;
    const kind = isAmong(name, IMAGE_REGISTRIES) ? 'images' : kindOf(name, await this.#defaults.readIfBuilt());
    const isChosen = isAmong(name, [...this.#listed, ...(this.#admin?.allowed() ?? [])]);
    return isChosen || (kind && this.#listed.includes(DEFAULT_NAMES))
      ? { name, kind: kind ?? 'other', isChosen }
      : undefined;
  }
}

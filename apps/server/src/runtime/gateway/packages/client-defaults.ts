import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import type { UpstreamKind } from '../upstream/machine-config.ts';
import type { CoursePackages } from './course-packages.ts';

const addresses = z.array(z.string()).default([]);

/** sandbox-images/packages/client-defaults.py writes this. Each is a URL or a host name. */
const defaultsSchema = z.object({
  debian: addresses,
  debianSecurity: addresses,
  /** Of other distributions, and Debian's others. */
  mirrors: addresses,
  pip: addresses,
  npm: addresses,
  others: addresses,
  /** Every host in these. */
  domains: addresses,
});

export type Defaults = z.infer<typeof defaultsSchema>;

/** The addresses that package managers come with. */
export class ClientDefaults {
  readonly #packages: CoursePackages;
  #defaults: Defaults | undefined;

  constructor(packages: CoursePackages) {
    this.#packages = packages;
  }

  /** They are in the packages image, which is built first if it is missing. */
  async read(): Promise<Defaults> {
    if (this.#defaults) return this.#defaults;
    const file = await this.#packages.file('clients', 'defaults.json');
    return (this.#defaults = defaultsSchema.parse(file ? JSON.parse(await readFile(file.path, 'utf8')) : {}));
  }

  /** For a client that cannot wait for a build. Before it, there are none. */
  async readIfBuilt(): Promise<Defaults> {
    return this.#defaults ?? ((await this.#packages.isBuilt()) ? this.read() : defaultsSchema.parse({}));
  }

  async upstream(kind: UpstreamKind): Promise<string | undefined> {
    if (kind === 'registry') return undefined;
    const { debian, debianSecurity, pip, npm } = await this.read();
    return { apt: debian, 'apt-security': debianSecurity, pip: pip.map((url) => `${url}simple/`), npm }[kind][0];
  }
}

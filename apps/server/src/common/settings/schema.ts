import { homedir } from 'node:os';
import { join } from 'node:path';
import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import { allowedNameSchema } from '#protocol/network';
import { installation } from '../installation.ts';

/** A folder by the XDG convention, such as ~/.local/share/slipway. */
export function userFolder(variable: string, fallback: string): string {
  const base = process.env[variable];
  return join(base?.startsWith('/') ? base : join(homedir(), fallback), 'slipway');
}

function numberFrom(least: number, most: number, whole: boolean): z.ZodType<number> {
  const error = `expected a ${whole ? 'whole ' : ''}number from ${String(least)} to ${String(most)}`;
  const number = z.number({ error }).min(least, { error }).max(most, { error });
  return z.preprocess(
    (value) => (typeof value === 'string' && value.trim() !== '' ? Number(value) : value),
    whole ? number.int({ error }) : number,
  );
}

const wholeNumber = (least: number, most: number): z.ZodType<number> => numberFrom(least, most, true);
const minutes = numberFrom(0.01, 7 * 24 * 60, false);
// Browsers keep a cookie for 400 days at most.
const sessionMinutes = numberFrom(0.01, 400 * 24 * 60, false);
const text = z.string().min(1, { error: 'expected some text' });
const upstream = z.url({ protocol: /^https?$/, error: 'expected an http:// or https:// address' }).optional();
const list = z.preprocess(
  (value) => (typeof value === 'string' ? value.split(',').map((item) => item.trim()) : value),
  z.array(text),
);

/** In `gatewayAllow`, this stands for the hosts of the usual package managers and image registries. */
export const DEFAULT_NAMES = 'default';

/** The ports of a range such as "4701-4799"; none if it is not a range. */
export function portsIn(range: string): number[] {
  const [first = 0, last = 0] = /^(\d+)-(\d+)$/.exec(range)?.slice(1).map(Number) ?? [];
  return first > 0 && first <= last && last < 65536
    ? Array.from({ length: last - first + 1 }, (_, index) => first + index)
    : [];
}

/** Every setting. `dataDir` is `--data-dir` as a flag, SLIPWAY_DATA_DIR as a variable and `dataDir` in the file. */
export const settingsSchema = z.strictObject({
  port: wholeNumber(0, 65535).default(4700).describe('port to listen on; 0 picks a free one'),
  host: text.default('127.0.0.1').describe('address to listen on'),
  allowedHosts: list.default([]).describe('host names that the site is opened by, besides localhost; comma-separated'),
  publicUrl: z
    .url({ protocol: /^https?$/, error: 'expected an http:// or https:// address' })
    .refine((url) => !URL.canParse(url) || new URL(url).pathname === '/', { error: 'expected an address with no path' })
    .optional()
    .describe('the address that others open Slipway at, for join links and LTI'),
  trustedProxies: list
    .refine((items) => items.every((item) => ipaddr.isValid(item) || ipaddr.isValidCIDR(item)), {
      error: 'expected addresses or ranges, such as 127.0.0.1 or 10.0.0.0/8',
    })
    .default([])
    .describe('proxies whose X-Forwarded headers are believed; comma-separated'),
  outboundProxy: upstream.describe("proxy for the server's own requests"),
  outboundProxyExcept: list
    .default(['localhost', '127.0.0.1', '[::1]'])
    .describe('hosts and domains that are reached without it; comma-separated'),
  oidcIssuer: upstream.describe("the OpenID Connect provider's issuer, for single sign-on"),
  oidcClientId: text.optional().describe("Slipway's client id at that provider"),
  oidcClientSecret: text.optional().describe('its secret; give this as a variable or in the file'),
  oidcName: text.default('single sign-on').describe('what the button calls the provider'),
  oidcScopes: list
    .refine((items) => items.every((item) => /^[!#-[\]-~]+$/.test(item)), {
      error: 'expected scopes such as groups, separated by commas',
    })
    .default([])
    .describe('scopes to ask that provider for, besides openid, profile and email; comma-separated'),
  oidcEmailDomains: list
    .refine((items) => items.every((item) => /^([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z0-9-]{2,}$/i.test(item)), {
      error: 'expected domains such as example.org, without `@` or `*.`',
    })
    .default([])
    .describe('only people with a verified email address at one of these domains can sign on; comma-separated'),
  oidcGroups: list.default([]).describe('only members of one of these groups can sign on; comma-separated'),
  oidcInstructorGroups: list.default([]).describe('members of these groups are instructors; comma-separated'),
  oidcGroupsClaim: text.default('groups').describe('the claim that lists the groups, such as realm_access.roles'),
  sessionIdleMinutes: sessionMinutes.default(14 * 24 * 60).describe('a log-in expires after this long without use'),
  sessionLifetimeMinutes: sessionMinutes.default(30 * 24 * 60).describe('a log-in expires at this age, even in use'),
  logFormat: z.enum(['text', 'json']).default('text').describe('how the server logs: text or json'),
  metricsToken: text
    .optional()
    .describe('the bearer token that opens /metrics; give this as a variable or in the file'),
  onStop: z
    .enum(['remove', 'keep'])
    .default('remove')
    .describe("what a stop does to learners' sandboxes: remove, or keep them for the next server"),
  access: z
    .enum(['auto', 'open', 'closed'])
    .default('auto')
    .describe('who gets a sandbox: open (anyone), closed (with a join code or an account) or auto'),
  dataDir: text.default(() => userFolder('XDG_DATA_HOME', '.local/share')).describe("folder for learners' progress"),
  databaseUrl: z
    .url({ protocol: /^postgres(ql)?$/, error: 'expected an address such as postgres://user:password@host/database' })
    .optional()
    .describe(
      'keep data in this PostgreSQL database, which several servers can share; give it as a variable or in the file',
    ),
  peerUrl: z
    .url({ protocol: /^http$/, error: 'expected an http:// address' })
    .optional()
    .describe('where the other servers on that database reach this one'),
  cacheDir: text
    .default(() => userFolder('XDG_CACHE_HOME', '.cache'))
    .describe("folder for the embedded engine and the gateway's cache"),
  lessons: text.default(installation.lessons).describe('folder of lessons'),
  shippedCourse: z
    .enum(['off', 'before', 'after'])
    .default('off')
    .describe("with your own lessons, where Slipway's course goes: off, before or after"),
  previewDomain: z
    .string()
    .regex(/^[a-z0-9]([a-z0-9.-]*[a-z0-9])?$/, { error: 'expected a lower-case domain, without `*.`' })
    .optional()
    .describe('serve previews at *.DOMAIN on the main port, instead of on ports of their own'),
  previewPorts: z
    .string()
    .refine((range) => portsIn(range).length > 0, { error: 'expected a range such as 4701-4799' })
    .optional()
    .describe('range of ports for previews, such as 4701-4799, instead of any free ones'),
  engine: z
    .enum(['auto', 'user', 'embedded'])
    .default('auto')
    .describe('which Docker engine hosts the sandboxes: auto, user or embedded'),
  swarm: list
    .refine((items) => items.every((item) => /^tcp:\/\/[^/@]+$/.test(item) && URL.canParse(item)), {
      error: 'expected addresses such as tcp://manager:2376',
    })
    .default([])
    .describe('run sandboxes on the Docker Swarm that has these managers; comma-separated'),
  swarmTls: text.optional().describe("folder with the ca.pem, cert.pem and key.pem that open the Swarm's engines"),
  swarmNodePort: wholeNumber(1, 65535).default(2376).describe("the port of each node's engine"),
  swarmReserveMb: wholeNumber(1, 1_048_576).default(200).describe('memory that Swarm sets aside for each sandbox'),
  images: z
    .enum(['course', 'official'])
    .default('course')
    .describe("where the course's images come from: course (built from Debian packages) or official (pulled)"),
  network: z
    .enum(['offline', 'registries', 'open'])
    .default('registries')
    .describe('what sandboxes can reach: offline, registries or open'),
  upstreamRegistry: upstream.describe("image registry that the gateway fetches from, instead of the engine's"),
  upstreamApt: upstream.describe("Debian mirror that the gateway fetches from, instead of this machine's"),
  upstreamAptSecurity: upstream.describe("the same for Debian's security archive"),
  upstreamPip: upstream.describe("Python package index that the gateway fetches from, instead of pip's"),
  upstreamNpm: upstream.describe("npm registry that the gateway fetches from, instead of npm's"),
  gatewayAllow: list
    .refine((items) => items.every((item) => item === DEFAULT_NAMES || allowedNameSchema.safeParse(item).success), {
      error: `expected host names such as example.com or *.example.com, or the word ${DEFAULT_NAMES}`,
    })
    .default([DEFAULT_NAMES])
    .describe('hosts that sandboxes can reach in the registries mode; `default` stands for the usual registries'),
  gatewayCacheMb: wholeNumber(1, 1e9).default(10_240).describe('most disk for what the gateway has fetched'),
  maxSandboxes: wholeNumber(1, 10_000).default(50).describe('most sandboxes at once; further learners queue'),
  minFreeDiskMb: wholeNumber(0, 1e9).default(1024).describe('with less free disk than this, new learners wait'),
  minFreeMemoryMb: wholeNumber(0, 1e9).default(512).describe('with less free memory than this, new learners wait'),
  warmSandboxes: wholeNumber(0, 1000).default(2).describe('sandboxes kept started for the next learners'),
  sandboxMemoryMb: wholeNumber(256, 1_048_576).default(1024).describe('memory limit of each sandbox'),
  sandboxCpus: numberFrom(0.1, 1024, false).default(1).describe('CPU limit of each sandbox, in cores'),
  sandboxProcesses: wholeNumber(256, 100_000).default(1024).describe('most processes and threads in each sandbox'),
  sandboxDiskMb: wholeNumber(256, 1e7).default(5120).describe('most disk that each sandbox can write'),
  diskCap: z
    .enum(['auto', 'watch'])
    .default('auto')
    .describe('how that is held: auto (a loop device, where there are any) or watch (by measuring)'),
  sandboxRuntime: text
    .optional()
    .describe("the engine's runtime for sandboxes, such as one that gives each a virtual machine"),
  savedWorkspaceMb: numberFrom(0.1, 100, false)
    .default(5)
    .describe("how much of a workspace is kept for the learner's next sandbox"),
  idleMinutes: minutes.default(30).describe('a sandbox goes to sleep after this long without use'),
  lifetimeMinutes: minutes
    .default(120)
    .describe('a sandbox goes to sleep after this long, unless the learner extends it'),
  maxLifetimeMinutes: minutes.default(480).describe('no extension goes beyond this age'),
  sleepingPerLearner: wholeNumber(0, 100)
    .default(3)
    .describe('sleeping sandboxes kept for each learner; 0 turns sleep off'),
  sleepDays: numberFrom(0.00001, 400, false).default(14).describe('a sleeping sandbox is removed after this long'),
  sleepDiskMb: wholeNumber(1, 1e9)
    .default(20_480)
    .describe('most disk for all sleeping sandboxes; the oldest go first'),
});

export type Settings = z.infer<typeof settingsSchema>;
export type SettingName = keyof Settings;
export const settingNames = Object.keys(settingsSchema.shape) as SettingName[];

export const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
export const variableOf = (name: string): string => `SLIPWAY_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;

/** Such lessons are read again whenever they are saved. */
export const hasOwnLessons = ({ lessons }: Settings): boolean => lessons !== installation.lessons;

import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { SlipwayError } from '../errors.ts';
import { readGivenText, readText } from '../text/read-text.ts';
import { MAX_TEXT_BYTES } from '../text/sizes.ts';
import { parseYaml } from '../text/yaml.ts';
import { flagOf, settingNames, settingsSchema, userFolder, variableOf, type Settings } from './schema.ts';

export type Flags = Record<string, unknown>;

const pathSettings = ['dataDir', 'cacheDir', 'lessons'] as const;
const signOnLists = ['oidcScopes', 'oidcEmailDomains', 'oidcGroups', 'oidcInstructorGroups'] as const;

/** A flag wins over a SLIPWAY_* variable, which wins over the config file. */
export async function loadSettings(flags: Flags, environment: NodeJS.ProcessEnv = process.env): Promise<Settings> {
  const variable = (name: string): string | undefined => {
    const value = environment[variableOf(name)];
    return value === '' ? undefined : value;
  };
  const settings = await readConfigFile(typeof flags.config === 'string' ? flags.config : variable('config'));

  for (const name of settingNames) {
    const value = flags[name] ?? variable(name);
    if (value === undefined) continue;
    const result = settingsSchema.shape[name].safeParse(value);
    if (!result.success) {
      const source = flags[name] === undefined ? variableOf(name) : flagOf(name);
      const reason = result.error.issues[0]?.message ?? '';
      // It holds a password.
      const given = name === 'databaseUrl' ? 'that' : JSON.stringify(value);
      throw new SlipwayError(`${source} cannot be ${given}: ${reason}.`, 'invalid');
    }
    Object.assign(settings, { [name]: result.data });
  }

  for (const name of pathSettings) settings[name] = resolve(settings[name]);
  if ((settings.oidcIssuer === undefined) !== (settings.oidcClientId === undefined))
    throw new SlipwayError('Single sign-on takes both --oidc-issuer and --oidc-client-id.', 'invalid');
  const signOnRule = signOnLists.find((name) => settings[name].length > 0);
  if (signOnRule && settings.oidcIssuer === undefined)
    throw new SlipwayError(
      `${flagOf(signOnRule)} applies only to single sign-on, so it takes --oidc-issuer.`,
      'invalid',
    );
  settings.oidcEmailDomains = settings.oidcEmailDomains.map((domain) => domain.toLowerCase());
  if (settings.swarm.length > 0 && settings.swarmTls === undefined)
    throw new SlipwayError(
      '--swarm takes --swarm-tls, since its engines are reached only with a certificate.',
      'invalid',
    );
  if (settings.swarm.length > 0 && settings.sandboxRuntime !== undefined)
    throw new SlipwayError(
      "A Swarm service cannot name a runtime. Set each node's `default-runtime` instead of --sandbox-runtime.",
      'invalid',
    );
  settings.maxLifetimeMinutes = Math.max(settings.maxLifetimeMinutes, settings.lifetimeMinutes);
  return settings;
}

async function readConfigFile(named: string | undefined): Promise<Settings> {
  const file = named ?? join(userFolder('XDG_CONFIG_HOME', '.config'), 'config.yaml');
  if (named === undefined && !existsSync(file)) return settingsSchema.parse({});

  const text = await (named === undefined ? readText(file) : readGivenText(file, MAX_TEXT_BYTES));
  const settings = parseYaml(text, settingsSchema, file);
  for (const name of pathSettings) settings[name] = resolve(dirname(file), settings[name]);
  settings.swarmTls &&= resolve(dirname(file), settings.swarmTls);
  return settings;
}

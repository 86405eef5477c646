import { setMaxListeners } from 'node:events';
import { constants } from 'node:os';
import { relative } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { loadSettings, type Flags } from '../common/settings/load.ts';
import { flagOf, settingsSchema, variableOf, type SettingName, type Settings } from '../common/settings/schema.ts';
import type { Setup } from '../runtime/engine/setup.ts';

export const EXIT = { yes: 0, no: 1, couldNotRun: 2 } as const;

export interface Context<Options = Flags> {
  settings: Settings;
  args: string[];
  options: Options;
  /** Aborted by Ctrl-C. A command then cleans up and returns. */
  signal: AbortSignal;
}

/** The settings of every command that starts sandboxes. */
export const ENGINE_SETTINGS: SettingName[] = [
  'dataDir',
  'cacheDir',
  'databaseUrl',
  'engine',
  'swarm',
  'swarmTls',
  'swarmNodePort',
  'swarmReserveMb',
  'images',
  'network',
  'upstreamRegistry',
  'upstreamApt',
  'upstreamAptSecurity',
  'upstreamPip',
  'upstreamNpm',
  'outboundProxy',
  'outboundProxyExcept',
  'gatewayAllow',
  'gatewayCacheMb',
  'sandboxMemoryMb',
  'sandboxCpus',
  'sandboxProcesses',
  'sandboxDiskMb',
  'diskCap',
  'sandboxRuntime',
];

/** Progress and problems. Standard output is kept for the result. */
export function note(message: string): void {
  console.error(message);
}

/** Announces each slow step as progress. */
export const setupOf = ({ signal }: Pick<Context, 'signal'>): Setup => ({
  signal,
  step(title): void {
    note(`${title}…`);
  },
});

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** A path as short as it can be for someone in the present folder. */
export function shown(path: string): string {
  const short = relative(process.cwd(), path) || '.';
  return short.startsWith('..') ? path : short;
}

export function positiveNumber(text: string): number {
  const number = Number(text);
  if (!(number > 0 && number <= 86_400)) throw new InvalidArgumentError('Expected a number above 0, up to 86400.');
  return number;
}

// npm passes on a Ctrl-C that the terminal has already sent, so only a much later one means "give up on a stuck engine".
const PATIENCE_MS = 10_000;

const interruption = new AbortController();
// Each sandbox that a command runs at once listens, and Node would warn of a leak beyond ten.
setMaxListeners(0, interruption.signal);

/** The signal that stopped the command, if one did. */
export function interruptedBy(): NodeJS.Signals | undefined {
  return interruption.signal.reason as NodeJS.Signals | undefined;
}

/** Gives a command a flag for each of its settings, and an action whose result is the exit code. */
export function withAction<Options extends Flags>(
  command: Command,
  settingNames: SettingName[],
  action: (context: Context<Options>) => Promise<number>,
): Command {
  const defaults = settingsSchema.parse({});
  for (const name of settingNames) {
    const fallback = name === 'lessons' ? "Slipway's course" : String(defaults[name] ?? '') || 'none';
    const help = `${settingsSchema.shape[name].description ?? ''} (${variableOf(name)}; default: ${fallback})`;
    command.addOption(new Option(`${flagOf(name)} <value>`, help).helpGroup('Settings:'));
  }
  command.addOption(new Option('--config <file>', 'YAML file of settings (SLIPWAY_CONFIG)').helpGroup('Settings:'));

  return command.action(async () => {
    let interruptedAt: number | undefined;
    for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.on(name, () => {
        interruptedAt ??= Date.now();
        interruption.abort(name);
        if (Date.now() - interruptedAt < PATIENCE_MS) return;
        note('Stopped before the clean-up was done. The next start removes what is left.');
        process.exit(128 + constants.signals[name]);
      });
    }
    // A closed pipe or terminal must not cut the clean-up short.
    for (const stream of [process.stdout, process.stderr]) {
      stream.on('error', () => {
        interruption.abort('SIGPIPE');
      });
    }
    const options = command.opts<Options>();
    const settings = await loadSettings(options);
    if (settings.outboundProxy !== undefined)
      (await import('../operations/outbound-proxy.ts')).useOutboundProxy(settings);
    process.exitCode = await action({
      settings,
      args: command.args,
      options,
      signal: interruption.signal,
    });
  });
}

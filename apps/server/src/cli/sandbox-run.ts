import { Command } from 'commander';
import { SlipwayError } from '../common/errors.ts';
import { readGivenText } from '../common/text/read-text.ts';
import { withSandbox } from '../runtime/hosts/reaper.ts';
import { runScript } from '../runtime/sandbox/commands.ts';
import { ENGINE_SETTINGS, positiveNumber, withAction } from './command.ts';
import { withHost } from './with-host.ts';

// For starting and removing the sandbox, on top of the script's own time.
const OVERHEAD_SECONDS = 600;

export function sandboxRunCommand(): Command {
  const command = new Command('run')
    .description('run a bash script as the learner in a fresh playground, passing on its output and exit code')
    .requiredOption('--script <file>', 'the script')
    .option('--timeout <seconds>', 'give up after this long', positiveNumber, 3600);

  return withAction<{ script: string; timeout: number }>(command, ENGINE_SETTINGS, async (context) => {
    const { options, signal } = context;
    const script = await readGivenText(options.script);
    return withHost(context, ({ driver }) =>
      withSandbox(driver, { signal, seconds: options.timeout + OVERHEAD_SECONDS }, async (sandbox) => {
        const { exitCode, timedOut } = await runScript(sandbox, script, {
          timeoutMs: options.timeout * 1000,
          pipeTo: process,
          signal,
        });
        if (timedOut)
          throw new SlipwayError(
            `The script was still running after ${String(options.timeout)} seconds. Allow more with --timeout.`,
          );
        return exitCode;
      }),
    );
  });
}

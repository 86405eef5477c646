import { once } from 'node:events';
import { Command } from 'commander';
import { settingNames } from '../settings/schema.ts';
import { EXIT, note, withAction } from './command.ts';

export function serveCommand(): Command {
  const command = new Command('serve').description('run the platform');
  return withAction(command, settingNames, async ({ settings, signal }) => {
    // Loaded here, so that the other commands start without the web server.
    const [{ createPlatform }, { listen }] = await Promise.all([import('../platform.ts'), import('../http/listen.ts')]);
    const platform = await createPlatform(settings, note);
    // A fault that one learner's request runs into must not end everyone's terminals.
    process.on('uncaughtException', (error) => {
      note(`Slipway met a fault of its own, and is carrying on. Please report it.\n${String(error.stack)}`);
    });
    const stopped = signal.aborted ? Promise.resolve() : once(signal, 'abort');
    try {
      for (const { id, message } of platform.course.broken) note(`${id} is broken, and is left out:\n${message}`);
      const address = await listen(platform.app, settings);
      console.log(`Slipway is at ${address}`);
      if (!/^(localhost|127\.|::1$)/.test(settings.host)) {
        note(
          `Anyone who can reach ${settings.host} can start a sandbox on this machine. Use a network that you trust.`,
        );
      }
      await Promise.race([platform.supply.start(), stopped]);
      if (!signal.aborted) console.log(`Sandboxes are ready. Open ${address} and press Ctrl-C here to stop.`);
      await stopped;
      note('Stopping, and removing the sandboxes…');
      return EXIT.yes;
    } finally {
      await platform.close();
    }
  });
}

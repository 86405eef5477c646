import { once } from 'node:events';
import { Command } from 'commander';
import { isLoopback } from '../settings/addresses.ts';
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
      const token = await platform.invitations.forFirstAdmin();
      const origin = settings.publicUrl === undefined ? address : new URL(settings.publicUrl).origin;
      if (token) console.log(`To teach here, become the admin with this one-time link: ${origin}/invite/${token}`);
      const shared = !isLoopback(settings.host) || settings.allowedHosts.length > 0 || settings.publicUrl !== undefined;
      if (!platform.gate.access.open) note('A sandbox takes a join code or an account. The admin can open it to all.');
      else if (shared)
        note('Anyone who can reach this server can start a sandbox on it. `--access closed` stops that.');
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

import { once } from 'node:events';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { Command } from 'commander';
import type { Log } from '../common/log.ts';
import { isLoopback } from '../common/settings/addresses.ts';
import { settingNames } from '../common/settings/schema.ts';
import type { Platform } from '../platform.ts';
import { EXIT, withAction, type Context } from './command.ts';
import { reportListening, restart, RESTART_CODE } from './supervisor.ts';

/** A log that is collected is read by more people than should be able to become the admin. */
async function offerAdmin({ settings, invitations, peers }: Platform, address: string, log: Log): Promise<void> {
  const file = join(settings.dataDir, 'admin-link.txt');
  await rm(file, { force: true });
  const token = await invitations.forFirstAdmin(peers.mayHaveOthers);
  if (!token) return;
  const link = `${new URL(settings.publicUrl ?? address).origin}/invite/${token}`;
  if (settings.logFormat === 'text') {
    console.log(`To teach here, become the admin with this one-time link: ${link}`);
  } else {
    await mkdir(settings.dataDir, { recursive: true, mode: 0o700 });
    await writeFile(file, `${link}\n`, { mode: 0o600 });
    log.info(`To teach here, become the admin with the one-time link in ${file}`);
  }
}

async function serve({ settings: given, signal }: Context, log: Log): Promise<void> {
  // With `--port 0` too, open pages must find the new server.
  const settings = { ...given, port: restart?.port ?? given.port };
  if (restart) log.warn(`Slipway is starting again, after ${restart.cause}.`);
  // Loaded here, so that the other commands start without the web server.
  const [{ createPlatform }, { listen }, { watchForFaults }] = await Promise.all([
    import('../platform.ts'),
    import('../http/listen.ts'),
    import('./faults.ts'),
  ]);
  const platform = await createPlatform(settings, log);
  const announce = settings.logFormat === 'text' ? console.log : log.info;
  platform.cluster?.on('lost', (cause) => {
    log.error(`The database is lost (${cause}). This server stops, and leaves its sandboxes for the next one.`);
    // At once and with no clean-up, since its learners may be another server's already.
    process.exit(EXIT.couldNotRun);
  });
  const fault = watchForFaults(log);
  const stopped = Promise.race([signal.aborted ? Promise.resolve() : once(signal, 'abort'), once(fault, 'abort')]);
  const restarting = (): boolean => fault.aborted && !signal.aborted;
  try {
    for (const { id, message } of platform.course.broken) log.warn(`${id} is broken, and is left out:\n${message}`);
    const address = await listen(platform.app, settings);
    const { port } = platform.app.server.address() as AddressInfo;
    await platform.cluster?.join(port);
    reportListening(port);
    announce(`Slipway is at ${address}`);
    await offerAdmin(platform, address, log);
    const shared = !isLoopback(settings.host) || settings.allowedHosts.length > 0 || settings.publicUrl !== undefined;
    if (!platform.accessPolicy.access.open)
      log.info('A sandbox takes a join code or an account. The admin can open it to all.');
    else if (shared)
      log.warn('Anyone who can reach this server can start a sandbox on it. `--access closed` stops that.');
    await Promise.race([platform.supply.start(), stopped]);
    if (!signal.aborted && !fault.aborted)
      announce(`Sandboxes are ready. Open ${address} and press Ctrl-C here to stop.`);
    await stopped;
    log.info(
      restarting() || settings.onStop === 'keep'
        ? "Stopping, and leaving learners' sandboxes for the next server…"
        : 'Stopping, and removing the sandboxes…',
    );
  } finally {
    await platform.close(restarting() || settings.onStop === 'keep').finally(() => {
      // Whatever the fault has left open must not keep this process alive.
      if (fault.aborted) process.exit(RESTART_CODE);
    });
  }
}

export function serveCommand(): Command {
  const command = new Command('serve').description('run the platform');
  return withAction(command, settingNames, async (context) => {
    const { detailsOf, openLog } = await import('../common/log.ts');
    const log = openLog(context.settings);
    try {
      await serve(context, log);
      return EXIT.yes;
    } catch (error) {
      if (context.settings.logFormat === 'text' || context.signal.aborted) throw error;
      log.error(detailsOf(error));
      return EXIT.couldNotRun;
    }
  });
}

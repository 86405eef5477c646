import { once } from 'node:events';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { Command } from 'commander';
import { messageOf, SlipwayError } from '../errors.ts';
import type { Log } from '../operations/log.ts';
import type { Platform } from '../platform.ts';
import { isLoopback } from '../settings/addresses.ts';
import { settingNames } from '../settings/schema.ts';
import { EXIT, withAction, type Context } from './command.ts';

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
    log.say(`To teach here, become the admin with the one-time link in ${file}`);
  }
}

async function serve({ settings, signal }: Context, log: Log): Promise<void> {
  // Loaded here, so that the other commands start without the web server.
  const [{ createPlatform }, { listen }] = await Promise.all([import('../platform.ts'), import('../http/listen.ts')]);
  const platform = await createPlatform(settings, log.say, log.event);
  const announce = settings.logFormat === 'text' ? console.log : log.say;
  // A fault that one learner's request runs into must not end everyone's terminals.
  process.on('uncaughtException', (error) => {
    log.say(`Slipway met a fault of its own, and is carrying on. Please report it.\n${String(error.stack)}`, 'error');
  });
  platform.cluster?.on('lost', (cause) => {
    log.say(`The database is lost (${cause}). This server stops, and leaves its sandboxes for the next one.`, 'error');
    // At once and with no clean-up, since its learners may be another server's already.
    process.exit(EXIT.couldNotRun);
  });
  const stopped = signal.aborted ? Promise.resolve() : once(signal, 'abort');
  try {
    for (const { id, message } of platform.course.broken) log.say(`${id} is broken, and is left out:\n${message}`);
    const address = await listen(platform.app, settings);
    await platform.cluster?.join((platform.app.server.address() as AddressInfo).port);
    announce(`Slipway is at ${address}`);
    await offerAdmin(platform, address, log);
    const shared = !isLoopback(settings.host) || settings.allowedHosts.length > 0 || settings.publicUrl !== undefined;
    if (!platform.gate.access.open) log.say('A sandbox takes a join code or an account. The admin can open it to all.');
    else if (shared)
      log.say('Anyone who can reach this server can start a sandbox on it. `--access closed` stops that.');
    await Promise.race([platform.supply.start(), stopped]);
    if (!signal.aborted) announce(`Sandboxes are ready. Open ${address} and press Ctrl-C here to stop.`);
    await stopped;
    log.say(
      settings.onStop === 'keep'
        ? "Stopping, and leaving learners' sandboxes for the next server…"
        : 'Stopping, and removing the sandboxes…',
    );
  } finally {
    await platform.close();
  }
}

export function serveCommand(): Command {
  const command = new Command('serve').description('run the platform');
  return withAction(command, settingNames, async (context) => {
    const log = (await import('../operations/log.ts')).openLog(context.settings);
    try {
      await serve(context, log);
      return EXIT.yes;
    } catch (error) {
      if (context.settings.logFormat === 'text' || context.signal.aborted) throw error;
      log.say(
        error instanceof Error && !(error instanceof SlipwayError) ? String(error.stack) : messageOf(error),
        'error',
      );
      return EXIT.couldNotRun;
    }
  });
}

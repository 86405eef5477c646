import { z } from 'zod';
import type { Call } from '../syntax/call.ts';
import type { Files } from './files.ts';

const CLIENT_SETTINGS = '/root/.docker/config.json';
const settingsSchema = z.object({ currentContext: z.string() });
const OWN_ENGINE = /^(default$|unix:|tcp:\/\/(localhost|127\.))/;

async function currentContext(files: Files): Promise<string> {
  try {
    return settingsSchema.parse(JSON.parse((await files.text(CLIENT_SETTINGS)) ?? '')).currentContext || 'default';
  } catch {
    return 'default';
  }
}

/** Whether a Docker command may have gone to another machine's engine. A variable that was exported earlier is not seen. */
export async function mayUseOtherEngine(
  { action, actionWords, options, prefix }: Call,
  files: Files,
): Promise<boolean> {
  if (action === '') return false;
  // After the action, `-c` means something else.
  const global = options.filter(({ start }) => start < (actionWords[0]?.start ?? Infinity));
  const chosen =
    global.findLast(({ name }) => ['-H', '--host', '-c', '--context'].includes(name))?.value ??
    prefix.findLast((word) => /^DOCKER_(HOST|CONTEXT)=./.test(word))?.replace(/^\w+=/, '');
  return !OWN_ENGINE.test(chosen ?? (await currentContext(files)));
}

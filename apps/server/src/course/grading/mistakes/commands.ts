import type Docker from 'dockerode';
import type { Mistake } from '../outcome.ts';
import { isShellForm } from './images.ts';

/** The mistake in an image's ENTRYPOINT and CMD that makes a run with these arguments print the wrong thing. */
export function mistakeInCommand(
  { Entrypoint, Cmd }: Docker.ImageInspectInfo['Config'],
  args: string[],
  printed: string,
  wanted: string,
): Mistake | undefined {
  const entrypoint = [Entrypoint ?? []].flat();
  const defaults = (Cmd as string[] | null) ?? [];
  const script =
    entrypoint.length === 3 && /\/?(ba)?sh$/.test(entrypoint[0] ?? '') && entrypoint[1] === '-c'
      ? entrypoint[2]
      : undefined;
  if (script !== undefined && /\$\{?[1@*]/.test(script)) {
    return {
      id: 'first-argument-is-zero',
      advice:
        'After `sh -c SCRIPT`, the first argument becomes `$0`, not `$1`. Leave the shell out: `ENTRYPOINT ["program", "argument"]`.',
    };
  }
  if (script !== undefined && !/\$\{?0/.test(script)) {
    return {
      id: 'shell-form-entrypoint',
      advice:
        'An `ENTRYPOINT` that goes through `sh -c`, as the shell form does, ignores `CMD` and every argument. Name the program itself: `ENTRYPOINT ["program", "argument"]`.',
    };
  }
  if (args.length === 0 && entrypoint.length > 0 && isShellForm(defaults)) {
    return {
      id: 'shell-form-cmd',
      advice:
        'A shell-form `CMD` reaches the entrypoint with `/bin/sh -c` in front. Use the exec form: `CMD ["argument"]`.',
    };
  }
  if (/\$\{?\w/.test(printed) && !/\$\{?\w/.test(wanted)) {
    return { id: 'exec-form-has-no-shell', advice: 'The exec form starts no shell, so nothing expands `$` variables.' };
  }
  if (entrypoint.length === 0) return undefined;
  if (args.length === 0 && defaults.length === 0 && wanted !== '' && wanted.startsWith(printed)) {
    return {
      id: 'no-default-argument',
      advice: 'The image has no `CMD`, which is where the default arguments for `ENTRYPOINT` go.',
    };
  }
  const [first] = args;
  if (
    first !== undefined &&
    defaults.length === 0 &&
    printed.endsWith(first) &&
    printed.startsWith(wanted.replace(first, ''))
  ) {
    return {
      id: 'default-in-entrypoint',
      advice: 'Arguments are added after all of `ENTRYPOINT`. Move the part that they should replace into `CMD`.',
    };
  }
  return undefined;
}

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
  const passed = args.length > 0 ? args : defaults;
  if (script !== undefined && passed.length > 0 && /\$\{?[1@*]/.test(script)) {
    return {
      id: 'first-argument-is-zero',
      advice:
        'After `sh -c SCRIPT`, the first argument becomes `$0`, not `$1`. Leave the shell out: `ENTRYPOINT ["program", "argument"]`.',
    };
  }
  if (script !== undefined && passed.length > 0 && !/\$\{?0/.test(script)) {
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
  const variable = /\$\{?\w/.test(wanted) ? undefined : /\$\{?\w+/.exec(printed)?.[0];
  if (variable !== undefined) return whyNotExpanded(variable, [...entrypoint, ...passed]);
  if (entrypoint.length === 0) return undefined;
  if (args.length === 0 && defaults.length === 0 && printed !== '' && wanted.startsWith(printed)) {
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

/** For a variable that was printed as it is written. If the command does not hold it, the cause is in some script. */
function whyNotExpanded(variable: string, command: string[]): Mistake | undefined {
  const word = command.find((other) => other.includes(variable));
  if (word === undefined) return undefined;
  if (!command.slice(0, command.indexOf(word)).some((other) => /(^|\/)(ba|da|a)?sh$/.test(other)))
    return { id: 'exec-form-has-no-shell', advice: 'The exec form starts no shell, so nothing expands `$` variables.' };
  const before = word.slice(0, word.indexOf(variable));
  if (before.endsWith('\\'))
    return { id: 'variable-quoted', advice: 'A backslash before `$` keeps the shell from expanding the variable.' };
  if (before.replace(/"[^"]*("|$)/g, '').split("'").length % 2 === 1) return undefined;
  return {
    id: 'variable-quoted',
    advice: 'A shell does not expand a variable between single quotes. Use double quotes.',
  };
}

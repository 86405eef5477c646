import { isShell, nameOf, type Container, type Inspection } from '../inspection.ts';
import { code, type Mistake, type Outcome } from '../outcome.ts';
import { askedHostPorts, bindingsOf } from '../probes/network.ts';

// Options of `docker run` that no usual program takes as its first argument.
const RUN_OPTION =
  /^(--(name|publish|detach|volume|mount|network|net|env|env-file|rm|restart|memory|cpus|read-only|cap-drop|init|entrypoint|interactive|tty|workdir)(=|$)|-(p|P|d|it|dit|itd|v|e)$|-p\d)/;

const becameCommand = (word: string): string =>
  `${code(word)} came after the image name, so it became the container's command.`;

/** Each takes the first word after the image, and gives the cause if that word is out of place. */
export const optionAfterImage = (word: string, wasRun = false): string | undefined =>
  RUN_OPTION.test(word) || (wasRun && word.startsWith('-')) ? becameCommand(word) : undefined;

export const variableAfterImage = (word: string): string | undefined =>
  /^[A-Z_][A-Z\d_]*=/.test(word) ? becameCommand(word) : undefined;

export const OPTIONS_GO_FIRST = 'Options for `docker run` go before the image.';
export const VARIABLES_GO_FIRST = 'A variable goes before the image, with `-e` in front.';

/** A slip in the `docker run` line that spoils the container, whatever it was meant for. */
export function mistakeInRunCommand({ Config, Mounts }: Container): Mistake | undefined {
  const [first = ''] = (Config.Cmd as string[] | null) ?? [];
  const [option, variable] = [optionAfterImage(first), variableAfterImage(first)];
  if (option) return { id: 'option-after-image', advice: `${option} ${OPTIONS_GO_FIRST}` };
  if (variable) return { id: 'variable-after-image', advice: `${variable} ${VARIABLES_GO_FIRST}` };
  const [shell = '', flag, script = '', ...rest] = (Config.Cmd as string[] | null) ?? [];
  if (/(^|\/)(ba)?sh$/.test(shell) && flag === '-c' && rest.length > 0 && /^[\w./-]+$/.test(script)) {
    const advice = `\`sh -c\` takes one word as its whole script, so it ran only ${code(script)}. Put the script in quotes.`;
    return { id: 'script-not-quoted', advice };
  }
  const swallowed = Mounts.find(({ Destination }) => /^\/?-/.test(Destination));
  return (
    swallowed && {
      id: 'option-taken-as-volume',
      advice: `\`-v\` needs a value, and took the next option for it: there is a volume at ${code(swallowed.Destination)}. Write \`-v SOURCE:TARGET\`.`,
    }
  );
}

export function terminalWithoutInput(container: Container): Mistake | undefined {
  if (!container.Config.Tty || container.Config.OpenStdin || !isShell(container)) return undefined;
  return {
    id: 'terminal-without-input',
    advice: `${code(nameOf(container))} has \`-t\` without \`-i\`, so its shell shows a prompt and never gets what you type. Run it again with \`-it\`.`,
  };
}

export const PORTS_SWAPPED: Mistake = {
  id: 'ports-swapped',
  advice: "The ports are swapped: `-p` takes the host's port first, then the container's.",
};

export const RANDOM_HOST_PORT: Mistake = {
  id: 'random-host-port',
  advice: 'With `-P`, or with only one number for a port, Docker picks the host port. Give both: `HOST:CONTAINER`.',
};

export const hasRandomHostPort = (container: Container): boolean =>
  container.HostConfig.PublishAllPorts === true || askedHostPorts(container).includes('');

/** Its image exposes a port that `-p` has on the host's side, and that leads nowhere on the container's. */
export async function portsSwapped(container: Container, inspection: Inspection): Promise<Mistake | undefined> {
  const bindings = bindingsOf(container);
  if (bindings.length === 0) return undefined;
  const exposed = Object.keys((await inspection.image(container.Image))?.Config.ExposedPorts ?? {}).map((port) =>
    parseInt(port),
  );
  const swapped =
    bindings.some(({ hostPort }) => exposed.includes(hostPort)) &&
    !bindings.some(({ containerPort }) => exposed.includes(containerPort));
  return swapped ? PORTS_SWAPPED : undefined;
}

/** Looks for the mistakes that can be made in any lesson, in the containers that a failed check is about. */
export async function withGeneralMistake(outcome: Outcome, names: string[], inspection: Inspection): Promise<Outcome> {
  if (outcome.passed) return outcome;
  for (const name of names) {
    const container = await inspection.container(name);
    if (!container) continue;
    const mistake =
      mistakeInRunCommand(container) ??
      outcome.mistake ??
      terminalWithoutInput(container) ??
      (await portsSwapped(container, inspection));
    if (mistake) return { ...outcome, mistake };
  }
  return outcome;
}

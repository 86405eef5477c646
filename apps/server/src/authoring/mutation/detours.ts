// Harmless things that a learner does on the way. No added line can fail, so each is safe under `set -e`.
import type { Edit } from '../../course/grading/mistakes/syntax/correct.ts';
import { optionOf, soleDockerCommand } from './docker-command.ts';
import { insertAt } from './edits.ts';
import type { Script } from './statements.ts';

// Every sandbox has this image. With no network, the container takes no address and no port.
const BYSTANDER = '--pull never --network none busybox';

/** They come last and have no names, so that the solution's own commands never meet them. */
export function extraContainers({ text, unreadFrom }: Script): Edit[] {
  if (unreadFrom !== undefined) return [];
  const lines = [`docker run ${BYSTANDER} true`, `docker run --detach ${BYSTANDER} sleep infinity`];
  return [insertAt(text.length, lines.map((line) => `${line} || true\n`).join(''))];
}

/** Puts a line before each command of this kind, made from the value of one of its options. */
function before({ text, statements }: Script, action: RegExp, long: string, line: (value: string) => string): Edit[] {
  return statements.flatMap((statement) => {
    const command = soleDockerCommand(statement);
    const value = command && action.test(command.action) ? optionOf(command, long)?.tail.slice(1) : undefined;
    // A substitution may give another value each time, and `$?` would see the added line.
    if (value === undefined || /[$`]/.test(value) || /\$\{?[?_]/.test(text.slice(statement.start, statement.end)))
      return [];
    return insertAt(statement.start, `${line(value)}\n`);
  });
}

/** It removes only a container that it has made itself. */
export const wrongContainerFirst = (script: Script): Edit[] =>
  before(
    script,
    /^(run|create)$/,
    '--name',
    (name) =>
      `if docker create --name ${name} ${BYSTANDER} false; then docker start --attach ${name} || docker rm --force ${name}; fi`,
  );

/** It fails before it has a layer, so it leaves no image, and it touches none of the solution's files. */
export const failedBuildFirst = (script: Script): Edit[] =>
  before(
    script,
    /^build$/,
    '--tag',
    (tag) => `printf '%s\\n' 'FROM scratch' 'COPY no-such-file /' | docker build --tag ${tag} - || true`,
  );

import type { SimpleCommand } from '../../course/grading/mistakes/syntax/shell.ts';
import { dockerCommandsIn, labelOf, optionOf, readDockerCommand, soleDockerCommand } from './docker-command.ts';
import { cut, quoted, type Omission } from './edits.ts';
import { spanOfCommand, type Script, type Statement } from './statements.ts';

const ONLY_READS =
  /^(cat|curl|cut|date|diff|echo|false|grep|head|id|jq|ls|printf|pwd|sleep|sort|stat|tail|test|tr|true|uname|uniq|wc|which|whoami|:|\[)$/;
const DOCKER_ONLY_READS =
  /^(diff|events|history|images|info|logs|port|ps|stats|top|version|wait|compose (config|logs|ps|top)|system df|(\w+ )?(inspect|ls))$/;
// Without one of these, later commands go wrong in ways that no learner's would.
const SETS_UP_THE_SHELL = /^(cd|pushd|popd|set|shopt|export|unset|readonly|declare|exit|\w+=.*)$/s;
const REMOVES = /^(rmi?|(network|volume) rm|network disconnect|compose down)$/;

const writesFile = ({ redirects }: SimpleCommand): boolean =>
  redirects.some(({ operator, target }) => />[>|]?$/.test(operator) && !target.text.startsWith('/dev/'));

function hasEffect(command: SimpleCommand): boolean {
  if (writesFile(command)) return true;
  const docker = readDockerCommand(command);
  if (docker) return !DOCKER_ONLY_READS.test(docker.action);
  const [program = '', ...rest] = command.words.map(({ text }) => text);
  if (program === 'curl') return rest.some((word) => /^(-[a-zA-Z]*[oOXdTF]|--(output|request|data|json))/.test(word));
  const assignsOnly = !program.includes('=') || rest.every((word) => SETS_UP_THE_SHELL.test(word));
  return !ONLY_READS.test(program) && !(SETS_UP_THE_SHELL.test(program) && assignsOnly);
}

/** Such as `docker rm -f web 2>/dev/null`. Its author expects that there may be nothing to remove. */
function clearsAnEarlierTry(statement: Statement): boolean {
  const [command] = dockerCommandsIn(statement);
  if (!command || !REMOVES.test(command.action) || statement.commands.filter(hasEffect).length > 1) return false;
  const hidesErrors = command.redirects.some(({ operator }) => /^(2>|&>)/.test(operator));
  return hidesErrors || statement.commands.some(({ after }) => after === '||');
}

function onlyWaits({ commands }: Statement): boolean {
  const body = commands.findIndex(({ words }) => words[0]?.raw === 'do');
  const sleeps = commands.slice(body).every(({ words }) => words.some(({ raw }) => /^(sleep|done|:)$/.test(raw)));
  return /^(until|while)$/.test(commands[0]?.words[0]?.raw ?? '') && sleeps && !commands.some(writesFile);
}

/** The statements that can change what a check sees. */
export const stepsThatMatter = ({ statements }: Script): Statement[] =>
  statements.filter((one) => one.commands.some(hasEffect) && !clearsAnEarlierTry(one) && !onlyWaits(one));

/** Without such a step a later one only fails, and the later one has a variant of its own. */
function preparesFor(statement: Statement, later: Statement[]): boolean {
  const command = soleDockerCommand(statement);
  if (!command) return false;
  const others = later.flatMap(dockerCommandsIn);
  const operands = command.operands.map(({ text }) => text);
  if (command.action === 'rm')
    return operands.every((name) => others.some((other) => optionOf(other, '--name')?.value === name));
  const made = /^(network|volume) create$/.test(command.action) ? operands[0] : optionOf(command, '--name')?.value;
  return (
    made !== undefined &&
    others.some(
      (other) =>
        (!/^(run|create|build)$/.test(other.action) && other.operands.some(({ text }) => text === made)) ||
        other.options.some(({ long, value }) => /^--(network|volume)$/.test(long) && value?.split(':')[0] === made),
    )
  );
}

function nameOf({ text }: Script, statement: Statement): string {
  const command = soleDockerCommand(statement);
  if (command && /^(run|create|build|update)$/.test(command.action)) return quoted(labelOf(command));
  const last = statement.commands.at(-1);
  return quoted(text.slice(statement.start, last && spanOfCommand(last).end));
}

/** Leaves out each step in turn. `covered` says that the parts of a step are left out one by one instead. */
export function omitSteps(script: Script, covered: (step: Statement) => boolean = () => false): Omission[] {
  const steps = stepsThatMatter(script);
  // Leaving out the only step is doing nothing, which the `untouched` trial covers.
  if (steps.length === 1 && script.unreadFrom === undefined) return [];
  return steps
    .filter((step, index) => !covered(step) && !preparesFor(step, steps.slice(index + 1)))
    .map((step) => ({ what: nameOf(script, step), edit: cut(step) }));
}

import { shellWord } from '../../common/text/shell-word.ts';
import type { SourceFile } from '../../runtime/images/sources.ts';
import { WORKSPACE } from '../../runtime/sandbox/commands.ts';
import type { AssetGroup } from './assets.ts';
import type { Needs } from './needs.ts';
import type { Scenario } from './scenario.ts';
import { template } from './scripts.ts';

/** Calls of the functions in setup-start.sh. */
function commandsFor({ editorFolder, machines = [] }: Scenario, groups: AssetGroup[], needs: Needs): string[][] {
  const [, ...others] = machines;
  const everywhere = (...words: string[]): string[][] => [words, ...others.map((name) => ['on', name, ...words])];
  const tools = needs.tools.map(({ name, packages }) => `${name}=${packages.join(',')}`);
  const installs = tools.length + needs.packages.length > 0;
  return [
    ...everywhere('prepare_machine', ...machines),
    ...(needs.callsPython ? everywhere('ln', '-sf', '/usr/bin/python3', '/usr/local/bin/python') : []),
    ...(needs.logsInToItself && machines.length === 0 ? [['allow_ssh']] : []),
    ...(`${editorFolder}/`.startsWith(`${WORKSPACE}/`) ? [] : [['edit_in', editorFolder]]),
    ...groups.map(({ target, chmod, machine }, index) => [
      ...(machine ? ['place_on', machine] : ['place']),
      String(index + 1),
      target,
      ...(chmod ? [chmod] : []),
    ]),
    ...(installs ? [...everywhere('start_installing', ...tools), ...everywhere('await_installing')] : []),
  ];
}

/** setup.sh, and the files that it puts in their places. */
export async function setupFiles(scenario: Scenario, groups: AssetGroup[], needs: Needs): Promise<SourceFile[]> {
  const commands = commandsFor(scenario, groups, needs).map((words) => `${words.map(shellWord).join(' ')}\n`);
  return [
    { path: 'setup.sh', content: Buffer.from(`${await template('setup-start.sh')}\n${commands.join('')}`) },
    ...groups.flatMap(({ files }, index) =>
      files.map(({ path, content }) => ({ path: `files/scenario-assets/${String(index + 1)}/${path}`, content })),
    ),
  ];
}

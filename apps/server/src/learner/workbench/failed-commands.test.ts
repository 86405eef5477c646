import { expect, test } from 'vitest';
import type { Diagnosis } from '../../course/grading/mistakes/diagnose.ts';
import type { FinishedCommand } from '../../course/grading/mistakes/evidence/finished-command.ts';
import { FailedCommands, MAX_FAILED_COMMANDS } from './failed-commands.ts';

function command(text: string, exitCode: number, more: Partial<FinishedCommand> = {}): FinishedCommand {
  const times = { startedAtMs: 0, endedAtMs: 0 };
  return { text, exitCode, pipeCodes: [exitCode], folder: '/', output: '', interrupted: false, ...times, ...more };
}

const diagnosis = { cause: 'The name is taken.', remedy: 'Remove it.' } as Diagnosis;

test('it lists failures, the newest first, and not what succeeded or what the learner stopped', () => {
  const failed = new FailedCommands();
  failed.see(1, [command('ls', 0), command('dokcer ps', 127), command('sleep 9', 130)]);
  failed.see(21, [command('cat nothing | wc', 0, { pipeCodes: [1, 0] })]);
  expect(failed.recent).toMatchObject([
    { terminal: 21, text: 'cat nothing | wc', exitCode: 1, advice: null },
    { terminal: 1, text: 'dokcer ps', exitCode: 127, advice: null },
  ]);
});

test("the coach's advice goes to its own command, once, even if that had succeeded", () => {
  const failed = new FailedCommands();
  const [detached, first, second] = [command('docker run -d x', 0), command('false', 1), command('false', 1)];
  failed.see(1, [detached, first, second]);
  for (const explained of [first, detached, detached]) failed.explain({ command: explained, diagnosis });
  expect(failed.recent.map(({ exitCode, advice }) => [exitCode, advice])).toEqual([
    [1, null],
    [1, 'The name is taken. Remove it.'],
    [0, 'The name is taken. Remove it.'],
  ]);
});

test('the list and each command are bounded, and control characters are not passed on', () => {
  const failed = new FailedCommands();
  for (let count = 0; count < 100; count++) failed.see(1, [command(`exit-${String(count)}`, 1)]);
  failed.see(1, [command(`a\u202eb\x1b\n${'c'.repeat(9000)}`, 1)]);
  expect(failed.recent).toHaveLength(MAX_FAILED_COMMANDS);
  expect(failed.recent[0]?.text).toMatch(/^a b \nc{495}…$/);
  expect(failed.recent[1]?.text).toBe('exit-99');
});

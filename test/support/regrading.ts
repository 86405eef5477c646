import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { stringify } from 'yaml';
import { tempFolder } from './folders.ts';
import type { Learner } from './learner.ts';
import { eventually } from './slipway.ts';

/** The task asks for "hello", and the first check wants "helo". The second looks at the engine, and is right. */
const noteChecks = (greeting: string) => ({
  checks: [
    { id: 'greets', title: 'The note greets', kind: 'file', path: 'note.txt', says: `${greeting} {{name}}` },
    { id: 'volume', title: 'The volume exists', kind: 'volume', name: 'notes' },
  ],
});

/** The same mistake, in an exercise that is rebuilt from its files. */
const imageChecks = (greeting: string) => ({
  checks: [
    { id: 'built', title: 'The image exists', kind: 'image', name: 'greeter' },
    {
      id: 'greets',
      title: 'The image greets',
      needs: ['built'],
      kind: 'file',
      image: 'greeter',
      path: '/note.txt',
      says: `${greeting} {{name}}`,
    },
  ],
  rebuild: { run: 'docker build -t greeter .' },
});

const LESSONS = {
  note: { folder: '01-unit/01-note', title: 'A note', task: 'Also create the volume `notes`.', checks: noteChecks },
  greeter: {
    folder: '01-unit/02-greeter',
    title: 'A greeter',
    task: 'Build an image `greeter` that has it at `/note.txt`.',
    checks: imageChecks,
  },
};

/** A folder for `--lessons`, with the lessons `note` and `greeter`. Right work gets half the points until `fix`. */
export function wrongCheckLessons() {
  const files = { '01-unit/unit.yaml': 'title: Unit\nsummary: Lessons with a wrong check.\n' };
  for (const { folder, title, task, checks } of Object.values(LESSONS)) {
    const frontMatter = stringify({ format: 1, title, needsImages: ['busybox'], values: { name: 'word' } });
    files[`${folder}/lesson.md`] = `---\n${frontMatter}---\n\nWrite \`hello {{name}}\` in \`note.txt\`. ${task}\n`;
    files[`${folder}/checks.yaml`] = stringify(checks('helo'));
  }
  const root = tempFolder(files);

  /** Corrects the checks, and waits until the server that each of these people is at home on has read them. */
  async function fix(...people: Learner[]) {
    for (const [id, { folder, checks }] of Object.entries(LESSONS)) {
      writeFileSync(join(root, folder, 'checks.yaml'), stringify(checks('hello')));
      appendFileSync(join(root, folder, 'lesson.md'), '\nThe check has been corrected.\n');
      for (const person of people)
        await eventually(async () =>
          expect(JSON.stringify(await person.ok('GET', `/api/lessons/${id}`))).toContain('has been corrected'),
        );
    }
  }
  return { folder: root, fix };
}

/** Runs a command in a new attempt, with NAME as the attempt's own value. Gives the attempt's id once it is graded. */
export async function submitWork(learner: Learner, assignmentId: string, lessonId: string, command: string) {
  const { id } = await learner.ok('POST', `/api/assignments/${assignmentId}/attempts`, { lessonId });
  const attempt = `/api/attempts/${id}`;
  await learner.ok('POST', `${attempt}/sandbox`, {});
  await learner.until({ phase: 'ready', attemptId: id });
  const [, name] = /hello (\w+)/.exec(JSON.stringify((await learner.ok('GET', attempt)).lesson))!;
  const terminal = await learner.terminal();
  await terminal.run(command.replaceAll('NAME', name));
  terminal.socket.terminate();
  await learner.ok('POST', `${attempt}/submit`);
  await eventually(async () => expect((await learner.ok('GET', attempt)).phase).toBe('graded'));
  return id;
}

/** With "hello", this is the right answer to `note`. */
export const submitNote = (learner: Learner, assignmentId: string, greeting = 'hello') =>
  submitWork(learner, assignmentId, 'note', `echo ${greeting} NAME >note.txt; docker volume create notes`);

export const regradesOf = (classId: string, assignmentId: string) =>
  `/api/teach/classes/${classId}/assignments/${assignmentId}/regrades`;

/** Waits for the current regrade. Gives its preview, and a function that applies it. */
export async function finishedPreview(teacher: Learner, regrades: string) {
  const id = await eventually(async () => {
    const { current } = await teacher.ok('GET', regrades);
    expect(current.state).toBe('ready');
    return current.id;
  });
  const preview = await teacher.ok('GET', `${regrades}/current/preview`);
  const apply = (reason = 'The check was wrong.') =>
    teacher.ok('POST', `${regrades}/${id}/apply`, { reason, digest: preview.digest });
  return { ...preview, id, apply };
}

/** Regrades a whole assignment, and applies that. */
export async function regrade(teacher: Learner, classId: string, assignmentId: string) {
  const regrades = regradesOf(classId, assignmentId);
  await teacher.ok('POST', regrades, {});
  await (await finishedPreview(teacher, regrades)).apply();
}

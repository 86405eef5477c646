import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FileStorage } from '../../apps/server/src/data/files/file-storage.ts';
import { CLASSES } from '../../apps/server/src/data/records/classes.ts';
import { newAttempt } from '../../apps/server/src/data/records/coursework.ts';
import { repositoriesOn } from '../../apps/server/src/data/repositories.ts';
import { Classes } from '../../apps/server/src/teaching/classes/classes.ts';
import { enrol } from '../../apps/server/src/teaching/classes/enrolment.ts';
import { newAttemptId } from '../../apps/server/src/teaching/classes/records.ts';
import { median, repeat, say } from './measure.ts';

const CLASS_SIZE = 200;
const ATTEMPTS_EACH = 50;

function attemptOf(studentId: string, number: number) {
  const at = new Date().toISOString();
  const result = { score: 2, maxScore: 3, workedAt: at };
  const names = {
    id: newAttemptId(studentId),
    assignmentId: 'a'.repeat(16),
    lessonId: 'publish-a-port',
    seed: 'b'.repeat(32),
  };
  return newAttempt({ ...names, number, createdAt: at, startedAt: at, submission: { at, by: 'learner' }, result });
}

/** The longest that the event loop goes without a turn while `write` runs. */
async function blockedMs(write: () => Promise<unknown>) {
  let [longest, last, writing] = [0, performance.now(), true];
  const turn = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
    if (writing) setImmediate(turn);
  };
  setImmediate(turn);
  await write();
  writing = false;
  turn();
  return longest;
}

async function term(dataDir: string, learners: number, classSize = CLASS_SIZE) {
  const storage = new FileStorage(dataDir);
  const classes = new Classes(await storage.cachedRecords(CLASSES, console.error));
  const { coursework } = repositoriesOn(storage);
  await repeat(learners / classSize, async () => {
    const klass = await classes.create('Class', []);
    const entries = Array.from({ length: classSize }, (_, index) => ({
      name: `Learner ${index}`,
      email: `${index}@example.test`,
    }));
    await klass.update((draft) => enrol(draft, entries));
    const fill = (id: string) =>
      coursework.update(
        id,
        (work) => (work.attempts = Array.from({ length: ATTEMPTS_EACH }, (_, index) => attemptOf(id, index))),
      );
    await Promise.all(klass.value.students.map(({ id }) => fill(id)));
  });
  /** One more attempt for one learner, and a change to their class. */
  return async (index: number) => {
    const klass = classes.all[index % classes.all.length];
    const { id } = klass.value.students[index % CLASS_SIZE];
    return {
      attempt: await blockedMs(() => coursework.update(id, ({ attempts }) => attempts.push(attemptOf(id, 0)))),
      klass: await blockedMs(() => klass.update((draft) => (draft.title = `Class ${index}`))),
    };
  };
}

export async function storeWrites() {
  say("Writing to a term's data, and to a tenth of it");
  const folder = mkdtempSync(join(tmpdir(), 'slipway-bench-'));
  try {
    const terms = [
      await term(join(folder, 'tenth'), 200),
      await term(join(folder, 'whole'), 2000),
      await term(join(folder, 'one-class'), 2000, 2000),
    ];
    const rounds = await repeat(200, async (index) => [
      await terms[0](index),
      await terms[1](index),
      await terms[2](index),
    ]);
    const [tenth, whole, oneClass] = [0, 1, 2].map((side) => ({
      attemptMs: median(rounds.map((round) => round[side].attempt)),
      classMs: median(rounds.map((round) => round[side].klass)),
    }));
    return { tenth, whole, oneClass };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

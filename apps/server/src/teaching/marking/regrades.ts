import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { z } from 'zod';
import type { ApplyRegrade, RegradeChoices, RegradePreview, RegradeStatus } from '#protocol/regrade';
import type { Peers } from '../../cluster/peers.ts';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { newRecordId, type CachedRecord } from '../../data/cached-records.ts';
import type { Class } from '../../data/records/classes.ts';
import type { AssignmentRegrades } from '../../data/records/regrades.ts';
import type { Storage } from '../../data/storage.ts';
import { assignmentIn } from '../classes/classes.ts';
import { applyRegrade, undoRegrade } from './regrade-apply.ts';
import { previewOf } from './regrade-preview.ts';
import { attemptsToRun, runRegrade, type RunOptions } from './regrade-run.ts';
import type { RegradeScope } from './regrade-scope.ts';
import { currentIn, regradeKey, RegradeStore } from './regrade-store.ts';

// A build keeps a core busy, and learners need most of them.
const SANDBOXES_AT_ONCE = Math.min(4, Math.ceil(availableParallelism() / 4));
// For each assignment. Every one of them adds to the evidence of the attempts that it changes.
const MAX_REGRADES = 50;

type Target = Omit<RegradeScope, 'current'>;

const conflict = (message: string): SlipwayError => new SlipwayError(message, 'conflict');

function requireNotApplying({ current }: AssignmentRegrades): void {
  if (current?.applying) throw conflict('This regrade has begun to change scores. Finish applying it.');
}

/** Otherwise a second regrade would take back what the first one gave, or left alone. */
function choicesInForce({ history }: AssignmentRegrades, lessonIds: string[]): RegradeChoices {
  const latest = (lessonId: string): RegradeChoices | undefined =>
    history.findLast((regrade) => !regrade.undone && regrade.lessonIds.includes(lessonId))?.choices;
  return {
    onlyRaise: lessonIds.some((id) => latest(id)?.onlyRaise),
    remedies: lessonIds.flatMap((id) => latest(id)?.remedies.filter(({ lessonId }) => lessonId === id) ?? []),
  };
}

/**
 * Starts, stops, applies and undoes regrades. An assignment has one at a time. All its state is stored, except that a
 * run is under way, which only the server that is doing it knows.
 */
export class Regrades {
  readonly #options: RunOptions;
  readonly #peers: Peers;
  readonly #store: RegradeStore;
  readonly #closing = new AbortController();
  readonly #runs = new Map<string, { stop: AbortController; ended: Promise<void> }>();
  readonly #runsWhere: (key: string) => Promise<boolean[]>;
  readonly #stopEverywhere: (key: string) => Promise<unknown>;

  constructor(options: Omit<RunOptions, 'store' | 'inTurn'> & { storage: Storage; peers: Peers }) {
    this.#peers = options.peers;
    this.#store = new RegradeStore(options.storage);
    this.#options = { ...options, store: this.#store, inTurn: pLimit(SANDBOXES_AT_ONCE) };
    this.#runsWhere = options.peers.everywhere('regrade-runs', z.string(), (key) => this.#runs.has(key));
    this.#stopEverywhere = options.peers.everywhere('stop-regrade', z.string(), async (key) => {
      const run = this.#runs.get(key);
      run?.stop.abort();
      await run?.ended;
    });
  }

  async isUnderWay(classId: string, assignmentId: string): Promise<boolean> {
    return (await this.#store.regrades.get(regradeKey(classId, assignmentId))).current !== undefined;
  }

  async status(klass: Class, assignmentId: string): Promise<RegradeStatus> {
    const key = regradeKey(klass.id, assignmentIn(klass, assignmentId).id);
    // Before and after reading, since a run may end or begin meanwhile.
    const wasRunning = await this.#isRunning(key);
    const { current, history } = await this.#store.regrades.get(key);
    const past = history.map((regrade) => ({ ...regrade, undone: regrade.undone ?? null }));
    if (!current) return { current: null, history: past };
    const running = !current.ready && (wasRunning || (await this.#isRunning(key)));
    const state = current.applying ? 'applying' : current.ready ? 'ready' : running ? 'running' : 'interrupted';
    return { current: { ...current, state, problem: current.problem ?? null }, history: past };
  }

  async preview(klass: Class, assignmentId: string): Promise<RegradePreview> {
    const assignment = assignmentIn(klass, assignmentId);
    const key = regradeKey(klass.id, assignment.id);
    const stored = await this.#store.regrades.get(key);
    requireNotApplying(stored);
    return previewOf({ key, klass, assignment, current: currentIn(stored) }, this.#options);
  }

  /** `lessonId` is null for every exercise. */
  start(klass: CachedRecord<Class>, assignmentId: string, lessonId: string | null, by: string): Promise<void> {
    return this.#change(klass, assignmentId, async (target, stored) => {
      if (stored.current) throw conflict('This assignment has a regrade under way. Apply or discard it first.');
      if (stored.history.some(({ undone }) => undone?.finished === false))
        throw conflict('Finish undoing the last regrade first.');
      if (stored.history.length >= MAX_REGRADES)
        throw new SlipwayError(`An assignment can be regraded ${String(MAX_REGRADES)} times at most.`, 'too-large');
      const all = target.assignment.rules.exercises.map((exercise) => exercise.lessonId);
      const lessonIds = all.filter((id) => lessonId === null || id === lessonId);
      if (lessonIds.length === 0) throw new SlipwayError('This assignment has no such exercise.', 'not-found');
      const choices = choicesInForce(stored, lessonIds);
      const at = new Date().toISOString();
      const current = { id: newRecordId(), by, at, lessonIds, choices, ready: false, done: 0, total: 0 };
      await this.#run({ ...target, current });
    });
  }

  /** Looks at the attempts that are new, that an interrupted run left, or whose checks could not be run. */
  resume(klass: CachedRecord<Class>, assignmentId: string): Promise<void> {
    return this.#change(klass, assignmentId, async (target, stored) => {
      requireNotApplying(stored);
      const current = currentIn(stored);
      if (current.ready) await this.#stopEverywhere(target.key);
      if (!(await this.#isRunning(target.key))) await this.#run({ ...target, current });
    });
  }

  choose(klass: CachedRecord<Class>, assignmentId: string, choices: RegradeChoices): Promise<void> {
    return this.#change(klass, assignmentId, async ({ key }, stored) => {
      requireNotApplying(stored);
      const { id, lessonIds } = currentIn(stored);
      if (choices.remedies.some(({ lessonId }) => !lessonIds.includes(lessonId)))
        throw new SlipwayError('This regrade has no such exercise.', 'invalid');
      await this.#store.updateCurrent(key, id, (current) => (current.choices = choices));
    });
  }

  discard(klass: CachedRecord<Class>, assignmentId: string): Promise<void> {
    return this.#change(klass, assignmentId, async ({ key }, stored) => {
      requireNotApplying(stored);
      await this.#stopEverywhere(key);
      await this.#store.regrades.update(key, (draft) => delete draft.current);
      await this.#store.removeFindings(key);
    });
  }

  apply(
    klass: CachedRecord<Class>,
    assignmentId: string,
    { regradeId, ...asked }: ApplyRegrade & { regradeId: string },
    by: string,
  ): Promise<void> {
    return this.#change(klass, assignmentId, async (target, { current, history }) => {
      if (history.some(({ id }) => id === regradeId)) return;
      if (current?.id !== regradeId) throw new SlipwayError('This assignment has no such regrade.', 'not-found');
      await applyRegrade({ ...target, current }, klass, asked, by, this.#options);
    });
  }

  undo(klass: CachedRecord<Class>, assignmentId: string, regradeId: string, by: string): Promise<void> {
    return this.#change(klass, assignmentId, (target) => undoRegrade(target, klass, regradeId, by, this.#options));
  }

  /** For a class that is being deleted. Afterwards no regrade writes to its records. */
  async removeAll(klass: Class): Promise<void> {
    await this.#peers.exclusively(`regrades ${klass.id}`, async () => {
      for (const key of (await this.#store.regrades.ids()).filter((other) => other.startsWith(klass.id))) {
        await this.#stopEverywhere(key);
        await this.#store.removeFindings(key);
        await this.#store.regrades.remove(key);
      }
    });
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all([...this.#runs.values()].map(({ ended }) => ended));
  }

  async #isRunning(key: string): Promise<boolean> {
    return this.#runs.has(key) || (await this.#runsWhere(key)).includes(true);
  }

  #change(
    record: CachedRecord<Class>,
    assignmentId: string,
    work: (target: Target, stored: AssignmentRegrades) => Promise<void>,
  ): Promise<void> {
    return this.#peers.exclusively(`regrades ${record.value.id}`, async () => {
      const klass = record.value;
      const assignment = assignmentIn(klass, assignmentId);
      const key = regradeKey(klass.id, assignment.id);
      await work({ key, klass, assignment }, await this.#store.regrades.get(key));
    });
  }

  /** Resolves once the run is stored and has begun. */
  async #run(scope: RegradeScope): Promise<void> {
    const { key, current } = scope;
    const { course, log } = this.#options;
    const { total, waiting } = await attemptsToRun(scope, this.#options);
    if (total === 0) throw conflict('There is no graded work to regrade.');
    for (const lessonId of new Set(waiting.map((attempt) => attempt.lessonId))) {
      const { title, checks } = course.get(lessonId);
      if (checks.length === 0) throw conflict(`“${title}” no longer has any checks to regrade against.`);
    }

    const stop = new AbortController();
    const signal = AbortSignal.any([stop.signal, this.#closing.signal]);
    const progress = { ready: false, problem: undefined, total, done: total - waiting.length };
    const storing = this.#store.regrades.update(key, (stored) => (stored.current = { ...current, ...progress }));
    const ended = storing
      .then(() => runRegrade(scope, waiting, this.#options, signal))
      .catch(async (error: unknown) => {
        if (signal.aborted) return;
        const problem = messageOf(error);
        log.error(`A regrade has stopped. ${problem}`, { class: scope.klass.id });
        await this.#store.updateCurrent(key, current.id, (stored) => (stored.problem = problem)).catch(() => undefined);
      })
      .finally(() => {
        if (this.#runs.get(key)?.stop === stop) this.#runs.delete(key);
      });
    this.#runs.set(key, { stop, ended });
    await storing;
  }
}

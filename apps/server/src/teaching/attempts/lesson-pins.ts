import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Log } from '../../common/log.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { lessonFromSnapshot, snapshotOf } from '../../course/lessons/snapshot.ts';
import type { Collection } from '../../data/collection.ts';
import type { Coursework, CourseworkRepository, GradedAttempt } from '../../data/records/coursework.ts';
import type { PinnedLesson } from '../../data/records/pinned-lessons.ts';

// An open attempt holds its own, so this only spares a class's attempts from parsing one version many times.
const MAX_CACHED = 20;

type Pin = NonNullable<GradedAttempt['pin']>;

export interface LessonPinsOptions {
  course: Course;
  pinnedLessons: Collection<PinnedLesson>;
  coursework: CourseworkRepository;
  cacheDir: string;
  log: Log;
}

/** Keeps each lesson as it was when an attempt began, for as long as the attempt's class exists. */
export class LessonPins {
  readonly #options: LessonPinsOptions;
  readonly #versions = new WeakMap<Lesson, string>();
  /** The keys that this server has written. */
  readonly #stored = new Set<string>();
  readonly #parsed = new LRUCache<string, Lesson>({ max: MAX_CACHED });

  constructor(options: LessonPinsOptions) {
    this.#options = options;
  }

  /** Resolves once the lesson is stored. */
  async pin(classId: string, lesson: Lesson): Promise<Pin> {
    const version = this.versionOf(lesson);
    const key = classId + version;
    if (!this.#stored.has(key)) await this.#options.pinnedLessons.write(key, snapshotOf(lesson));
    this.#stored.add(key);
    return { version, title: lesson.title };
  }

  /** Attempts of stored format 1 have no pin. They get the lesson as it is now, so that no later edit reaches them. */
  async pinOlderAttempts(classId: string, studentId: string): Promise<Coursework> {
    const { course, coursework } = this.#options;
    const work = await coursework.get(studentId);
    const pins = new Map<string, Pin>();
    for (const { lessonId, pin } of work.attempts) {
      const lesson = pin ? undefined : course.find(lessonId);
      if (lesson) pins.set(lessonId, await this.pin(classId, lesson));
    }
    if (pins.size === 0) return work;
    return coursework.update(studentId, ({ attempts }) => {
      for (const attempt of attempts) attempt.pin ??= pins.get(attempt.lessonId);
    });
  }

  /** The lesson that an attempt began with. Undefined only if it has no copy, and the course lacks the lesson too. */
  async find(
    classId: string,
    { id, lessonId, pin }: Pick<GradedAttempt, 'id' | 'lessonId' | 'pin'>,
  ): Promise<Lesson | undefined> {
    const { course, pinnedLessons, cacheDir, log } = this.#options;
    const live = course.find(lessonId);
    if (!pin || (live && this.versionOf(live) === pin.version)) return live;
    const known = this.#parsed.get(pin.version);
    if (known) return known;
    const snapshot = await pinnedLessons.read(classId + pin.version);
    if (!snapshot) {
      log.error(`The pinned copy of \`${lessonId}\` is missing, so the course's lesson is used.`, { attempt: id });
      return live;
    }
    const lesson = lessonFromSnapshot(snapshot, cacheDir);
    this.#parsed.set(pin.version, lesson);
    return lesson;
  }

  async removeAll(classId: string): Promise<void> {
    const { pinnedLessons } = this.#options;
    for (const key of (await pinnedLessons.keys()).filter((other) => other.startsWith(classId))) {
      this.#stored.delete(key);
      await pinnedLessons.remove(key);
    }
  }

  /** It changes with any edit to the lesson. */
  versionOf(lesson: Lesson): string {
    const version =
      this.#versions.get(lesson) ??
      createHash('sha256')
        .update(JSON.stringify(snapshotOf(lesson)))
        .digest('hex')
        .slice(0, 32);
    this.#versions.set(lesson, version);
    return version;
  }
}

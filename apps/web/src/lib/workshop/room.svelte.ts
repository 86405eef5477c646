import type { LessonPage } from '#protocol/course';
import type { RoomPage } from '#protocol/workshop';

/** The workshop that this learner is in. RoomBar keeps it current. */
class CurrentWorkshop {
  room = $state.raw<RoomPage | null>(null);

  /** The released lessons on either side of this one, if it is one of the workshop's. */
  neighboursOf(lessonId: string): Pick<LessonPage, 'previous' | 'next'> | undefined {
    const lessons = this.room?.lessons.filter(({ released }) => released) ?? [];
    const index = lessons.findIndex(({ id }) => id === lessonId);
    return index < 0 ? undefined : { previous: lessons[index - 1] ?? null, next: lessons[index + 1] ?? null };
  }
}

export const workshop = new CurrentWorkshop();

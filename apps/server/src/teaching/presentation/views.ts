import type { AudienceState, PollPage, PresenterState } from '#protocol/presentation';
import type { Course } from '../../course/lessons/course.ts';
import type { Poll } from '../../data/records/presentation.ts';
import type { Workshop } from '../../data/records/workshops.ts';
import type { PresentedRoom } from './presented-room.ts';
import { ballotOf, currentPoll } from './polls.ts';

// A presentation as its presenter, its learners and the report have it. Votes are only ever counted here.

/** Whether an open assignment holds back this lesson's questions. */
export type IsWithheld = (lessonId: string) => boolean;

const withheld = ({ question }: Poll, isWithheld: IsWithheld): boolean =>
  question !== undefined && isWithheld(question.lessonId);

function pollPage(poll: Poll, workshop: Workshop, show: { results: boolean; rightAnswer: boolean }): PollPage {
  const { id, askedAt, kind, promptHtml, choicesHtml, question, totals } = poll;
  const source = question ? { lessonId: question.lessonId, questionId: question.id } : null;
  const page = { id, askedAt, kind, promptHtml, choicesHtml, open: !totals, source };
  if (!totals) {
    const { votes, asked } = ballotOf(poll, workshop);
    return { ...page, results: null, rightAnswer: null, turnout: { answered: votes.length, asked } };
  }
  const { asked, answered, right, unmarked, ...results } = totals;
  const rightAnswer = question && {
    choices: question.rightChoices,
    text: question.is ?? question.contains ?? null,
    explanationHtml: question.explanationHtml,
    right,
    unmarked,
  };
  return {
    ...page,
    turnout: { answered, asked },
    results: show.results ? results : null,
    rightAnswer: show.rightAnswer ? (rightAnswer ?? null) : null,
  };
}

/** The presenter's page is on the projector, so it gets no more than the room may see. */
export function presenterStateOf(
  room: PresentedRoom,
  learnerId: string,
  course: Course,
  isWithheld: IsWithheld,
): PresenterState {
  const { workshop, running, openLessonIds } = room;
  const { place, presenterId } = workshop.presentation ?? {};
  const poll = running ? currentPoll(workshop) : undefined;
  const someone = presenterId === learnerId ? 'you' : 'other';
  return {
    title: workshop.title,
    ended: !running,
    lessons: workshop.lessonIds.map((id) => ({
      id,
      title: course.find(id)?.title ?? id,
      released: openLessonIds.includes(id),
    })),
    place: place && workshop.lessonIds.includes(place.lessonId) ? place : null,
    presenter: running && presenterId !== undefined ? someone : 'nobody',
    poll: poll
      ? pollPage(poll, workshop, {
          results: poll.resultsShown,
          rightAnswer: poll.revealed && !withheld(poll, isWithheld),
        })
      : null,
  };
}

export function audienceStateOf({ workshop, openLessonIds }: PresentedRoom, isWithheld: IsWithheld): AudienceState {
  const { place, presenterId } = workshop.presentation ?? {};
  const poll = currentPoll(workshop);
  const page =
    poll && !withheld(poll, isWithheld)
      ? pollPage(poll, workshop, { results: poll.resultsShown, rightAnswer: poll.revealed })
      : null;
  return {
    place: place && presenterId !== undefined && openLessonIds.includes(place.lessonId) ? place : null,
    // With the count in it, every vote would send a message to every learner.
    poll: page?.open ? { ...page, turnout: null } : page,
  };
}

export function pollReportOf(workshop: Workshop, isWithheld: IsWithheld): PollPage[] {
  return (workshop.presentation?.polls ?? [])
    .filter((poll) => !withheld(poll, isWithheld))
    .map((poll) => pollPage(poll, workshop, { results: true, rightAnswer: true }));
}

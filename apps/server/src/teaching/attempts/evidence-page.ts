import type { EvidencePage } from '#protocol/assignment';
import type { GivenAnswer } from '#protocol/study';
import { SlipwayError } from '../../common/errors.ts';
import type { Question } from '../../course/grading/questions.ts';
import type { Course } from '../../course/lessons/course.ts';
import { listArchive } from '../../runtime/workspace/list-archive.ts';
import { assignmentIn, type Enrolment } from '../classes/classes.ts';
import { attemptIn, type WorkRecords } from '../classes/records.ts';
import { regradedIn, verdictInForce } from '../classes/regraded.ts';
import { standingOf } from '../classes/scoring.ts';
import type { LessonPins } from './lesson-pins.ts';

interface Sources {
  records: WorkRecords;
  course: Course;
  pins: LessonPins;
  showKey: (lessonId: string) => boolean;
}

function inWords(question: Question, given: GivenAnswer): string {
  if (typeof given === 'string' || question.kind === 'typed') return String(given);
  return given.map((index) => question.choices[index]?.text ?? '').join('; ');
}

/** `showKey` says whether the reader may know which answers were right. */
export async function evidencePage(
  { klass, student }: Enrolment,
  attemptId: string,
  { records, course, pins, showKey }: Sources,
): Promise<EvidencePage> {
  const work = await records.coursework.get(student.id);
  const attempt = attemptIn(work, attemptId);
  const { lessonId, hintsSeen, solutionSeen, answers } = attempt;
  const assignment = assignmentIn(klass.value, attempt.assignmentId);
  const { rules } = assignment;
  const { exercises } = standingOf(assignment, { studentId: student.id, classTitle: klass.value.title, work }, course);
  const exercise = exercises.find((other) => other.lessonId === lessonId);
  const summary = exercise?.attempts.find(({ id }) => id === attemptId);
  if (!exercise || !summary) throw new SlipwayError('This exercise is no longer in the assignment.', 'not-found');
  // Until it is graded there is nothing to show, and its values and questions may still be secret.
  const evidence = attempt.result ? await records.evidence.get(attemptId) : {};
  const { submitted, regrades = [] } = evidence;
  const regraded = regradedIn(attempt, evidence);
  const keyShown = rules.questions && showKey(lessonId);
  const lesson = submitted && rules.questions ? await pins.find(klass.value.id, attempt) : undefined;
  const questions = lesson?.forAttempt(attempt).questions ?? [];
  return {
    attempt: summary,
    learnerName: student.name,
    assignmentTitle: rules.title,
    lessonTitle: attempt.pin?.title ?? exercise.title,
    maxPoints: exercise.maxPoints,
    exercisePoints: exercise.points,
    overrides: exercise.overrides,
    feedback: exercise.feedback,
    regradeLines: Object.fromEntries(
      regrades
        .filter(({ id }) => attempt.regrades?.some((applied) => applied.id === id))
        .map(({ id, lines }) => [id, lines.filter(({ kind }) => kind === 'check' || keyShown)]),
    ),
    hintsSeen,
    solutionSeen,
    values: submitted?.values ?? {},
    verdict: verdictInForce(attempt, evidence) ?? null,
    source: submitted?.source ?? null,
    rebuilt: submitted?.confirmed !== undefined,
    questions: questions.map((question) => {
      const answer = Object.hasOwn(answers, question.id) ? answers[question.id] : undefined;
      const line = regraded?.lines.find(({ kind, id }) => kind === 'question' && id === question.id);
      return {
        prompt: question.prompt,
        given: answer ? inWords(question, answer.given) : null,
        correct: keyShown ? (line?.after?.passed ?? answer?.correct ?? false) : null,
      };
    }),
    files: submitted?.files ? await listArchive(Buffer.from(submitted.files.archive, 'base64')) : [],
    filesLeftOut: submitted?.files?.filesLeftOut ?? 0,
    recordings: [...(await records.recordings.sizes(attemptId)).keys()],
  };
}

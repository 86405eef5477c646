import type { CheckResult } from '#protocol/verdict';
import type { MistakeGroup } from '#protocol/workshop';
import { phraseFor } from './phrases.ts';

export interface LearnerMistakes {
  id: string;
  lessonId: string | null;
  wrong: CheckResult[];
}

/** Groups a room by what is wrong. A learner with no recognised mistake is grouped by their first failing check. */
export function groupByMistake(learners: LearnerMistakes[]): MistakeGroup[] {
  const groups = new Map<string, MistakeGroup>();
  for (const { id: learnerId, lessonId, wrong } of learners) {
    if (lessonId === null) continue;
    const recognised = wrong.filter(({ mistake }) => mistake);
    for (const check of recognised.length > 0 ? recognised : wrong.slice(0, 1)) {
      const id = check.mistake?.id ?? `check:${check.id}`;
      const phrase = check.mistake ? phraseFor(id) : `did not pass “${check.title}”`;
      const key = `${id} ${lessonId}`;
      const group = groups.get(key) ?? { lessonId, id, phrase, example: check.message, learnerIds: [] };
      if (!group.learnerIds.includes(learnerId)) group.learnerIds.push(learnerId);
      groups.set(key, group);
    }
  }
  return [...groups.values()].sort((a, b) => b.learnerIds.length - a.learnerIds.length);
}

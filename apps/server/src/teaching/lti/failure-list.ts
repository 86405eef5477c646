import type { StoredFailure } from '../../data/records/lms-failures.ts';

const KEPT_MS = 30 * 24 * 3600_000;
// Each section has its own limit, so that nothing in one can push a failure out of another.
const MAX_PER_SECTION = 20;
const MAX_FROM_UNKNOWN_LMSS = 5;
const UNKNOWN = 'unknown';

function sectionOf({ activity, verified, lmsId }: StoredFailure): string {
  if (verified) return activity;
  return lmsId === null ? UNKNOWN : `unverified ${lmsId}`;
}

/** An LMS's own words, which are in quotation marks, may have a number for each learner or request. */
const withoutIds = (cause: string): string => cause.replace(/“.*”/, (words) => words.replace(/[\w-]*\d[\w-]*/g, '#'));

/** Anyone can vary the words of an unverified failure. Those do not count, so a registered LMS has only a few groups. */
const groupOf = ({ activity, verified, lmsId, lmsName, problem, course, cause }: StoredFailure): string =>
  JSON.stringify([activity, lmsId ?? lmsName, problem, verified && [course, withoutIds(cause)]]);

/** Groups the repeats, and drops what is too old or beyond its section's limit. The newest is first. */
export function condensed(failures: StoredFailure[], now = Date.now()): StoredFailure[] {
  const groups = new Map<string, StoredFailure>();
  const recent = failures.filter(({ lastAt }) => now - Date.parse(lastAt) < KEPT_MS);
  for (const failure of recent.sort((a, b) => b.lastAt.localeCompare(a.lastAt))) {
    const group = groups.get(groupOf(failure));
    if (!group) groups.set(groupOf(failure), { ...failure });
    else {
      group.count += failure.count;
      if (failure.firstAt < group.firstAt) group.firstAt = failure.firstAt;
    }
  }
  const sizes = new Map<string, number>();
  return [...groups.values()].filter((failure) => {
    const section = sectionOf(failure);
    const size = (sizes.get(section) ?? 0) + 1;
    sizes.set(section, size);
    return size <= (section === UNKNOWN ? MAX_FROM_UNKNOWN_LMSS : MAX_PER_SECTION);
  });
}

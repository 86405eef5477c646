import { SlipwayError } from '../../common/errors.ts';
import type { Collection } from '../../data/collection.ts';
import {
  REGRADE_FINDINGS,
  REGRADES,
  type AssignmentRegrades,
  type CurrentRegrade,
  type Finding,
  type Findings,
} from '../../data/records/regrades.ts';
import { Repository } from '../../data/repository.ts';
import type { Storage } from '../../data/storage.ts';

export const regradeKey = (classId: string, assignmentId: string): string => classId + assignmentId;

export function currentIn({ current }: AssignmentRegrades): CurrentRegrade {
  if (current) return current;
  throw new SlipwayError('This assignment has no regrade under way.', 'not-found');
}

/** Each assignment's regrades, by `regradeKey`, and what the current one has found. */
export class RegradeStore {
  readonly regrades: Repository<AssignmentRegrades>;
  readonly #findings: Collection<Findings>;

  constructor(storage: Storage) {
    this.regrades = new Repository(storage, REGRADES);
    this.#findings = storage.collection(REGRADE_FINDINGS);
  }

  /** Does nothing if that regrade has been discarded. */
  async updateCurrent(key: string, regradeId: string, change: (current: CurrentRegrade) => void): Promise<void> {
    await this.regrades.update(key, ({ current }) => {
      if (current?.id === regradeId) change(current);
    });
  }

  /** By attempt. A crash may have left those of an earlier regrade, which do not count. */
  async findingsOf(key: string, regradeId: string, studentId: string): Promise<Findings['attempts']> {
    const stored = await this.#findings.read(key + studentId);
    return stored?.regradeId === regradeId ? stored.attempts : {};
  }

  async addFinding(
    key: string,
    regradeId: string,
    { studentId, attemptId }: { studentId: string; attemptId: string },
    finding: Finding,
  ): Promise<void> {
    await this.#findings.change(key + studentId, (stored) => ({
      regradeId,
      attempts: { ...(stored?.regradeId === regradeId ? stored.attempts : {}), [attemptId]: finding },
    }));
  }

  async removeFindings(key: string): Promise<void> {
    for (const other of await this.#findings.keys()) if (other.startsWith(key)) await this.#findings.remove(other);
  }
}

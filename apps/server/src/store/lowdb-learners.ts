import { join } from 'node:path';
import { learnerSchema, type Learner } from './learners.ts';
import { LowdbRepository } from './repository.ts';

export class LowdbLearners extends LowdbRepository<Learner> {
  constructor(dataDir: string) {
    super(join(dataDir, 'learners'), learnerSchema, 'to start this learner afresh');
  }
}

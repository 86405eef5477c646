import { basename } from 'node:path';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

// Vitest starts the largest files first, but these small ones take the longest, and would leave a core idle at the end.
const LONGEST = [
  'first-run',
  'package',
  'look',
  'lifetime',
  'containment',
  'faults',
  'authoring',
  'server',
  'probes',
  'explorer',
];

export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) => {
      const place = LONGEST.indexOf(basename(moduleId, '.test.ts'));
      return place < 0 ? LONGEST.length : place;
    };
    // Unit tests are the shortest, and fill the gaps.
    const isUnit = ({ project }: TestSpecification) => Number(project.name === 'unit');
    return (await super.sort(files)).sort((a, b) => isUnit(a) - isUnit(b) || rank(a) - rank(b));
  }
}

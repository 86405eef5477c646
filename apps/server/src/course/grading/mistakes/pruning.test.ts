import { expect, test } from 'vitest';
import { wasPruned } from './pruning.ts';

const events = (...lines) =>
  lines.map((line) => {
    const [type, action, id = ''] = line.split(' ');
    return { type, action, id, name: id, attributes: {}, timeMs: 0 };
  });

test.each([
  [true, ['volume destroy ledger', 'volume destroy other', 'volume prune']],
  [false, ['volume prune', 'volume destroy ledger']],
  [false, ['volume destroy ledger', 'container destroy web', 'volume prune']],
  [false, ['volume destroy ledger', 'image prune']],
  [false, ['volume destroy other', 'volume prune']],
])('a prune is blamed only for what it removed: %s after %j', (pruned, lines) => {
  expect(wasPruned(events(...lines), 'volume', 'ledger')).toBe(pruned);
});

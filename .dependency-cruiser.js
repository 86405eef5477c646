// The rules for imports. docs/architecture.md explains the folders, and `npm run lint` checks these.

const SERVER = '^apps/server/src';

// A folder of the server may import only from the rows below its own. The wiring is the files that are in no folder.
const LAYERS = [
  ['cli/'],
  ['[^/]+$'],
  ['http/'],
  ['operations/'],
  ['teaching/', 'authoring/'],
  ['learner/', 'accounts/'],
  ['course/', 'cluster/'],
  ['runtime/'],
  ['data/'],
  ['common/'],
];

const anyOf = (folders) => `${SERVER}/(${folders.join('|')})`;

const layerRules = LAYERS.flatMap((row, index) =>
  row.map((folder) => ({
    name: 'imports-point-down',
    severity: 'error',
    from: { path: anyOf([folder]) },
    to: { path: SERVER, pathNot: anyOf([folder, ...LAYERS.slice(index + 1).flat()]) },
  })),
);

export default {
  forbidden: [
    ...layerRules,
    { name: 'folder-has-no-layer', severity: 'error', from: {}, to: { path: SERVER, pathNot: anyOf(LAYERS.flat()) } },
    { name: 'no-cycle-between-folders', severity: 'error', scope: 'folder', from: {}, to: { circular: true } },
    {
      name: 'no-cycle-between-files',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    {
      name: 'apps-share-only-the-protocol',
      severity: 'error',
      from: { path: '^apps/([^/]+)/' },
      to: { path: '^apps/', pathNot: '^apps/($1|protocol)/' },
    },
  ],
  options: {
    // A unit test may build its subject from the parts of any folder.
    exclude: { path: '\\.test\\.ts$|node_modules|\\.svelte-kit|\\.generated' },
    // An import of a type counts too.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['types', 'import', 'default'] },
  },
};

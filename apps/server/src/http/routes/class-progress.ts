import { z } from 'zod';
import { classProgressSchema, progressScopeSchema, progressTableSchema } from '#protocol/class-progress';
import { toCsv } from '../../common/text/csv.ts';
import { classProgress, type ProgressSources } from '../../teaching/class-progress/class-progress.ts';
import { progressTable } from '../../teaching/class-progress/tables.ts';
import type { Classes } from '../../teaching/classes/classes.ts';
import { classFor } from '../access.ts';
import type { App } from '../route-types.ts';

interface Dependencies extends ProgressSources {
  classes: Classes;
}

// The page shows what is known by then, and asks again for the rest. A CSV file waits for all of it.
const SUMMARISE_MS = 2000;

const params = z.object({ classId: z.string() });
const csvQuery = progressScopeSchema.extend({
  table: progressTableSchema.default('overview'),
  delimiter: z.enum(['comma', 'semicolon']).default('comma'),
});

export function classProgressRoutes(app: App, dependencies: Dependencies): void {
  const { classes } = dependencies;

  app.get(
    '/api/teach/classes/:classId/progress',
    {
      schema: {
        summary: 'Who has not started or is behind, failed checks, mistakes and the time taken',
        params,
        querystring: progressScopeSchema,
        response: { 200: classProgressSchema },
      },
    },
    (request) => classProgress(classFor(request, classes).value, request.query, dependencies, SUMMARISE_MS),
  );

  app.get(
    '/api/teach/classes/:classId/progress.csv',
    { schema: { summary: 'One table of the progress, for a spreadsheet', params, querystring: csvQuery } },
    async (request, reply) => {
      const { table, delimiter, ...scope } = request.query;
      const progress = await classProgress(classFor(request, classes).value, scope, dependencies);
      return reply
        .type('text/csv; charset=utf-8')
        .header('content-disposition', `attachment; filename="progress-${table}.csv"`)
        .send(toCsv(progressTable(progress, table), delimiter));
    },
  );
}

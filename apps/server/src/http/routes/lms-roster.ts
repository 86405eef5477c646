import { z } from 'zod';
import { lmsRosterPageSchema, readLmsRosterSchema } from '#protocol/lms-roster';
import { SlipwayError } from '../../common/errors.ts';
import type { Classes } from '../../teaching/classes/classes.ts';
import type { LmsRosters } from '../../teaching/lti/lms-rosters.ts';
import { lmsRosterPage } from '../../teaching/lti/roster-page.ts';
import { classFor } from '../access.ts';
import type { App } from '../route-types.ts';

interface Dependencies {
  classes: Classes;
  lmsRosters: LmsRosters;
}

const path = '/api/teach/classes/:classId/lms-roster';
const params = z.object({ classId: z.string() });
const response = { 200: lmsRosterPageSchema };

export function lmsRosterRoutes(app: App, { classes, lmsRosters }: Dependencies): void {
  app.get(
    path,
    { schema: { summary: "When the LMS's list was read, what changed, and who has left", params, response } },
    (request) => lmsRosterPage(classFor(request, classes).value),
  );

  app.post(
    path,
    {
      schema: {
        summary: "Reads the LMS's list now. If that fails, the answer's `problem` says why",
        params,
        body: readLmsRosterSchema,
        response,
      },
    },
    async (request) => {
      const klass = classFor(request, classes);
      if (!klass.value.lms) throw new SlipwayError('This class does not come from an LMS.', 'conflict');
      if (klass.value.lmsRoster?.url === undefined) {
        throw new SlipwayError(
          "The LMS does not offer this course's list. Ask its admin to allow Names and Roles, and then open one of Slipway's links in the course.",
          'conflict',
        );
      }
      await lmsRosters.read(klass, request.body.mayRemove);
      return lmsRosterPage(klass.value);
    },
  );
}

import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Accounts } from '../accounts/accounts.ts';
import type { Seats } from '../classroom/seats.ts';
import type { Stores } from '../classroom/tenancy.ts';
import type { Course } from '../lessons/course.ts';
import type { Previews } from '../preview/previews.ts';
import type { SandboxSupply } from '../sandbox/supply.ts';
import type { Settings } from '../settings/schema.ts';
import type { Instance } from '../store/instance.ts';
import type { OpenSockets } from './sockets.ts';

/** What routes may call. */
export interface Services extends Stores {
  settings: Settings;
  instance: Instance;
  course: Course;
  accounts: Accounts;
  previews: Previews;
  sockets: OpenSockets;
  seats: Seats;
  supply: SandboxSupply;
  log: (message: string) => void;
}

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

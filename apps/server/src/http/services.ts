import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Seats } from '../classroom/seats.ts';
import type { Course } from '../lessons/course.ts';
import type { SandboxSupply } from '../sandbox/supply.ts';
import type { Settings } from '../settings/schema.ts';
import type { Instance } from '../store/instance.ts';
import type { LearnerRepository } from '../store/learners.ts';

/** What routes may call. */
export interface Services {
  settings: Settings;
  instance: Instance;
  course: Course;
  learners: LearnerRepository;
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

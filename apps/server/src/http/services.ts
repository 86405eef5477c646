import type {
  FastifyBaseLogger,
  FastifyInstance,
  FastifyReply,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Accounts } from '../accounts/accounts.ts';
import type { Gate } from '../accounts/gate.ts';
import type { Invitations } from '../accounts/invitations.ts';
import type { Sessions } from '../accounts/sessions.ts';
import type { SingleSignOn } from '../accounts/single-sign-on.ts';
import type { Classes } from '../assignments/classes.ts';
import type { Desk } from '../assignments/desk.ts';
import type { LessonPins } from '../assignments/lesson-pins.ts';
import type { WorkRecords } from '../assignments/records.ts';
import type { Seats } from '../classroom/seats.ts';
import type { Stores } from '../classroom/tenancy.ts';
import type { Cluster } from '../cluster/cluster.ts';
import type { Peers } from '../cluster/peers.ts';
import type { Course } from '../lessons/course.ts';
import type { ToolKeys } from '../lti/keys.ts';
import type { Log } from '../operations/log.ts';
import type { Metrics } from '../operations/metrics.ts';
import type { Overview } from '../operations/overview.ts';
import type { Previews } from '../preview/previews.ts';
import type { SandboxSupply } from '../sandbox/supply.ts';
import type { Settings } from '../settings/schema.ts';
import type { Instance } from '../store/instance.ts';
import type { Kept } from '../store/kept.ts';
import type { Site } from '../store/site.ts';
import type { Preparations } from '../workshops/preparations.ts';
import type { Workshops } from '../workshops/workshops.ts';
import type { OpenSockets } from './sockets.ts';

/** What routes may call. */
export interface Services extends Stores {
  settings: Settings;
  instance: Instance;
  peers: Peers;
  /** The same, where a database makes other servers possible. */
  cluster: Cluster | undefined;
  course: Course;
  accounts: Accounts;
  sessions: Sessions;
  site: Kept<Site>;
  invitations: Invitations;
  gate: Gate;
  signOn: SingleSignOn;
  workshops: Workshops;
  preparations: Preparations;
  classes: Classes;
  records: WorkRecords;
  pins: LessonPins;
  desk: Desk;
  toolKeys: ToolKeys;
  previews: Previews;
  sockets: OpenSockets;
  seats: Seats;
  supply: SandboxSupply;
  metrics: Metrics;
  overview: Overview;
  log: Log;
}

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

/** Answers with no content, once `work` has succeeded. */
export async function done(reply: FastifyReply, work?: Promise<unknown>): Promise<FastifyReply> {
  await work;
  return reply.code(204).send();
}

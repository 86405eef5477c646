import type { Socket } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { SingleSignOn } from '../accounts/single-sign-on.ts';
import type { Cluster } from '../cluster/cluster.ts';
import { forwardRequest, forwardUpgrade } from '../cluster/forward.ts';
import { CALLS_PATH, PEER_HEADER } from '../cluster/servers.ts';
import { SlipwayError } from '../common/errors.ts';
import type { OpenAttempts } from '../teaching/attempts/open-attempts.ts';
import type { Workshops } from '../teaching/workshops/workshops.ts';
import type { App } from './route-types.ts';
import { SIGN_ON_CALLBACK } from './routes/sign-on.ts';

interface Dependencies {
  workshops: Workshops;
  signOn: SingleSignOn;
  openAttempts: OpenAttempts;
}

// With several servers, any of them takes any request, and passes it on to the one that holds what it is about.

/** What the first server saw of the client. It is believed only beside the peers' token. */
const CLIENT_HEADER = 'x-slipway-client';
const clientSchema = z.object({ ip: z.string(), protocol: z.string(), host: z.string(), hops: z.number() });
// A learner's home can move while their request is on its way there.
const MAX_HOPS = 3;
// The news of a thousand learners is a fraction of this.
const MAX_CALL_BYTES = 32 * 1024 * 1024;

function clientOf({ raw }: FastifyRequest, { servers }: Cluster): z.infer<typeof clientSchema> | undefined {
  const header = raw.headers[CLIENT_HEADER];
  if (typeof header !== 'string' || !servers.isAuthentic(raw)) return undefined;
  return clientSchema.parse(JSON.parse(Buffer.from(header, 'base64').toString()));
}

/** Makes a request that a peer has passed on look as it did there. This comes before anything reads its address. */
export function trustForwardedRequests(app: App, cluster: Cluster): void {
  app.addHook('onRequest', (request, _reply, done) => {
    const client = clientOf(request, cluster);
    for (const name of client ? (['ip', 'protocol', 'host'] as const) : [])
      Object.defineProperty(request, name, { value: client?.[name] });
    done();
  });
}

/** Whose home must answer. Any server can, if that is nobody. */
async function subjectOf(request: FastifyRequest, { workshops, signOn }: Dependencies): Promise<string | undefined> {
  const { learnerId, routeOptions } = request;
  const { workshopId = '', memberId } = request.params as Partial<Record<string, string>>;
  if (memberId !== undefined)
    return workshops.find(workshopId)?.members.find(({ id }) => id === memberId)?.learnerId ?? learnerId;
  if (routeOptions.url === '/api/room/terminal')
    return workshops.membershipOf(learnerId)?.room.showing?.learnerId ?? learnerId;
  if (routeOptions.url === SIGN_ON_CALLBACK)
    return signOn.guestOf(String((request.query as { state?: unknown }).state));
  return learnerId || undefined;
}

function forward(request: FastifyRequest, reply: FastifyReply, peer: Socket, cluster: Cluster): void {
  const { ip, protocol, host, raw } = request;
  const hops = (clientOf(request, cluster)?.hops ?? 0) + 1;
  if (hops > MAX_HOPS) {
    peer.destroy();
    throw new SlipwayError("Slipway's servers are passing this request in a circle. Check each one's --peer-url.");
  }
  const client = Buffer.from(JSON.stringify({ ip, protocol, host, hops })).toString('base64');
  const added = { [PEER_HEADER]: cluster.servers.token, [CLIENT_HEADER]: client };
  reply.hijack();
  if (request.ws) forwardUpgrade(raw, raw.socket, peer, added);
  else forwardRequest(raw, reply.raw, peer, added);
}

/** This comes after the requester is known, and before anything looks for their seat. */
export function routeToHomes(app: App, dependencies: Dependencies, cluster: Cluster): void {
  app.addHook('onRequest', async (request, reply) => {
    const route = request.routeOptions.url ?? '';
    if (!/^\/(api|lti|sso)\//.test(route)) return;
    await cluster.catchUp();
    const subject = await subjectOf(request, dependencies);
    if (subject === undefined) return;

    for (let home; (home = await cluster.homes.find(subject)) !== cluster.id;) {
      const peer = await cluster.servers.dial(home);
      if (!peer) continue;
      forward(request, reply, peer, cluster);
      return;
    }
    if (!request.raw.socket.destroyed)
      (request.ws ? request.raw.socket : reply.raw).once('close', cluster.homes.use(subject));
    // They may have been given a place whose attempts another server has.
    if (/^\/api\/(attempts|assignments)/.test(route)) await dependencies.openAttempts.loadFor(subject);
  });

  app.post(
    `${CALLS_PATH}/:name`,
    {
      config: { public: true },
      bodyLimit: MAX_CALL_BYTES,
      schema: { params: z.object({ name: z.string() }), body: z.object({ input: z.unknown().optional() }) },
      onRequest: (request, _reply, done) => {
        done(
          cluster.servers.isAuthentic(request.raw)
            ? undefined
            : new SlipwayError("This is for Slipway's own servers.", 'forbidden'),
        );
      },
    },
    async ({ params, body }) => ({ output: await cluster.answer(params.name, body.input) }),
  );
}

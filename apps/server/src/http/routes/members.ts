import type { WebSocket } from '@fastify/websocket';
import { z } from 'zod';
import type { Asker } from '../../accounts/accounts.ts';
import type { Watcher } from '../../classroom/oversight.ts';
import type { Workbench } from '../../classroom/workbench.ts';
import { SlipwayError } from '../../errors.ts';
import { containerDetailsSchema, imageLayersSchema } from '../../wire/engine-map.ts';
import type { Watched } from '../../wire/watch.ts';
import { readmit, removeMember, sandboxOf } from '../../workshops/conduct.ts';
import { roomFor } from '../access.ts';
import { done, type App, type Services } from '../services.ts';
import { changedValueSender, whileOpen } from '../sockets.ts';
import { relay, terminalNumber } from '../terminal-relay.ts';
import { containerDetails, engineId, imageLayers } from './inspector.ts';
import { workshopParams } from './workshops.ts';

const params = workshopParams.extend({ memberId: z.string() });
type Request = Asker & { params: z.infer<typeof params> };

const watcherOf = ({ learnerId, session }: Asker): Watcher => ({ learnerId, name: session?.name ?? '' });

function watchedState(workbench: Workbench | undefined, watcherId: string): Watched {
  if (!workbench) return { sandbox: null };
  const { id, lesson, terminalNumbers: terminals, grading, view, oversight } = workbench;
  return {
    sandbox: {
      id,
      lessonId: lesson?.id ?? null,
      terminals,
      grading,
      view: view.view,
      typing: oversight.typingFor(watcherId),
    },
  };
}

/** What an instructor does with one learner of a workshop. */
export function memberRoutes(app: App, services: Services): void {
  const base = '/api/teach/workshops/:workshopId/members/:memberId';
  const sandboxFor = (request: Request): ReturnType<typeof sandboxOf> =>
    sandboxOf(roomFor(request, services), request.params.memberId);

  /** Nothing of a sandbox can be read without its learner being told. */
  function watched(request: Request): Workbench {
    const { workbench } = sandboxFor(request).tenancy;
    if (workbench.oversight.watches(request.learnerId)) return workbench;
    throw new SlipwayError('Watch this learner first.', 'conflict');
  }

  /** Tells the learner of the watcher, and ends the watching with the sandbox or the learner's place in the room. */
  function watch(socket: WebSocket, request: Request): Workbench | undefined {
    const room = roomFor(request, services);
    const current = (): Workbench | undefined => room.seatOf(request.params.memberId)?.workbench;
    const workbench = current();
    services.sockets.admit(request.learnerId, socket);
    if (workbench) socket.on('close', workbench.oversight.watch(watcherOf(request)));
    const endIfStale = (): void => {
      if (current() !== workbench) socket.terminate();
    };
    for (const event of ['access', 'change'] as const) whileOpen(socket, room, event, endIfStale);
    return workbench;
  }

  app.get(
    `${base}/watch`,
    { websocket: true, schema: { summary: "Sends the learner's engine map and checks, and tells them so", params } },
    (socket, request) => {
      const workbench = watch(socket, request);
      const send = changedValueSender(socket, () => watchedState(workbench, request.learnerId));
      if (workbench) socket.on('close', workbench.view.watch(send));
      whileOpen(socket, roomFor(request, services), 'change', send);
    },
  );

  app.get(
    `${base}/terminals/:number`,
    {
      websocket: true,
      schema: {
        summary: "The learner's terminal. Keys count only with their consent",
        params: params.extend({ number: terminalNumber }),
      },
    },
    (socket, request) => {
      const workbench = watch(socket, request);
      const terminal = workbench?.findTerminal(request.params.number);
      if (!workbench || !terminal) throw new SlipwayError('This learner has no such terminal open.', 'not-found');
      const onKeys = (keys: Buffer): void => {
        if (workbench.oversight.typingFor(request.learnerId) === 'allowed') workbench.type(terminal, keys);
      };
      relay(socket, terminal, { onlooker: true, onKeys });
    },
  );

  const thing = params.extend({ id: engineId });
  app.get(
    `${base}/containers/:id`,
    { schema: { summary: "A watched learner's container", params: thing, response: { 200: containerDetailsSchema } } },
    (request) => containerDetails(watched(request), request.params.id),
  );

  app.get(
    `${base}/images/:id/layers`,
    {
      schema: {
        summary: "The layers of a watched learner's image",
        params: thing,
        response: { 200: imageLayersSchema },
      },
    },
    (request) => imageLayers(watched(request), request.params.id),
  );

  app.put(
    `${base}/typing`,
    {
      schema: {
        summary: 'Asks the learner for leave to type, or gives it back',
        params,
        body: z.strictObject({ wanted: z.boolean() }),
      },
    },
    (request, reply) => {
      const { oversight } = watched(request);
      if (request.body.wanted) oversight.askToType(watcherOf(request));
      else oversight.answer(false);
      return done(reply);
    },
  );

  app.post(
    `${base}/reset`,
    { schema: { summary: 'Gives the learner a fresh sandbox, with their files', params } },
    (request, reply) => {
      const { seat, tenancy } = sandboxFor(request);
      const { lessonId } = tenancy.state;
      seat.open(lessonId === null ? undefined : services.course.get(lessonId), { replace: true, freshFiles: false });
      return done(reply);
    },
  );

  app.post(
    `${base}/extend`,
    { schema: { summary: "Puts off the end of the learner's sandbox", params } },
    (request, reply) => {
      const { tenancy } = sandboxFor(request);
      if (!tenancy.state.extendable)
        throw new SlipwayError('This sandbox has reached the longest life that the server allows.', 'conflict');
      return done(reply, tenancy.extend());
    },
  );

  app.delete(
    `${base}/help`,
    { schema: { summary: 'Takes the learner off the help queue', params } },
    (request, reply) =>
      done(
        reply,
        roomFor(request, services).changeMember(request.params.memberId, (member) => delete member.help),
      ),
  );

  app.get(
    `${base}/rejoin-code`,
    {
      schema: {
        summary: 'The code with which the learner rejoins',
        params,
        response: { 200: z.object({ code: z.string().nullable() }) },
      },
    },
    (request) => ({ code: roomFor(request, services).member(request.params.memberId).rejoinCode }),
  );

  app.post(`${base}/readmit`, { schema: { summary: 'Lets a removed learner join again', params } }, (request, reply) =>
    done(reply, readmit(roomFor(request, services), request.params.memberId)),
  );

  app.delete(base, { schema: { summary: 'Removes the learner, and ends their sandbox', params } }, (request, reply) =>
    done(reply, removeMember(roomFor(request, services), request.params.memberId)),
  );
}

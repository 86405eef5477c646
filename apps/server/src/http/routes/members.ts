import type { WebSocket } from '@fastify/websocket';
import { z } from 'zod';
import { containerDetailsSchema, imageLayersSchema } from '#protocol/engine-map';
import type { Watched } from '#protocol/watch';
import type { Requester } from '../../accounts/accounts.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Watcher } from '../../learner/workbench/watchers.ts';
import type { Workbench } from '../../learner/workbench/workbench.ts';
import { readmit, removeMember, sandboxOf } from '../../teaching/workshops/instructor-actions.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { roomFor } from '../access.ts';
import { done, type App } from '../route-types.ts';
import { changedValueSender, whileOpen } from '../sockets.ts';
import type { OpenSockets } from '../sockets.ts';
import { relay, terminalNumber } from '../terminal-relay.ts';
import { containerDetails, engineId, imageLayers } from './inspector.ts';
import { machineQuery } from './machines.ts';
import { workshopParams } from './workshops.ts';

interface Dependencies {
  course: Course;
  workshops: Workshops;
  sockets: OpenSockets;
}

const params = workshopParams.extend({ memberId: z.string() });
const helping = { staff: 'assistant' } as const;
type Request = Requester & { params: z.infer<typeof params> };

const watcherOf = ({ learnerId, session }: Requester): Watcher => ({ learnerId, name: session?.name ?? '' });

function watchedState(workbench: Workbench | undefined, watcherId: string): Watched {
  if (!workbench) return { sandbox: null };
  const { id, lesson, terminalNumbers: terminals, grading, machines, watchers } = workbench;
  return {
    sandbox: {
      id,
      lessonId: lesson?.id ?? null,
      terminals,
      grading,
      view: machines.numbered(1).view.view,
      machines: machines.all.map(({ machine: { number, name }, view }) => ({
        number,
        name,
        view: number === 1 ? undefined : view.view,
      })),
      typing: watchers.typingFor(watcherId),
    },
  };
}

/** What an instructor does with one learner of a workshop. */
export function memberRoutes(app: App, { course, workshops, sockets }: Dependencies): void {
  const base = '/api/teach/workshops/:workshopId/members/:memberId';
  const sandboxFor = (request: Request): ReturnType<typeof sandboxOf> =>
    sandboxOf(roomFor(request, workshops), request.params.memberId);

  /** Nothing of a sandbox can be read without its learner being told. */
  function watched(request: Request): Workbench {
    const { workbench } = sandboxFor(request).learnerSandbox;
    if (workbench.watchers.watches(request.learnerId)) return workbench;
    throw new SlipwayError('Watch this learner first.', 'conflict');
  }

  /** Tells the learner of the watcher, and ends the watching with the sandbox or the learner's place in the room. */
  function watch(socket: WebSocket, request: Request): Workbench | undefined {
    const room = roomFor(request, workshops);
    const current = (): Workbench | undefined => room.seatOf(request.params.memberId)?.workbench;
    const workbench = current();
    sockets.admit(request.learnerId, socket);
    if (workbench) socket.on('close', workbench.watchers.watch(watcherOf(request)));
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
      if (workbench) socket.on('close', workbench.machines.watchViews(send));
      whileOpen(socket, roomFor(request, workshops), 'change', send);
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
        if (workbench.watchers.typingFor(request.learnerId) === 'allowed') workbench.type(terminal, keys);
      };
      relay(socket, terminal, { onlooker: true, onKeys });
    },
  );

  const thing = params.extend({ id: engineId });
  app.get(
    `${base}/containers/:id`,
    {
      schema: {
        summary: "A watched learner's container",
        params: thing,
        querystring: machineQuery,
        response: { 200: containerDetailsSchema },
      },
    },
    (request) => containerDetails(watched(request), request.params.id, request.query.machine),
  );

  app.get(
    `${base}/images/:id/layers`,
    {
      schema: {
        summary: "The layers of a watched learner's image",
        params: thing,
        querystring: machineQuery,
        response: { 200: imageLayersSchema },
      },
    },
    (request) => imageLayers(watched(request), request.params.id, request.query.machine),
  );

  app.put(
    `${base}/typing`,
    {
      config: helping,
      schema: {
        summary: 'Asks the learner for permission to type, or gives it back',
        params,
        body: z.strictObject({ wanted: z.boolean() }),
      },
    },
    (request, reply) => {
      const { watchers } = watched(request);
      if (request.body.wanted) watchers.askToType(watcherOf(request));
      else watchers.answer(false);
      return done(reply);
    },
  );

  app.post(
    `${base}/reset`,
    { config: helping, schema: { summary: 'Gives the learner a fresh sandbox, with their files', params } },
    (request, reply) => {
      const { seat, learnerSandbox } = sandboxFor(request);
      const { lessonId } = learnerSandbox.state;
      seat.open(lessonId === null ? undefined : course.get(lessonId), { replace: true, freshFiles: false });
      return done(reply);
    },
  );

  app.post(
    `${base}/extend`,
    { config: helping, schema: { summary: "Puts off the end of the learner's sandbox", params } },
    (request, reply) => {
      const { learnerSandbox } = sandboxFor(request);
      if (!learnerSandbox.state.extendable)
        throw new SlipwayError('This sandbox has reached the longest life that the server allows.', 'conflict');
      return done(reply, learnerSandbox.extend());
    },
  );

  app.delete(
    `${base}/help`,
    { config: helping, schema: { summary: 'Takes the learner off the help queue', params } },
    (request, reply) =>
      done(
        reply,
        roomFor(request, workshops).changeMember(request.params.memberId, (member) => delete member.help),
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
    (request) => ({ code: roomFor(request, workshops).member(request.params.memberId).rejoinCode }),
  );

  app.post(`${base}/readmit`, { schema: { summary: 'Lets a removed learner join again', params } }, (request, reply) =>
    done(reply, readmit(roomFor(request, workshops), request.params.memberId)),
  );

  app.delete(base, { schema: { summary: 'Removes the learner, and ends their sandbox', params } }, (request, reply) =>
    done(reply, removeMember(roomFor(request, workshops), request.params.memberId)),
  );
}

import type { WebSocket } from '@fastify/websocket';
import { z } from 'zod';
import { containerDetailsSchema, imageLayersSchema } from '#protocol/engine-map';
import { fileContentSchema, fileListSchema } from '#protocol/files';
import type { Watched } from '#protocol/watch';
import type { Requester } from '../../accounts/accounts.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Watcher } from '../../learner/workbench/watchers.ts';
import type { Workbench } from '../../learner/workbench/workbench.ts';
import { listFiles, openFile } from '../../runtime/workspace/files.ts';
import { sandboxOf } from '../../teaching/workshops/instructor-actions.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { roomFor, teaches } from '../access.ts';
import { done, type App } from '../route-types.ts';
import { changedValueSender, whileOpen, type OpenSockets } from '../sockets.ts';
import { relay, terminalNumber } from '../terminal-relay.ts';
import { containerDetails, engineId, imageLayers } from './inspector.ts';
import { machineQuery } from './machines.ts';
import { memberParams as params, type MemberRequest } from './members.ts';
import { FOR_ASSISTANTS } from './workshops.ts';

interface Dependencies {
  workshops: Workshops;
  sockets: OpenSockets;
}

const watcherOf = ({ learnerId, session }: Requester): Watcher => ({ learnerId, name: session?.name ?? '' });

function watchedState(workbench: Workbench | undefined, watcherId: string): Watched {
  if (!workbench) return { sandbox: null };
  const { id, lesson, terminalNumbers: terminals, grading, machines, watchers, failedCommands } = workbench;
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
      failedCommands: failedCommands.recent,
      typing: watchers.typingFor(watcherId),
      others: watchers.besides(watcherId),
    },
  };
}

/** Looking into the sandbox of one learner of a workshop. */
export function watchRoutes(app: App, { workshops, sockets }: Dependencies): void {
  const base = '/api/teach/workshops/:workshopId/members/:memberId';

  /** Nothing of a sandbox can be read without its learner being told. */
  function watched(request: MemberRequest): Workbench {
    const { workbench } = sandboxOf(roomFor(request, workshops), request.params.memberId).learnerSandbox;
    if (workbench.watchers.watches(request.learnerId)) return workbench;
    throw new SlipwayError('Watch this learner first.', 'conflict');
  }

  /** Tells the learner of the watcher. The watching ends with the sandbox, or with either's place in the workshop. */
  function watch(socket: WebSocket, request: MemberRequest): Workbench | undefined {
    const room = roomFor(request, workshops);
    const { memberId } = request.params;
    const current = (): Workbench | undefined =>
      room.members.some(({ id }) => id === memberId) ? room.seatOf(memberId)?.workbench : undefined;
    const workbench = current();
    sockets.admit(request.learnerId, socket);
    if (workbench) socket.on('close', workbench.watchers.watch(watcherOf(request)));
    const endIfStale = (): void => {
      if (current() !== workbench || !teaches(request, room.workshop)) socket.terminate();
    };
    for (const event of ['access', 'change'] as const) whileOpen(socket, room, event, endIfStale);
    return workbench;
  }

  app.get(
    `${base}/watch`,
    {
      websocket: true,
      schema: { summary: "Sends the learner's engine map, checks and failed commands, and tells them so", params },
    },
    (socket, request) => {
      const workbench = watch(socket, request);
      const send = changedValueSender(socket, () => watchedState(workbench, request.learnerId));
      if (workbench) socket.on('close', workbench.machines.watchViews(send));
      whileOpen(socket, roomFor(request, workshops), 'change', send);
    },
  );

  app.get(
    `${base}/files`,
    { schema: { summary: "Lists a watched learner's workspace", params, response: { 200: fileListSchema } } },
    (request) => listFiles(watched(request).subject.sandbox),
  );

  app.get(
    `${base}/file`,
    {
      schema: {
        summary: "Reads a watched learner's file",
        params,
        querystring: z.object({ path: z.string().min(1).max(1024) }),
        response: { 200: fileContentSchema },
      },
    },
    (request) => openFile(watched(request).subject.sandbox, request.query.path),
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
      config: FOR_ASSISTANTS,
      schema: {
        summary: 'Asks the learner for permission to type, or gives it back',
        params,
        body: z.strictObject({ wanted: z.boolean() }),
      },
    },
    (request, reply) => {
      const { watchers } = watched(request);
      if (request.body.wanted) watchers.askToType(watcherOf(request));
      else watchers.stopTyping(request.learnerId);
      return done(reply);
    },
  );
}

import type { IncomingMessage } from 'node:http';
import type { WebSocket } from '@fastify/websocket';
import type { SessionState } from '../accounts/sessions.ts';
import type { Sessions } from '../accounts/sessions.ts';
import type { Seats } from '../learner/seat/seats.ts';
import { SESSION_EXPIRED } from './identity.ts';
import type { App } from './route-types.ts';
import { closeWithReason } from './sockets.ts';

interface Dependencies {
  sessions: Sessions;
  seats: Seats;
}

// Timers stand still while a laptop sleeps, so the clock is read at least this often.
const MAX_WAIT_MS = 60_000;

type ActiveSession = Extract<SessionState, { kind: 'active' }>;

function followSession(socket: WebSocket, first: ActiveSession, { sessions, seats }: Dependencies): void {
  const { key, token, learnerId } = first.session;
  let state = first;
  let timer: NodeJS.Timeout | undefined;

  function take(next: SessionState): void {
    if (socket.readyState !== socket.OPEN) return;
    clearTimeout(timer);
    if (next.kind === 'active') {
      state = next;
      timer = setTimeout(check, Math.min(state.expiresAt - Date.now(), MAX_WAIT_MS));
    } else if (next.kind === 'expired') {
      closeWithReason(socket, SESSION_EXPIRED);
      seats.find(learnerId)?.workbench?.closePreviews();
    } else {
      socket.terminate();
    }
  }

  function check(): void {
    if (Date.now() < state.expiresAt) take(state);
    // The session may have been used elsewhere. If the store cannot say, the page connects again when it can.
    else sessions.find(key, token).then(take, socket.terminate.bind(socket));
  }

  // Only keys are sent as binary frames. A page sends acknowledgements with nobody there.
  socket.on('message', (_frame, isBinary) => {
    if (isBinary && Date.now() >= state.storeUseAt) void sessions.use(state).then(take);
  });
  socket.on('close', () => {
    clearTimeout(timer);
  });
  take(first);
}

/** Closes each socket of an account when its session expires, and counts typing as use of that session. */
export function tieSocketsToSessions(app: App, dependencies: Dependencies): void {
  const opening = new WeakMap<IncomingMessage, ActiveSession>();
  app.addHook('onRequest', ({ ws, raw, sessionState }, _reply, done) => {
    if (ws && sessionState?.kind === 'active') opening.set(raw, sessionState);
    done();
  });
  app.websocketServer.on('connection', (socket, request) => {
    const state = opening.get(request);
    if (state) followSession(socket, state, dependencies);
  });
}

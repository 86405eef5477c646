import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { code, codeList, notDone, PASS } from '../outcome.ts';

export const eventCheck = defineCheck({
  kind: 'event',
  fields: {
    type: z.enum(['container', 'image', 'volume', 'network']).default('container'),
    name: z.string().min(1).optional().describe('Without it, any one thing of that type will do.'),
    actions: z
      .array(z.string().min(1))
      .min(1)
      .describe('As `docker events` names them, in this order. Others may come between.'),
  },
  run({ type, name, actions }, { engine }) {
    const histories = new Map<string, string[]>();
    for (const event of engine.events) {
      if (event.type !== type || (name && event.name !== name && event.name !== `${name}:latest`)) continue;
      const key = name ?? event.id;
      const history = histories.get(key) ?? [];
      // An exec's action carries its command: "exec_start: sh".
      history.push(event.action.startsWith('exec_') ? event.action.replace(/:.*/s, '') : event.action);
      histories.set(key, history);
    }

    const stepsDone = (history: string[]): number =>
      history.reduce((done, action) => done + Number(action === actions[done]), 0);
    const done = Math.max(0, ...[...histories.values()].map(stepsDone));
    const next = actions[done];
    if (next === undefined) return Promise.resolve(PASS);
    const found =
      done === 0
        ? `there has been no ${code(next)}`
        : `there has been no ${code(next)} after ${codeList(actions.slice(0, done))}`;
    return Promise.resolve(notDone(`the events ${codeList(actions)} for ${name ? code(name) : `one ${type}`}`, found));
  },
});

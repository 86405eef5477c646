import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { noSuchContainer } from '../mistakes/containers.ts';
import { code, codeList, notDone, PASS } from '../outcome.ts';

export const eventCheck = defineCheck({
  kind: 'event',
  fields: {
    type: z.enum(['container', 'image', 'volume', 'network']).default('container'),
    name: z.string().min(1).optional().describe('Without it, any one thing of that type will do.'),
    current: z.boolean().default(false).describe('Only the container that has this name now counts.'),
    actions: z
      .array(z.string().min(1))
      .min(1)
      .describe('As `docker events` names them, in this order. Others may come between.'),
  },
  objection: ({ type, name, current }) =>
    current && !(name && type === 'container') ? "`current` needs a container's `name`" : undefined,
  async run({ type, name, current, actions }, inspection) {
    const container = current ? await inspection.container(name ?? '') : undefined;
    if (current && !container) return noSuchContainer(inspection, name ?? '');
    const histories = new Map<string, string[]>();
    for (const event of inspection.engine.events) {
      const meant = container ? event.id === container.Id : !name || [name, `${name}:latest`].includes(event.name);
      if (event.type !== type || !meant) continue;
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
    if (next === undefined) return PASS;
    const found =
      done === 0
        ? `there has been no ${code(next)}`
        : `there has been no ${code(next)} after ${codeList(actions.slice(0, done))}`;
    return notDone(
      `the ${actions.length > 1 ? 'events' : 'event'} ${codeList(actions)} for ${name ? code(name) : `one ${type}`}`,
      found,
    );
  },
});

import { z } from 'zod';
import { machineNameSchema } from '#protocol/machine-names';
import { defineCheck } from '../check.ts';
import { code, codeList, fail, notDone, notYet, PASS } from '../outcome.ts';
import { listNodes, noManager } from '../probes/swarm.ts';

export const nodeCheck = defineCheck({
  kind: 'node',
  fields: {
    name: machineNameSchema.describe('Its host name. The check itself must run on a manager.'),
    exists: z.boolean().default(true),
    role: z.enum(['manager', 'worker']).optional(),
    status: z.enum(['ready', 'down']).default('ready'),
    availability: z.enum(['active', 'pause', 'drain']).optional(),
  },
  async run({ name, exists, role, status, availability }, inspection) {
    const listed = `the swarm to list ${exists ? 'a' : 'no'} node named ${code(name)}`;
    const nodes = await listNodes(inspection);
    if (!nodes) return noManager(inspection, listed);
    const named = nodes.filter(({ Description }) => Description.Hostname === name);
    // A machine that has left and joined again is listed twice.
    const node = named.find(({ Status }) => Status.State === status) ?? named[0];
    if (!exists)
      return node ? notDone(listed, `it lists a ${code(node.Spec.Role)} that is ${code(node.Status.State)}`) : PASS;
    if (!node)
      return notDone(listed, `it lists ${codeList(nodes.map(({ Description }) => Description.Hostname).sort())}`);

    if (node.Status.State !== status)
      return notYet(`${code(name)} to be ${status}`, `it is ${code(node.Status.State)}`);
    if (role && node.Spec.Role !== role)
      return notDone(`${code(name)} to be a ${role}`, `it is a ${code(node.Spec.Role)}`);
    if (availability && node.Spec.Availability !== availability)
      return fail(
        `the availability of ${code(name)} to be ${code(availability)}`,
        `it is ${code(node.Spec.Availability)}`,
      );
    return PASS;
  },
});

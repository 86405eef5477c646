import { z } from 'zod';
import { codeOf } from '../../errors.ts';
import { defineCheck } from '../check.ts';
import { nameOf, type Inspection } from '../inspection.ts';
import { code, codeList, fail, PASS, type Mistake } from '../outcome.ts';
import { fetchPage, type Page } from '../probes/http.ts';
import { bindingsOf, listenersOf } from '../probes/network.ts';

const failures: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was closed with no answer',
  ELIMIT: 'no answer came in time',
};

export const httpCheck = defineCheck({
  kind: 'http',
  fields: {
    url: z.url({ protocol: /^http$/ }).describe("Fetched from the sandbox, as the learner's `curl` would."),
    status: z.int().default(200),
    contains: z.string().optional().describe('Text that the body must hold.'),
    headers: z.record(z.string(), z.string()).default({}).describe('Text that each of these headers must hold.'),
  },
  async run({ url, status, contains, headers }, inspection) {
    const address = new URL(url);
    let page: Page;
    try {
      page = await fetchPage(inspection.sandbox, address);
    } catch (error) {
      const reason = codeOf(error) ?? '';
      const found = reason.startsWith('HPE_') ? 'what answered does not speak HTTP' : failures[reason];
      if (!found) throw error;
      return fail(`a page at ${code(url)}`, found, await whySilent(inspection, Number(address.port || 80)));
    }

    if (page.status !== status)
      return fail(`${code(url)} to answer with status ${String(status)}`, `it answered ${String(page.status)}`);
    for (const [name, text] of Object.entries(headers)) {
      const value = String(page.headers[name.toLowerCase()] ?? '');
      if (!value.includes(text))
        return fail(
          `the ${code(name)} header to hold ${code(text)}`,
          value ? `it is ${code(value)}` : 'there is no such header',
        );
    }
    if (contains && !page.body.includes(contains)) {
      return fail(
        `the page to hold ${code(contains)}`,
        page.body ? `it reads ${code(page.body.trim())}` : 'it is empty',
      );
    }
    return PASS;
  },
});

/** Follows a published port into its container, to see what listens there. */
async function whySilent(inspection: Inspection, hostPort: number): Promise<Mistake | undefined> {
  const publisher = (await inspection.containers()).find(({ Ports }) =>
    Ports.some(({ PublicPort }) => PublicPort === hostPort),
  );
  const container = publisher && (await inspection.containerById(publisher.Id));
  const port = container && bindingsOf(container).find((binding) => binding.hostPort === hostPort)?.containerPort;
  if (!container || !port) return undefined;

  const name = code(nameOf(container));
  const listeners = await listenersOf(inspection.sandbox, container.State.Pid);
  const listener = listeners.find((candidate) => candidate.port === port);
  if (listener) {
    const advice = `The server in ${name} listens only on the container's own loopback address. Make it listen on \`0.0.0.0\`.`;
    return listener.loopbackOnly ? { id: 'listens-on-loopback', advice } : undefined;
  }
  if (listeners.length === 0) {
    return {
      id: 'nothing-listening',
      advice: `Nothing in ${name} listens on any port. A command after the image name replaces the one that starts the server.`,
    };
  }
  return {
    id: 'wrong-container-port',
    advice: `The port leads to ${code(port)} in ${name}, but its server listens on ${codeList(listeners.map((other) => other.port))}. That is the number to put after the colon.`,
  };
}

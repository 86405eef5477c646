import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { complaintIn, quotedLine } from '../excerpt.ts';
import { containerSchema, textMapSchema } from '../fields.ts';
import type { Container, Inspection } from '../inspection.ts';
import { servicesIn, withUnappliedChange } from '../mistakes/compose-changes.ts';
import { runningContainer } from '../mistakes/not-running.ts';
import { describePorts, publisherOf, whyContainerIsSilent, whyPortIsSilent } from '../mistakes/ports.ts';
import { explainStatus } from '../mistakes/responses.ts';
import { whyNotPublished } from '../mistakes/unpublished.ts';
import { code, fail, notDone, notYet, type Failure } from '../outcome.ts';
import { describeSilence, fetchPage, type Page } from '../probes/http.ts';
import { readLogs } from '../probes/logs.ts';
import { networksOf } from '../probes/network.ts';
import { judgeText, textFields } from '../text.ts';

export const httpCheck = defineCheck({
  kind: 'http',
  fields: {
    url: z.url({ protocol: /^http$/ }).describe("Fetched from the sandbox, as the learner's `curl` would."),
    container: containerSchema.optional().describe("Go to this container's own address in place of the URL's host."),
    post: z.string().optional().describe('Send this body with POST, which makes it a behaviour check.'),
    patient: z.boolean().default(false).describe('The text may take some seconds to appear.'),
    status: z.int().default(200),
    headers: textMapSchema.describe('Text that each of these headers must hold.'),
    ...textFields,
  },
  watches: ({ post, container }) => (post === undefined ? undefined : container ? [{ container }] : ['wiring']),
  about: ({ container }) => [container],
  async run({ url, container: name, post, patient, status, headers, ...text }, inspection) {
    const address = new URL(url);
    const port = Number(address.port || 80);
    const target = name === undefined ? undefined : await runningContainer(inspection, name);
    if (target && 'passed' in target) return target;
    if (target) address.hostname = [...(await networksOf(inspection, target)).values()].find(Boolean) ?? 'localhost';
    const place =
      name === undefined
        ? code(url)
        : `${code(address.pathname + address.search)} on port ${String(port)} of ${code(name)}`;

    // With no container named, any service of a Compose project may be the one that should answer.
    const orUnapplied = async (failure: Failure): Promise<Failure> =>
      target ? failure : withUnappliedChange(failure, await servicesIn(inspection), inspection);

    let page: Page;
    try {
      page = await fetchPage(inspection.sandbox, address, post === undefined ? {} : { method: 'POST', body: post });
    } catch (error) {
      return orUnapplied(await silence(`a page at ${place}`, describeSilence(error), target, port, inspection));
    }

    if (page.status !== status) {
      const server = target ?? (await publisherOf(inspection, port));
      const failure = fail(`${place} to answer with status ${String(status)}`, `it answered ${String(page.status)}`);
      // What stands behind a proxy may still be starting.
      return orUnapplied({
        ...failure,
        ...(await explainStatus(page, server, inspection)),
        pending: page.status >= 500,
      });
    }
    for (const [header, wanted] of Object.entries(headers)) {
      const value = String(page.headers[header.toLowerCase()] ?? '');
      if (!value.includes(wanted))
        return fail(
          `the ${code(header)} header to hold ${code(wanted)}`,
          value ? `it is ${code(value)}` : 'there is no such header',
        );
    }
    const outcome = judgeText(text, `the page at ${place}`, page.body);
    return outcome.passed ? outcome : { ...outcome, pending: patient };
  },
});

async function silence(
  expected: string,
  found: string,
  target: Container | undefined,
  port: number,
  inspection: Inspection,
): Promise<Failure> {
  const server = target ?? (await publisherOf(inspection, port));
  if (!server) return { ...notDone(expected, found), ...(await whyNotPublished(inspection, port)) };
  const mistake = await (target ? whyContainerIsSilent(inspection, target, port) : whyPortIsSilent(inspection, port));
  const complaint = complaintIn(await readLogs(inspection, server));
  const seen = complaint && `Its log says ${quotedLine(complaint)}.`;
  const seenUnlessAdvised = await describePorts(server, inspection);
  // A server that is starting shows as one that does not listen yet.
  return {
    ...(mistake?.id === 'listens-on-loopback' ? fail : notYet)(expected, found, mistake),
    seen,
    seenUnlessAdvised,
  };
}

import { z } from 'zod';
import { codeOf } from '../../errors.ts';
import { defineCheck } from '../check.ts';
import { whyPortIsSilent } from '../mistakes/ports.ts';
import { code, fail, PASS } from '../outcome.ts';
import { fetchPage, type Page } from '../probes/http.ts';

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
      return fail(`a page at ${code(url)}`, found, await whyPortIsSilent(inspection, Number(address.port || 80)));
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

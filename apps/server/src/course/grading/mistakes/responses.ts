import { complaintIn, linesOf, quotedLine, titleOfPage } from '../excerpt.ts';
import { COMPOSE_LABELS, hostNameOf, type Container, type Inspection } from '../inspection.ts';
import { code, sentences, type Failure } from '../outcome.ts';
import type { Page } from '../probes/http.ts';
import { readLogs } from '../probes/logs.ts';
import { processesOf } from '../probes/processes.ts';
import { mistakeInOutput } from './catalogue/in-output.ts';
import { anyEmptySource, mountBehind } from './mounts.ts';
import { describeState, lastWordsOf, whyNotRunning } from './not-running.ts';
import { describePorts } from './ports.ts';

// A stack in a lesson has a handful of services.
const MAX_SERVICES = 6;
// The check's own request has just been logged, with the reason for its answer. Older errors may have been corrected.
const LAST_LINES = 30;

type Explanation = Pick<Failure, 'seen' | 'mistake' | 'evidence'>;

async function othersInProject(server: Container, inspection: Inspection): Promise<Container[]> {
  const project = server.Config.Labels[COMPOSE_LABELS.project];
  const ids = project === undefined ? [] : (await inspection.project(project)).map(({ Id }) => Id);
  const others = ids.filter((id) => id !== server.Id).slice(0, MAX_SERVICES);
  return (await Promise.all(others.map((id) => inspection.containerById(id)))).filter((other) => other !== undefined);
}

/** What stands behind a proxy that could not get an answer. */
async function behindProxy(server: Container, complaint: string, inspection: Inspection): Promise<Explanation> {
  const others = await othersInProject(server, inspection);
  const down = others.find(
    ({ State }) => State.Status !== 'running' && (State.ExitCode !== 0 || State.Status === 'created'),
  );
  if (down) {
    const state = `${code(hostNameOf(down))} is not running: ${describeState(down)}.`;
    return {
      seen: sentences(state, await lastWordsOf(down, inspection)),
      mistake: await whyNotRunning(down, inspection),
    };
  }
  const running = others.filter(({ State }) => State.Running);
  const named = running.find((other) => complaint.includes(`${hostNameOf(other)} could not be resolved`));
  if (named) {
    const networks = (container: Container): string =>
      `${code(hostNameOf(container))} is on ${code(Object.keys(container.NetworkSettings.Networks).join(', '))}`;
    return { seen: `${networks(server)}, and ${networks(named)}.` };
  }
  const asked = running.find(({ NetworkSettings }) =>
    Object.values(NetworkSettings.Networks).some(({ IPAddress }) => IPAddress && complaint.includes(`//${IPAddress}:`)),
  );
  return { seen: asked && (await describePorts(asked, inspection)) };
}

/** What the page itself and its server's log say about an answer with the wrong status. */
export async function explainStatus(
  page: Page,
  server: Container | undefined,
  inspection: Inspection,
): Promise<Explanation> {
  const { location } = page.headers;
  // An error page's title only repeats the status, and a page that should have been refused may hold anything.
  const text = titleOfPage(page.body) === undefined && page.status >= 400 ? linesOf(page.body)[0] : undefined;
  const said = location ? `It leads on to ${code(location)}.` : text && `The page says ${quotedLine(text)}.`;
  if (!server || page.status < 400) return { seen: said, mistake: mistakeInOutput(text ?? ''), evidence: page.body };

  const recent = linesOf(await readLogs(inspection, server)).slice(-LAST_LINES);
  const complaint = complaintIn(recent.join('\n')) ?? '';
  const behind = page.status >= 502 ? await behindProxy(server, complaint, inspection) : {};
  const mistake =
    behind.mistake ??
    mistakeInOutput(page.body) ??
    (await mountBehind(complaint, server, inspection)) ??
    mistakeInOutput(complaint) ??
    (page.status === 404 || complaint.includes('redirection cycle')
      ? await anyEmptySource(server, inspection)
      : undefined);
  const logged = complaint && `The log of ${code(hostNameOf(server))} says ${quotedLine(complaint)}.`;
  // A server that logs nothing may show in its command where it looks for pages.
  const main = complaint
    ? undefined
    : (await processesOf(inspection, server)).find(({ pid }) => pid === server.State.Pid);
  const runs = main && `${code(hostNameOf(server))} runs ${code(main.command)}.`;
  return { seen: sentences(said, logged, runs, behind.seen), mistake, evidence: `${page.body}\n${complaint}` };
}

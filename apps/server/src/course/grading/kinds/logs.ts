import { asTyped } from '../behaviour/clone-steps.ts';
import { defineCheck } from '../check.ts';
import { linesOf, quotedLine, tellingLine } from '../excerpt.ts';
import { containerSchema } from '../fields.ts';
import { noSuchContainer } from '../mistakes/containers.ts';
import { lastWordsOf, mistakeInLogs, whyNotRunning } from '../mistakes/not-running.ts';
import { code, sentences } from '../outcome.ts';
import { readLogs } from '../probes/logs.ts';
import { asksOfText, judgeText, textFields } from '../text.ts';

export const logsCheck = defineCheck({
  kind: 'logs',
  fields: { container: containerSchema, ...textFields },
  objection: (spec) => (asksOfText(spec) ? undefined : 'say what the log must hold, as with `contains`'),
  about: ({ container }) => [container],
  async run({ container: name, ...text }, inspection) {
    const container = await inspection.container(name);
    if (!container) return noSuchContainer(inspection, name);
    const log = await readLogs(inspection, container);
    const outcome = judgeText(text, `the log of ${code(name)}`, log);
    if (outcome.passed) return outcome;
    const mistake = container.State.Error
      ? await whyNotRunning(container, inspection)
      : await mistakeInLogs(container, inspection);
    const ran = container.State.Status === 'exited' && `It ran ${code(asTyped([container.Path, ...container.Args]))}.`;
    const seen = container.State.Error ? await lastWordsOf(container, inspection) : sentences(outcome.seen, ran);
    if (text.lacks?.some((part) => log.includes(part))) return { ...outcome, mistake };
    // In a long log, an error that the program lived through may be what the learner is asked to find.
    const line = container.State.Running ? (linesOf(log).at(-1) ?? '') : tellingLine(log);
    const long = log.trim().includes('\n') && !text.lines && !text.json;
    return {
      ...outcome,
      found: long ? `it ends with ${quotedLine(line)}` : outcome.found,
      mistake,
      seen,
      pending: container.State.Running,
    };
  },
});

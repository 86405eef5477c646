import { Command } from 'commander';
import { examine, type Finding } from '../operations/doctor/examine.ts';
import { ENGINE_SETTINGS, EXIT, note, printJson, withAction } from './command.ts';

export function doctorCommand(): Command {
  const command = new Command('doctor')
    .description('try this machine for real, and say how to fix what is wrong')
    .option('--json', 'print the findings as JSON');

  return withAction<{ json?: true }>(
    command,
    ['lessons', ...ENGINE_SETTINGS],
    async ({ settings, options, signal }) => {
      const findings: Finding[] = [];
      const step = (title: string): void => {
        note(`${title}…`);
      };
      await examine(settings, { signal, step }, (finding) => {
        findings.push(finding);
        const { passed, title, message } = finding;
        (options.json ? note : console.log)(
          passed ? `ok    ${title}: ${message}` : `FAIL  ${title}\n${message.replace(/^/gm, '      ')}`,
        );
      });

      const passed = findings.every((finding) => finding.passed);
      if (options.json) printJson({ passed, checks: findings });
      else console.log(passed ? 'This machine can run Slipway.' : 'Fix what failed, then run `slipway doctor` again.');
      return passed ? EXIT.yes : EXIT.no;
    },
  );
}

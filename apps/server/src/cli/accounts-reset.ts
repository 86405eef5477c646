import { Command } from 'commander';
import { Accounts } from '../accounts/accounts.ts';
import { singleServer } from '../cluster/single-server.ts';
import { ACCOUNTS } from '../data/records/accounts.ts';
import { withStorage } from '../data/with-storage.ts';
import { EXIT, note, printJson, withAction } from './command.ts';

export function accountsResetCommand(): Command {
  const command = new Command('reset')
    .description('print a new recovery code, with which a learner can set a new password')
    .argument('<name>', "the account's name")
    .option('--json', 'print it as JSON');

  return withAction<{ json?: true }>(
    command,
    ['dataDir', 'databaseUrl'],
    async ({ settings, args: [name = ''], options }) => {
      const recoveryCode = await withStorage(settings, (storage) =>
        new Accounts(storage.collection(ACCOUNTS), singleServer()).issueRecoveryCode(name),
      );
      if (options.json) printJson({ name, recoveryCode });
      else console.log(recoveryCode);
      note(
        'Give this to the learner, for "Forgot password" on the account page. It works once, and replaces their old code.',
      );
      return EXIT.yes;
    },
  );
}

<!-- @component Puts a new file in the workspace, and asks before it replaces one. -->
<script lang="ts">
  import { ApiError, messageOf } from '$lib/api';
  import ConfirmDialog from '$lib/ui/ConfirmDialog.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import type { ActionOptions } from '#protocol/action';
  import { edited } from '#protocol/action-effects';
  import { readFile, saveFile } from './file-api';

  const { sandboxId }: { sandboxId: string } = $props();
  // The server's limit. Saying so here spares the learner sending the file first.
  const MAX_MB = 20;
  const PROBLEM_SHOWN_MS = 10_000;

  let dialog: ReturnType<typeof ConfirmDialog>;
  let contested = $state('');
  let problem = $state('');

  /** Resolves to whether the file was written. */
  export async function write(path: string, content: Blob): Promise<boolean> {
    problem = '';
    try {
      if (content.size > MAX_MB * 1024 * 1024)
        throw new Error(`\`${path}\` is larger than the ${String(MAX_MB)} MB that can be uploaded.`);
      try {
        await saveFile(sandboxId, path, 'none', content);
      } catch (error) {
        if (!(error instanceof ApiError && error.status === 409)) throw error;
        contested = path;
        if (!(await dialog.ask())) return false;
        await saveFile(sandboxId, path, 'any', content);
      }
      return true;
    } catch (error) {
      return report(error);
    }
  }

  /** Saves a lesson's block as a whole file, or into one. */
  export async function save(path: string, block: string, options: ActionOptions): Promise<boolean> {
    if (!options.edit) return write(path, new Blob([`${block}\n`]));
    problem = '';
    try {
      const before = await readFile(sandboxId, path);
      if (before.kind === 'uneditable') throw new Error(`\`${path}\` cannot be changed here. ${before.reason}`);
      const { text, version } = before.kind === 'text' ? before : { text: '', version: 'none' };
      const after = edited(text, block, options);
      if (after === undefined)
        throw new Error(`\`${path}\` does not hold \`${options.marker ?? ''}\`, which this takes the place of.`);
      await saveFile(sandboxId, path, version, new Blob([after]));
      return true;
    } catch (error) {
      return report(error);
    }
  }

  function report(error: unknown): false {
    problem = messageOf(error);
    setTimeout(() => (problem = ''), PROBLEM_SHOWN_MS);
    return false;
  }
</script>

<Problem text={problem} banner />
<ConfirmDialog bind:this={dialog} title="Replace the file?" action="Replace">
  <p>Your workspace already has <code>{contested}</code>, with other content.</p>
</ConfirmDialog>

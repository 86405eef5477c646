<!-- @component Puts a new file in the workspace, and asks before it replaces one. -->
<script lang="ts">
  import { api, ApiError, messageOf } from '$lib/api';
  import ConfirmDialog from '$lib/ui/ConfirmDialog.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { fileUrl } from './paths';

  const { base }: { base: string } = $props();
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
        await api('PUT', fileUrl(base, path, 'none'), content);
      } catch (error) {
        if (!(error instanceof ApiError && error.status === 409)) throw error;
        contested = path;
        if (!(await dialog.ask())) return false;
        await api('PUT', fileUrl(base, path, 'any'), content);
      }
      return true;
    } catch (error) {
      problem = messageOf(error);
      setTimeout(() => (problem = ''), PROBLEM_SHOWN_MS);
      return false;
    }
  }
</script>

<Problem text={problem} banner />
<ConfirmDialog bind:this={dialog} title="Replace the file?" action="Replace">
  <p>Your workspace already has <code>{contested}</code>, with other content.</p>
</ConfirmDialog>

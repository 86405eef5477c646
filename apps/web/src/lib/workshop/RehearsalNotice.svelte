<!-- @component On every page of someone who is rehearsing a workshop. -->
<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { me } from '$lib/account/me.svelte';
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';

  const { workshopId, title }: { workshopId: string; title: string } = $props();

  async function startOver(): Promise<void> {
    // An open lesson would ask for a new sandbox while its work is being deleted.
    await goto(resolve('/workshop'));
    await api('POST', '/api/teach/workshops/{workshopId}/rehearsal', {
      path: { workshopId },
      body: { startOver: true },
    });
  }

  async function end(): Promise<void> {
    // This notice, and its properties, go when the rehearsal does.
    const page = resolve('/teach/workshops/[id]', { id: workshopId });
    await api('DELETE', '/api/room');
    await me.refresh();
    await goto(page);
  }
</script>

<div class="notice banner" role="region" aria-label="Rehearsal">
  <span>
    <strong>You are rehearsing “{title}”.</strong> You see what a learner sees. Nothing that you do reaches the board, the
    help queue or the report.
  </span>
  <Action label="Start as a new learner" confirm="Delete your own work in these lessons?" act={startOver}>
    A lesson that you have worked on before opens with your files, hints and answers. This deletes your own progress,
    files and sandboxes in this workshop's lessons, also from before the rehearsal. It cannot be undone.
  </Action>
  <Action label="End rehearsal" look="primary" act={end} />
</div>

<!-- @component The buttons that copy, archive and restore a class. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { invalidateAll } from '$app/navigation';
  import { me } from '$lib/account/me.svelte';
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import ConfirmDialog from '$lib/ui/ConfirmDialog.svelte';
  import { count } from '$lib/words';
  import type { ClassPage } from '#protocol/class';
  import type { ArchiveEffects } from '#protocol/term';
  import CopyClass from './CopyClass.svelte';

  const ROUTE = '/api/teach/classes/{classId}/archive';
  const { klass }: { klass: ClassPage } = $props();
  const label = $derived(klass.archivedAt ? 'Restore class' : 'Archive class');
  let copying = $state(false);
  let effects = $state.raw<ArchiveEffects>();
  let dialog = $state<ReturnType<typeof ConfirmDialog>>();

  async function archiveOrRestore(): Promise<void> {
    const path = { classId: klass.id };
    effects = await api('GET', ROUTE, { path });
    await tick();
    const agreed = Boolean(await dialog?.ask());
    effects = undefined;
    if (!agreed) return;
    await (klass.archivedAt ? api('DELETE', ROUTE, { path }) : api('PUT', ROUTE, { path }));
    await invalidateAll();
  }
</script>

{#if klass.role !== 'assistant'}
  {#if me.current?.role !== 'learner'}
    <button class="button quiet" onclick={() => (copying = true)}>Copy class</button>
  {/if}
  <Action {label} look={klass.archivedAt ? '' : 'quiet'} act={archiveOrRestore} />
{/if}
{#if copying}<CopyClass {klass} onclose={() => (copying = false)} />{/if}
{#if effects}
  {@const { attemptsInProgress, openAssignments } = effects}
  {@const titles = openAssignments.map((title) => `“${title}”`).join(', ')}
  <ConfirmDialog bind:this={dialog} title="{klass.archivedAt ? 'Restore' : 'Archive'} this class?" action={label}>
    {#if klass.archivedAt}
      <p>Its links work again, and its staff can change it.</p>
      {#if titles}<p class="notice">
          {count(openAssignments.length, 'assignment')} will be open at once, and will hide parts of lessons from every learner
          on this server: {titles}.
        </p>{/if}
    {:else}
      <p>
        Nobody can then join it, start an attempt or change a score. Staff can still read and export everything, and
        learners still see their scores and feedback. You can restore it at any time.
      </p>
      {#if titles || attemptsInProgress > 0}<p class="notice">
          {#if titles}This closes {count(openAssignments.length, 'open assignment')}: {titles}.{/if}
          {#if attemptsInProgress > 0}Slipway submits and grades {count(attemptsInProgress, 'attempt')} in progress.{/if}
        </p>{/if}
    {/if}
  </ConfirmDialog>
{/if}

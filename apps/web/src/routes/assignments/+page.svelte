<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { me } from '$lib/account/me.svelte';
  import { api } from '$lib/api';
  import AssignmentCard from '$lib/assignment/AssignmentCard.svelte';
  import { WHAT_IS_RECORDED } from '$lib/assignment/recorded';
  import Action from '$lib/ui/Action.svelte';
  import { count } from '$lib/words';
  import type { ExerciseStanding } from '#protocol/assignment';
  import type { PageProps } from './$types';

  const { data }: PageProps = $props();

  async function start(assignmentId: string, lessonId: string): Promise<void> {
    const { id } = await api('POST', '/api/assignments/{assignmentId}/attempts', {
      path: { assignmentId },
      body: { lessonId },
    });
    await goto(resolve('/attempts/[id]', { id }));
  }
</script>

<svelte:head><title>Assignments · Slipway</title></svelte:head>

<div class="sheet">
  <h1>Assignments</h1>
  <p>Times are in your own zone.</p>
  <div class="stack">
    {#each data.assignments as assignment (assignment.id)}
      <AssignmentCard {assignment}>
        {#snippet action({ lessonId, attempts, attemptsLeft }: ExerciseStanding)}
          {@const unfinished = attempts.find(({ phase }) => phase !== 'graded')}
          {#if unfinished}
            <a class="button primary" href={resolve('/attempts/[id]', { id: unfinished.id })}>Carry on</a>
          {:else if attemptsLeft !== 0 && assignment.state !== 'closed'}
            <Action
              label={attempts.length > 0 ? 'Try again' : 'Start'}
              look={attempts.length > 0 ? '' : 'primary'}
              confirm="Start an attempt?"
              act={() => start(assignment.id, lessonId)}
            >
              {#if assignment.timeLimitMinutes}
                You have {count(assignment.timeLimitMinutes, 'minute')} from when your sandbox is ready, and then your work
                is submitted as it is.
              {/if}
              {#if attempts.length > 0 && assignment.counts === 'last'}<strong>
                  This attempt replaces your score, even if it is lower.
                </strong>{/if}
              {WHAT_IS_RECORDED}
            </Action>
          {/if}
        {/snippet}
      </AssignmentCard>
    {:else}
      <p class="card">
        {#if me.current?.inClass === false}
          <span>
            You are in no class. Open the link from your instructor, or <a href={resolve('/account')}>log in</a> if you have
            used it.
          </span>
        {:else}
          There are no assignments yet.
        {/if}
      </p>
    {/each}
  </div>
</div>

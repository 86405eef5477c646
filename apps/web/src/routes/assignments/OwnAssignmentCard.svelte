<!-- @component An assignment's card, with the buttons that start its exercises. -->
<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { api } from '$lib/api';
  import AssignmentCard from '$lib/assignment/AssignmentCard.svelte';
  import { WHAT_IS_RECORDED } from '$lib/assignment/recorded';
  import Action from '$lib/ui/Action.svelte';
  import { count } from '$lib/words';
  import type { ExerciseStanding } from '#protocol/assignment';
  import type { OwnAssignment, Rehearsal } from '#protocol/term';

  const { assignment, rehearsal }: { assignment: OwnAssignment; rehearsal: Rehearsal | null } = $props();

  async function start(lessonId: string): Promise<void> {
    const body = { lessonId };
    const { id } = await (rehearsal
      ? api('POST', '/api/teach/classes/{classId}/assignments/{assignmentId}/rehearsal/attempts', {
          path: rehearsal,
          body,
        })
      : api('POST', '/api/assignments/{assignmentId}/attempts', { path: { assignmentId: assignment.id }, body }));
    await goto(resolve('/attempts/[id]', { id }));
  }
</script>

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
        act={() => start(lessonId)}
      >
        {#if assignment.timeLimitMinutes}
          You have {count(assignment.timeLimitMinutes, 'minute')} from when your sandbox is ready, and then your work is submitted
          as it is.
        {/if}
        {#if attempts.length > 0 && assignment.counts === 'last'}<strong>
            This attempt replaces your score, even if it is lower.
          </strong>{/if}
        {WHAT_IS_RECORDED}
      </Action>
    {/if}
  {/snippet}
</AssignmentCard>

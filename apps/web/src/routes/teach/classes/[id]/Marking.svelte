<!-- @component The class's assignments, with how far the marking of each has come. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { resolve } from '$app/paths';
  import { api, messageOf } from '$lib/api';
  import { poll } from '$lib/poll';
  import Problem from '$lib/ui/Problem.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { ClassPage } from '#protocol/class';
  import type { MarkingSummary } from '#protocol/marking';

  const { klass }: { klass: ClassPage } = $props();
  let summary = $state.raw<MarkingSummary>();
  let problem = $state('');

  async function refresh(): Promise<void> {
    try {
      summary = await api('GET', '/api/teach/classes/{classId}/marking', { path: { classId: klass.id } });
      problem = '';
    } catch (error) {
      problem = messageOf(error);
    }
  }

  onMount(() => poll(refresh, 15_000));
</script>

<section class="card" aria-label="Marking">
  <p class="muted">Open an assignment to read each learner's work, leave feedback, or regrade it.</p>
  <Problem text={problem} />
  {#if summary?.unreadable}
    <p class="notice">The work of {count(summary.unreadable, 'learner')} cannot be read. The gradebook says why.</p>
  {/if}
  {#if summary?.assignments.length === 0}
    <p>This class has no assignments yet.</p>
  {:else if summary}
    <div class="scrolls">
      <table class="data">
        <thead>
          <tr>
            <th scope="col">Assignment</th>
            <th scope="col" class="end">Submitted work</th>
            <th scope="col" class="end">Have feedback</th>
            <th scope="col" class="end">Waiting for feedback</th>
          </tr>
        </thead>
        <tbody>
          {#each summary.assignments as assignment (assignment.id)}
            {@const { id: assignmentId, dueAt } = assignment}
            <tr>
              <th scope="row">
                <a href={resolve('/teach/classes/[id]/marking/[assignmentId]', { id: klass.id, assignmentId })}>
                  {assignment.title}
                </a>
                {#if assignment.regrading}<span class="tag accent">Regrade not applied yet</span>{/if}
                {#if dueAt}<div class="muted">Due <Time at={dueAt} /></div>{/if}
              </th>
              <td class="end">{assignment.withWork} of {summary.learners}</td>
              <td class="end">{assignment.withFeedback}</td>
              <td class="end">{assignment.awaitingFeedback}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
</section>

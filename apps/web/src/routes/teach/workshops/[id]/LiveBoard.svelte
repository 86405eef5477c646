<script lang="ts">
  import RoomPolls from '$lib/polls/RoomPolls.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '$lib/words';
  import type { CoursePage } from '#protocol/course';
  import type { Board } from '#protocol/workshop';
  import HelpQueue from './HelpQueue.svelte';
  import LearnerTable from './LearnerTable.svelte';
  import Pace from './Pace.svelte';
  import Watch from './Watch.svelte';

  const { workshopId, board, course }: { workshopId: string; board: Board; course: CoursePage } = $props();
  const MOST_NAMES = 12;
  let watchedId = $state<string>();
  const byId = $derived(new Map(board.learners.map((learner) => [learner.id, learner])));
  const titleOf = (lessonId: string): string => board.lessons.find(({ id }) => id === lessonId)?.title ?? lessonId;
</script>

<div class="board">
  <div class="stack">
    <section class="card" aria-label="Mistakes">
      <h2>What the room has wrong</h2>
      {#each board.mistakes.slice(0, 5) as { id, lessonId, phrase, example, learnerIds } (id + lessonId)}
        <details>
          <summary>
            <strong>{count(learnerIds.length, 'learner')} <CodeText text={phrase} /></strong>
            <span class="muted">{titleOf(lessonId)}</span>
          </summary>
          <p class="muted">One of them reads: <CodeText text={example} /></p>
          <div class="row">
            {#each learnerIds.slice(0, MOST_NAMES) as learnerId (learnerId)}
              <button class="button quiet" onclick={() => (watchedId = learnerId)}>{byId.get(learnerId)?.name}</button>
            {/each}
            {#if learnerIds.length > MOST_NAMES}<span class="muted">
                and {learnerIds.length - MOST_NAMES} more
              </span>{/if}
          </div>
        </details>
      {:else}
        <p class="muted">Nothing just now.</p>
      {/each}
    </section>
    <LearnerTable {board} onwatch={(id: string) => (watchedId = id)} />
  </div>
  <div class="stack">
    <div class="queue"><HelpQueue {board} onwatch={(id: string) => (watchedId = id)} /></div>
    <Pace {workshopId} {board} {course} />
    {#if board.role !== 'assistant'}<RoomPolls {workshopId} />{/if}
  </div>
</div>

{#each board.learners.filter(({ id }) => id === watchedId) as learner (learner.id)}
  <Watch {workshopId} {learner} role={board.role} onclose={() => (watchedId = undefined)} />
{/each}

<style>
  .board {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 23rem;
    align-items: start;
    gap: 1rem;
  }
  summary {
    cursor: pointer;
  }
  summary span {
    margin-left: 0.5rem;
  }
  details p {
    padding: 0.3rem 0 0 1rem;
    overflow-wrap: anywhere;
  }
  details .row {
    gap: 0;
    padding-left: 0.5rem;
  }
  @media (max-width: 60rem) {
    .board {
      grid-template-columns: minmax(0, 1fr);
    }
    /* A helper who walks around with a phone needs the queue first, and not below every learner's row. */
    .board > .stack {
      display: contents;
    }
    .queue {
      order: -1;
    }
  }
</style>

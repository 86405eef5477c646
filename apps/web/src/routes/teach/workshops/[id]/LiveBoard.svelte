<script lang="ts">
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { CoursePage } from '#protocol/course';
  import type { Board } from '#protocol/workshop';
  import LearnerTable from './LearnerTable.svelte';
  import Pace from './Pace.svelte';
  import Watch from './Watch.svelte';

  const { workshopId, board, course }: { workshopId: string; board: Board; course: CoursePage } = $props();
  const MOST_NAMES = 12;
  let watchedId = $state<string>();
  const byId = $derived(new Map(board.learners.map((learner) => [learner.id, learner])));
  const queue = $derived(
    board.learners
      .flatMap(({ id, name, help }) => (help ? { id, name, ...help } : []))
      .sort((a, b) => a.at.localeCompare(b.at)),
  );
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
    <section class="card" aria-label="Help queue">
      <h2>Help queue</h2>
      {#each queue as { id, name, note, at } (id)}
        <div class="row">
          <p class="grow asked">
            <strong>{name}</strong> <span class="muted"><Time {at} clockOnly /></span><br />{note}
          </p>
          <button class="button" onclick={() => (watchedId = id)}>Watch</button>
          <Action
            label="Helped"
            look="quiet"
            act={() =>
              api('DELETE', '/api/teach/workshops/{workshopId}/members/{memberId}/help', {
                path: { workshopId, memberId: id },
              })}
          />
        </div>
      {:else}
        <p class="muted">Nobody is waiting.</p>
      {/each}
    </section>
    <Pace {workshopId} {board} {course} />
  </div>
</div>

{#each board.learners.filter(({ id }) => id === watchedId) as learner (learner.id)}
  <Watch {workshopId} {learner} onclose={() => (watchedId = undefined)} />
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
  .row > .asked {
    flex-basis: 6rem;
    font-size: 0.9rem;
    overflow-wrap: anywhere;
  }
  @media (max-width: 60rem) {
    .board {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>

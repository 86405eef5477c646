<script lang="ts">
  import Circle from '@lucide/svelte/icons/circle';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleDot from '@lucide/svelte/icons/circle-dot';
  import { resolve } from '$app/paths';
  import CodeText from '$lib/ui/CodeText.svelte';
  import type { CoursePage, Progress } from '#protocol/course';

  const {
    unit,
    number,
    progress,
  }: { unit: CoursePage['units'][number]; number: number; progress: Progress['lessons'] } = $props();
</script>

<section aria-labelledby="unit-{number}">
  <div class="about">
    <p class="eyebrow">Unit {number}</p>
    <h2 id="unit-{number}">{unit.title}</h2>
    <p class="summary">{unit.summary}</p>
  </div>
  <ol>
    {#each unit.lessons as { id, title, summary, minutes } (id)}
      {@const status = progress[id]?.completedAt ? 'Complete' : progress[id] ? 'Started' : ''}
      <li>
        <a href={resolve('/learn/[id]', { id })} class={status.toLowerCase()}>
          {#if status === 'Complete'}<CircleCheck size={20} />{:else if status}<CircleDot size={20} />{:else}<Circle
              size={20}
            />{/if}
          <span class="text"><strong>{title}</strong><span class="summary"><CodeText text={summary} /></span></span>
          <span class="meta">{status ? `${status} · ` : ''}{minutes} min</span>
        </a>
      </li>
    {/each}
  </ol>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: 14rem minmax(0, 1fr);
    gap: 0.75rem 2rem;
    padding-top: 1.25rem;
    border-top: 1px solid var(--line);
  }
  h2 {
    margin: 0.1rem 0 0.25rem;
    font-size: 1.2rem;
  }
  .summary {
    margin: 0;
    color: var(--muted);
    font-size: 0.875rem;
    line-height: 1.45;
  }
  ol {
    display: grid;
    align-content: start;
    gap: 0.5rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  a {
    display: flex;
    align-items: center;
    gap: 0.9rem;
    padding: 0.9rem 1.1rem;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--surface);
    color: var(--line-strong);
    text-decoration: none;
  }
  a:hover {
    border-color: var(--accent);
  }
  .started {
    color: var(--accent);
  }
  .complete {
    color: var(--good);
  }
  .text {
    display: grid;
    flex: 1;
  }
  strong {
    color: var(--text);
    font-weight: 600;
  }
  .meta {
    color: var(--muted);
    font-size: 0.8rem;
    white-space: nowrap;
  }
  @media (max-width: 46rem) {
    section {
      grid-template-columns: minmax(0, 1fr);
    }
    a {
      flex-wrap: wrap;
      row-gap: 0.25rem;
    }
    .meta {
      flex-basis: 100%;
      padding-left: calc(20px + 0.9rem);
    }
  }
</style>

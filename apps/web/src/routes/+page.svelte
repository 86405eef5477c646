<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import { invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { connection } from '$lib/connection/connection.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import type { PageProps } from './$types';
  import UnitCard from './UnitCard.svelte';

  const { data }: PageProps = $props();
  const lessons = $derived(data.course.units.flatMap((unit) => unit.lessons));
  const remaining = $derived(lessons.filter(({ id }) => !data.progress[id]?.completedAt));
  const minutesLeft = $derived(remaining.reduce((sum, { minutes }) => sum + minutes, 0));
  const timeLeft = $derived(
    minutesLeft < 120 ? `${String(minutesLeft)} min` : `${String(Math.round(minutesLeft / 60))} hours`,
  );
  const openedAt = (id: string): string => data.progress[id]?.openedAt ?? '';
  const latest = $derived(
    lessons.filter(({ id }) => openedAt(id)).sort((a, b) => openedAt(b.id).localeCompare(openedAt(a.id)))[0],
  );
  // The lesson that was open last, or if that is complete, the next one that is not.
  const upNext = $derived(
    remaining.find((lesson) => latest && lessons.indexOf(lesson) >= lessons.indexOf(latest)) ?? remaining[0],
  );

  $effect(() => {
    if (data.problem) return connection.on('back', () => void invalidateAll());
  });
</script>

<svelte:head><title>Slipway: learn Docker on a real engine</title></svelte:head>

<div class="course">
  <div class="intro">
    <h1>Learn Docker by using it</h1>
    <p>
      Every lesson sits beside a terminal on a Docker engine of your own. Slipway watches that engine and tells you what
      is right, and what is not yet.
    </p>
    <div class="next">
      {#if upNext}
        <a class="button primary" href={resolve('/learn/[id]', { id: upNext.id })}>
          <span>{latest ? 'Continue' : 'Start'}: {upNext.title}</span><ArrowRight size={16} />
        </a>
      {:else}
        <a class="button primary" href={resolve('/playground')}>Open the playground<ArrowRight size={16} /></a>
      {/if}
      <a class="button" href={resolve('/join')}>I have a join code</a>
      <div class="tally">
        <progress value={lessons.length - remaining.length} max={lessons.length} aria-label="Lessons complete"
        ></progress>
        {lessons.length - remaining.length} of {lessons.length} complete{minutesLeft > 0
          ? ` · about ${timeLeft} to go`
          : ''}
      </div>
    </div>
  </div>

  {#if data.problem}<p class="notice bad lines" role="alert">
      <CodeText text="Your progress cannot be shown. {data.problem}" />
    </p>{/if}
  {#each data.course.broken as { id, message }, index (index)}
    <p class="notice lines"><CodeText text={`\`${id}\` is broken, and is left out.\n${message}`} /></p>
  {/each}

  {#each data.course.units as unit, index (unit.id)}
    <UnitCard {unit} number={index + 1} progress={data.progress} />
  {/each}
</div>

<style>
  .course {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1.25rem;
    width: 100%;
    max-width: 60rem;
    margin: 0 auto;
    padding: clamp(1.5rem, 6vw, 4rem) 1.25rem 4rem;
  }
  h1 {
    margin: 0;
    font-size: clamp(1.9rem, 5vw, 2.75rem);
    letter-spacing: -0.03em;
  }
  .intro p {
    max-width: 40rem;
    color: var(--muted);
    font-size: 1.1rem;
  }
  .next {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 1rem 1.75rem;
    margin: 1.5rem 0;
  }
  .next .button {
    max-width: 100%;
    min-height: 2.75rem;
    font-size: 0.95rem;
  }
  .next span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .tally {
    display: grid;
    gap: 0.3rem;
    color: var(--muted);
    font-size: 0.85rem;
  }
  progress {
    width: 100%;
    height: 6px;
    overflow: hidden;
    border: 0;
    border-radius: 3px;
    appearance: none;
    background: var(--line);
  }
  progress::-webkit-progress-bar {
    background: none;
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
  progress::-moz-progress-bar {
    background: var(--accent);
  }
</style>

<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import { beforeNavigate, goto, invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { api, messageOf } from '$lib/api';
  import { connection } from '$lib/connection/connection.svelte';
  import DueNext from '$lib/due/DueNext.svelte';
  import OwnCertificates from '$lib/paths/OwnCertificates.svelte';
  import { byUnit, pathToShow, standingOn, timeText } from '$lib/paths/standing';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { count } from '$lib/words';
  import type { PageProps } from './$types';
  import PathChoice from './PathChoice.svelte';
  import UnitCard from './UnitCard.svelte';

  const { data }: PageProps = $props();
  const { course } = $derived(data);
  const progress = $derived(data.progress.lessons);
  /** What was last chosen on this page, which the server may not have yet. */
  let picked = $state<string>();
  const path = $derived(pathToShow(course, { lessons: progress, path: picked ?? data.progress.path }));
  const { lessons, remaining, minutesLeft, begun, upNext, graded } = $derived(standingOn(path, course, progress));
  const others = $derived(course.units.flatMap((unit) => unit.lessons).filter((lesson) => !lessons.includes(lesson)));
  const issued = $derived(data.certificates.some((own) => own.current && own.path.id === path?.id));

  let problem = $state('');
  /** The last choice that the server was told of. */
  let sent: string | undefined;
  let saving: Promise<unknown> = Promise.resolve();

  /** One after another, so that the last choice is the one that stays. */
  function choose(id: string): Promise<unknown> {
    picked = id;
    return (saving = saving.then(async () => {
      problem = '';
      await api('PUT', '/api/progress/path', { body: { path: id } }).catch((cause: unknown) => {
        problem = `Your choice of path is not saved. ${messageOf(cause)}`;
      });
      sent = id;
    }));
  }

  // Starting the path that is offered chooses it. The lesson's links need the choice, so it is stored first.
  beforeNavigate((navigation) => {
    if (navigation.type !== 'link') return;
    const { to, event, cancel } = navigation;
    const id = lessons.find((lesson) => to?.route.id === '/learn/[id]' && to.params?.id === lesson.id)?.id;
    // A search result in the header is no choice of a path.
    const fromThisPage = event.target instanceof Element && event.target.closest('.course') !== null;
    if (!fromThisPage || id === undefined || !path || path.id === (sent ?? data.progress.path)) return;
    // Unread progress may hold another choice, which this must not replace.
    if (data.problem && picked === undefined) return;
    cancel();
    void choose(path.id).then(() => goto(resolve('/learn/[id]', { id })));
  });

  $effect(() => {
    if (data.problem || data.assignmentsProblem) return connection.on('back', () => void invalidateAll());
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
          <span>{begun ? 'Continue' : 'Start'}: {upNext.title}</span><ArrowRight size={16} />
        </a>
      {:else if path && graded}
        <a class="button primary" href={resolve('/paths/[id]/certificate', { id: path.id })}>
          {issued ? 'Show' : 'Get'} your certificate<ArrowRight size={16} />
        </a>
      {:else}
        <a class="button primary" href={resolve('/playground')}>Open the playground<ArrowRight size={16} /></a>
      {/if}
      <a class="button" href={resolve('/join')}>I have a join code</a>
      <div class="tally">
        <progress value={lessons.length - remaining.length} max={lessons.length} aria-label="Lessons complete"
        ></progress>
        {path && course.paths.length > 1 ? `${path.title}: ` : ''}{lessons.length - remaining.length} of {lessons.length}
        complete{minutesLeft > 0 ? ` · about ${timeText(minutesLeft)} to go` : ''}
      </div>
    </div>
  </div>

  <DueNext assignments={data.assignments} brief />
  <Problem text={data.assignmentsProblem} />
  {#if data.problem}<p class="notice bad lines" role="alert"><CodeText text={data.problem} /></p>{/if}
  {#each course.broken as { id, message }, index (index)}
    <p class="notice lines"><CodeText text={`\`${id}\` is broken, and is left out.\n${message}`} /></p>
  {/each}

  <!-- One path that has every lesson is no choice. -->
  {#if course.paths.length > 1 || others.length > 0 || (course.paths.length > 0 && !path)}
    <PathChoice {course} {progress} chosen={path?.id} onchoose={(id: string) => void choose(id)} />
  {/if}
  <Problem text={problem} />
  <OwnCertificates {course} {progress} certificates={data.certificates} offered={path?.id} />

  {#each byUnit(lessons, course) as group, index (index)}
    <UnitCard {...group} number={course.units.indexOf(group.unit) + 1} {progress} />
  {/each}
  {#if others.length > 0}
    <details>
      <summary>{count(others.length, 'more lesson')}, not on this path</summary>
      <div class="others">
        {#each byUnit(others, course) as group, index (index)}
          <UnitCard {...group} number={course.units.indexOf(group.unit) + 1} {progress} />
        {/each}
      </div>
    </details>
  {/if}
</div>

<style>
  .course,
  .others {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1.25rem;
  }
  .course {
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
    gap: 1rem 0.75rem;
    margin: 1.5rem 0 0.75rem;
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
  /* On a line of its own, so that choosing a path does not move the choices below it. */
  .tally {
    display: grid;
    flex-basis: 100%;
    gap: 0.3rem;
    color: var(--muted);
    font-size: 0.85rem;
  }
  progress {
    width: min(100%, 26rem);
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
  details {
    border-top: 1px solid var(--line);
  }
  summary {
    padding: 1.25rem 0;
    font-weight: 600;
    cursor: pointer;
  }
</style>

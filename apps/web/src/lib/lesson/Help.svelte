<!-- @component Hints, one at a time, and then the solution. The server hands each over only when it is asked for. -->
<script lang="ts">
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import Prose from '$lib/prose/Prose.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { Submission } from '$lib/ui/submission.svelte';
  import type { Help } from '#protocol/study';
  import { revealHint, revealSolution, type StudyTarget } from './study-api';

  const { target, initial, complete }: { target: StudyTarget; initial: Help; complete: boolean } = $props();
  let help = $derived(initial);
  const submission = new Submission();
  const hintsLeft = $derived(complete ? 0 : help.hintCount - help.hintsHtml.length);
  const offersSolution = $derived(help.solution === 'available' || (help.solution === 'locked' && complete));

  async function reveal(): Promise<void> {
    help = await (hintsLeft > 0 ? revealHint(target, help.hintsHtml.length + 1) : revealSolution(target));
  }
</script>

<section aria-label="Help">
  <div aria-live="polite">
    {#each help.hintsHtml as html, index (index)}
      <div class="item">
        <p class="eyebrow">Hint {index + 1} of {help.hintCount}</p>
        <Prose {html} />
      </div>
    {/each}
    {#if help.solutionHtml}<div class="item">
        <p class="eyebrow">One solution</p>
        <Prose html={help.solutionHtml} />
      </div>{/if}
  </div>
  {#if hintsLeft > 0 || offersSolution}
    <div class="ask">
      <button class="button" onclick={() => submission.run(reveal)}>
        <Lightbulb size={15} />{hintsLeft > 0
          ? `Show ${help.hintsHtml.length > 0 ? 'the next' : 'a'} hint`
          : 'Show the solution'}
      </button>
      <span>{hintsLeft > 0 ? `${String(hintsLeft)} left. ` : ''}What you open is recorded with your progress.</span>
    </div>
  {/if}
  {#if help.withheld}
    <p class="ask">
      An open assignment uses this lesson. Until it closes, it holds back the {new Intl.ListFormat('en-GB').format(
        help.withheld,
      )}.
    </p>
  {/if}
  <Problem text={submission.problem} />
</section>

<style>
  .item {
    margin-top: 1rem;
    padding-left: 0.9rem;
    border-left: 3px solid var(--accent);
  }
  .item :global(.prose > :first-child) {
    margin-top: 0.2rem;
  }
  .ask {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.3rem 0.8rem;
    margin: 1rem 0;
    color: var(--muted);
    font-size: 0.8rem;
  }
</style>

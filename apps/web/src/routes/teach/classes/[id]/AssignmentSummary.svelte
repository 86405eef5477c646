<!-- @component An assignment's rules in brief, for the class's staff. -->
<script lang="ts">
  import Withholding from '$lib/teach/Withholding.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { ClassPage } from '#protocol/class';

  const { assignment }: { assignment: ClassPage['assignments'][number] } = $props();
  const { rules, withholds, lmsDatesProblem } = $derived(assignment);
  const penalty = $derived(
    rules.latePenaltyPercent > 0 ? `less ${String(rules.latePenaltyPercent)}% a day` : 'with no penalty',
  );
  const inBrief = $derived(
    [
      count(rules.exercises.length, 'exercise'),
      count(Number(rules.exercises.reduce((sum, { points }) => sum + points, 0).toFixed(2)), 'point'),
      ...(rules.timeLimitMinutes ? [`${String(rules.timeLimitMinutes)} min each`] : []),
      rules.attempts ? count(rules.attempts, 'attempt') : 'any number of attempts',
      `${rules.counts} counts`,
      `hints ${rules.hints ? 'on' : 'off'}`,
      `solutions ${rules.solutions ? 'on' : 'off'}`,
    ].join(' · '),
  );
</script>

<p class="muted">{inBrief}</p>
<p class="muted">
  {#if rules.opensAt}Opens <Time at={rules.opensAt} />.{/if}
  {#if rules.dueAt}Due <Time at={rules.dueAt} />.{:else}No due time.{/if}
  {#if rules.lateUntil}Late work until <Time at={rules.lateUntil} />, {penalty}.{/if}
</p>
{#if withholds}
  <p class={withholds.until ? 'muted' : 'notice'}>
    For every learner on this server, it withholds <Withholding withholding={withholds} />
  </p>
{/if}
{#if lmsDatesProblem}<p class="notice">{lmsDatesProblem}</p>{/if}

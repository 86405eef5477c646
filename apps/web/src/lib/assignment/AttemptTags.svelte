<!-- @component What is out of the ordinary about an attempt. -->
<script lang="ts">
  import { count } from '$lib/words';
  import type { AttemptSummary } from '#protocol/assignment';

  const { attempt }: { attempt: AttemptSummary } = $props();
</script>

{#if attempt.phase !== 'graded'}<span class="tag accent">
    {attempt.phase === 'open' ? 'Not submitted' : 'Being graded'}
  </span>{/if}
{#if attempt.late}<span class="tag warn">
    Late{attempt.penaltyPercent > 0 ? `, ${String(attempt.penaltyPercent)}% off` : ''}
  </span>{/if}
{#if attempt.submittedBy === 'clock'}<span class="tag">Submitted when time ran out</span>{/if}
{#if attempt.losses > 0}<span class="tag warn">Lost its sandbox {count(attempt.losses, 'time')}</span>{/if}
{#if attempt.unchecked}<span class="tag bad">Some checks could not be run</span>{/if}
{#if attempt.regrades.some(({ undone }) => !undone)}<span class="tag accent">Regraded</span>{/if}
{#if attempt.interrupted}<span class="tag">Costs no attempt</span>{/if}

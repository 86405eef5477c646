<!-- @component Asks how far a copy's dates move, and offers the nearest dates that keep the weekdays. -->
<script lang="ts">
  import { count } from '$lib/words';
  import { dayAfter, dayInWords, wholeWeeksAround, type MoveChoice } from './copy-move';

  interface Props {
    choice: MoveChoice;
    /** The earliest day of the originals. */
    firstDate: string;
    /** What the choice comes to. Undefined until it is complete. */
    days: number | undefined;
    timeZone: string;
  }

  let { choice = $bindable(), firstDate, days, timeZone }: Props = $props();
  const offers = $derived(wholeWeeksAround(days ?? 0));
  let field = $state<HTMLInputElement>();

  function take(offer: number): void {
    if (choice.by === 'date') choice.firstDate = dayAfter(firstDate, offer);
    else choice.amount = offer;
    // The button that was pressed is about to go.
    field?.focus();
  }
</script>

<div class="row fields">
  <label class="field">
    Move the dates
    <select class="input" bind:value={choice.by}>
      <option value="date">To a date</option>
      <option value="weeks">By weeks</option>
      <option value="days">By days</option>
    </select>
  </label>
  {#if choice.by === 'date'}
    <label class="field">
      New first date
      <input
        class="input"
        type="date"
        min="1970-01-01"
        max="2999-12-31"
        required
        bind:value={choice.firstDate}
        bind:this={field}
      />
    </label>
  {:else}
    <label class="field">
      Number of {choice.by}
      <input class="input" type="number" step="1" required bind:value={choice.amount} bind:this={field} />
    </label>
  {/if}
</div>
<p class="muted" role="status">
  The first date is {dayInWords(firstDate)}.
  {#if days === 0}The dates stay as they are.
  {:else if days !== undefined}
    Every date moves {days % 7 === 0 ? count(Math.abs(days) / 7, 'week') : count(Math.abs(days), 'day')}
    {days > 0 ? 'later' : 'earlier'}.
  {/if}
  Times of day stay the same in your zone, {timeZone}.
</p>
{#if offers.length > 0}
  <div class="notice row">
    <span class="question">This changes the weekdays. To keep them, start on:</span>
    {#each offers as offer (offer)}
      <button class="button" type="button" onclick={() => take(offer)}>{dayInWords(dayAfter(firstDate, offer))}</button>
    {/each}
  </div>
{/if}

<style>
  .question {
    flex-basis: 100%;
  }
</style>

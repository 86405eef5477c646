<!-- @component Each check and question of a regrade, with the teacher's remedy for one that was wrong. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '$lib/words';
  import type { PreviewItem, RegradeChoices, Remedy } from '#protocol/regrade';

  interface Props {
    items: PreviewItem[];
    choices: RegradeChoices;
    titleOf: (lessonId: string) => string;
    mayChange: boolean;
    choose: (change: (choices: RegradeChoices) => RegradeChoices) => Promise<void>;
  }

  const { items, choices, titleOf, mayChange, choose }: Props = $props();
  const lessonIds = $derived([...new Set(items.map(({ lessonId }) => lessonId))]);
  const CHANGES = { added: 'Added', removed: 'Removed', changed: 'Changed', reweighted: 'New weight' };

  const isFor = (item: PreviewItem, { lessonId, kind, id }: RegradeChoices['remedies'][number]): boolean =>
    item.lessonId === lessonId && item.kind === kind && item.id === id;

  function setRemedy(item: PreviewItem, remedy: Remedy | ''): Promise<void> {
    const { lessonId, kind, id } = item;
    return choose(({ onlyRaise, remedies }) => {
      const others = remedies.filter((other) => !isFor(item, other));
      return { onlyRaise, remedies: remedy ? [...others, { lessonId, kind, id, remedy }] : others };
    });
  }

  function effectOf({ gained, lost, kept, leftOut }: PreviewItem): string {
    const effects = { 'Now passes': gained, 'Now fails': lost, 'Carried over': kept, 'Left out': leftOut };
    const sentences = Object.entries(effects).flatMap(([effect, attempts]) =>
      attempts > 0 ? `${effect} in ${count(attempts, 'attempt')}.` : [],
    );
    return sentences.join(' ') || 'No result changes.';
  }
</script>

<section class="card" aria-label="Checks and questions">
  <h2>Checks and questions</h2>
  {#if items.every(({ change }) => change === 'same')}
    <p class="notice">The lesson asks for the same things as when this work was last graded.</p>
  {/if}
  {#each lessonIds as lessonId (lessonId)}
    {#if lessonIds.length > 1}<h3>{titleOf(lessonId)}</h3>{/if}
    <ul>
      {#each items.filter((item) => item.lessonId === lessonId) as item (item.kind + item.id)}
        {@const remedy = choices.remedies.find((other) => isFor(item, other))?.remedy ?? ''}
        <li class="row">
          <div class="grow">
            {#if item.kind === 'question'}<span class="tag">Question</span>{/if}
            <CodeText text={item.title} />
            {#if item.change !== 'same'}<span class="tag accent">{CHANGES[item.change]}</span>{/if}
            <p class="muted">{effectOf(item)}</p>
            {#if !remedy && item.change === 'changed' && item.kept > 0}
              <p class="advice">
                The correction does not reach every attempt. If it was wrong, give it to everyone or leave it out.
              </p>
            {/if}
            {#if !remedy && item.disputed > 0}
              <p class="advice">
                In {count(item.disputed, 'attempt')}, it passes on the saved files but failed in the learner's own
                sandbox. Trust the saved files if Slipway itself graded it wrongly.
              </p>
            {/if}
          </div>
          {#if item.change !== 'removed'}
            <select
              class="input"
              aria-label="What to do with: {item.title}"
              value={remedy}
              disabled={!mayChange}
              onchange={({ currentTarget }) => setRemedy(item, currentTarget.value as Remedy | '')}
            >
              <option value="">Grade it where possible</option>
              {#if item.disputed > 0 || remedy === 'trust-files'}
                <option value="trust-files">Trust the saved files</option>
              {/if}
              <option value="give">Give it to everyone</option>
              <option value="leave-out">Leave it out</option>
            </select>
          {/if}
        </li>
      {/each}
    </ul>
  {/each}
</section>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
    overflow-wrap: anywhere;
  }
  li {
    padding: 0.5rem 0;
    border-top: 1px solid var(--line);
  }
  select,
  .advice {
    font-size: 0.875rem;
  }
  .advice {
    color: var(--warn);
  }
</style>

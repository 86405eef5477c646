<!-- @component Learners against the checks of one lesson. Rows keep their order, so that none moves from under a click. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import type { Board, LearnerStatus } from '#protocol/workshop';
  import { STATUSES } from './statuses';

  const { board, onwatch }: { board: Board; onwatch: (id: string) => void } = $props();
  const MARKS: Record<string, { sign: string; word: string }> = {
    '+': { sign: '✓', word: 'passed' },
    x: { sign: '✗', word: 'wrong' },
  };
  const byName = new Intl.Collator(undefined, { numeric: true });
  let chosenLesson = $state('');
  let only = $state<LearnerStatus>();
  const titles = $derived(new Map(board.lessons.map(({ id, title }) => [id, title])));
  const lesson = $derived.by(() => {
    const crowd = (id: string): number => board.learners.filter(({ lessonId }) => lessonId === id).length;
    return (
      board.lessons.find(({ id }) => id === chosenLesson) ??
      board.lessons.toSorted((a, b) => crowd(b.id) - crowd(a.id))[0]
    );
  });
  const rows = $derived(
    board.learners.filter(({ status }) => !only || status === only).sort((a, b) => byName.compare(a.name, b.name)),
  );
</script>

<section class="card" aria-label="Learners">
  <div class="row">
    <h2 class="grow">{lesson?.title}</h2>
    <select class="input" aria-label="Lesson to show" bind:value={chosenLesson}>
      <option value="">Where most are</option>
      {#each board.lessons as { id, title } (id)}<option value={id}>{title}</option>{/each}
    </select>
  </div>
  <div class="row" role="group" aria-label="Show only">
    {#each Object.entries(STATUSES) as [key, { word, look }] (key)}
      {@const status = key as LearnerStatus}
      <button
        class="tag {look}"
        aria-pressed={only === status}
        onclick={() => (only = only === status ? undefined : status)}
      >
        {word}
        {board.learners.filter((learner) => learner.status === status).length}
      </button>
    {/each}
  </div>
  <div class="scrolls">
    <table class="data">
      <thead>
        <tr>
          <th scope="col">Learner</th>
          <th scope="col">Now</th>
          {#each lesson?.checks ?? [] as title, index (index)}<th scope="col" class="check">
              <CodeText text={title} />
            </th>{/each}
          <th scope="col" class="end">Lessons done</th>
        </tr>
      </thead>
      <tbody>
        {#each rows as { id, name, status, lessonId, lessons, waitsFor, help } (id)}
          {@const marks = lessons[lesson?.id ?? '']?.marks ?? ''}
          <tr>
            <th scope="row"><button class="name" onclick={() => onwatch(id)}>{name}</button></th>
            <td>
              <span class="tag {STATUSES[status].look}">{STATUSES[status].word}</span>
              {#if help?.claim}<span class="elsewhere">{help.claim.name} is helping</span>{/if}
              {#if waitsFor}<span class="elsewhere">{waitsFor}</span>{/if}
              {#if lessonId !== null && lessonId !== lesson?.id}<span class="elsewhere">
                  {titles.get(lessonId) ?? lessonId}
                </span>{/if}
            </td>
            {#each lesson?.checks.keys() ?? [] as index (index)}
              {@const { sign, word } = MARKS[marks.charAt(index)] ?? { sign: '·', word: 'to do' }}
              <td class="check"><span class="mark {word}" role="img" aria-label={word}>{sign}</span></td>
            {/each}
            <td class="end">{Object.values(lessons).filter(({ done }) => done).length} of {board.lessons.length}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  {#if rows.length === 0}<p class="muted">{only ? 'Nobody.' : 'Nobody has joined yet.'}</p>{/if}
</section>

<style>
  select {
    max-width: 14rem;
    font-size: 0.85rem;
  }
  button.tag {
    padding-block: 0.15rem;
    border: 2px solid transparent;
    cursor: pointer;
  }
  button.tag[aria-pressed='true'] {
    border-color: currentColor;
  }
  .name {
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
    font-weight: 550;
    text-align: left;
    cursor: pointer;
  }
  .name:hover {
    text-decoration: underline;
  }
  .elsewhere {
    color: var(--muted);
    font-size: 0.78rem;
  }
  table.data .check {
    max-width: 9rem;
    line-height: 1.3;
    text-align: center;
  }
  .mark {
    display: inline-block;
    width: 1.9rem;
    border-radius: 4px;
    color: var(--muted);
    font-weight: 700;
    line-height: 1.5;
  }
  .passed {
    background: var(--good-soft);
    color: var(--good);
  }
  .wrong {
    background: var(--bad-soft);
    color: var(--bad);
  }
</style>

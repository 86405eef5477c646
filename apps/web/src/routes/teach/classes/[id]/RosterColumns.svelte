<!-- @component Shows the first rows of a class list, and lets the teacher say where the people are in it. -->
<script lang="ts">
  import type { RosterField } from '#protocol/roster';
  import type { RosterDraft } from './roster-draft.svelte';

  const TITLES: Record<RosterField, string> = {
    name: 'Full name',
    sortableName: 'Name as “Last, First”',
    firstName: 'First name',
    lastName: 'Last name',
    email: 'Email',
    login: 'Login',
    studentNumber: 'Student number',
    canvasId: 'Canvas ID',
    section: 'Section',
    role: 'Role',
    status: 'Enrolment status',
  };
  const FIELDS = Object.keys(TITLES) as RosterField[];

  const { draft, follow }: { draft: RosterDraft; follow: (decision: Promise<void>) => unknown } = $props();
  const { sheets, sheet, firstRows, letters, headerRow, columns, doubt } = $derived(draft.review);
  const headings = $derived((firstRows.find(({ row }) => row === headerRow) ?? firstRows[0])?.cells ?? []);

  const short = (text: string): string => (text.length > 40 ? `${text.slice(0, 40)}…` : text);
</script>

<div class="stack chooser">
  <div class="fields">
    {#if sheets.length > 1}
      <div class="row sheet-choice">
        <label class="field grow">
          Sheet
          <select
            class="input"
            value={sheet}
            onchange={({ currentTarget }) => follow(draft.chooseSheet(currentTarget.value))}
          >
            {#each sheets as name, index (index)}<option value={name}>{name}</option>{/each}
          </select>
        </label>
        {#if doubt !== null && sheet !== null && !draft.hasChosenSheet}
          <button class="button" type="button" onclick={() => follow(draft.chooseSheet(sheet))}>Use this sheet</button>
        {/if}
      </div>
    {/if}
    <label class="field">
      Header row
      <select
        class="input"
        value={String(headerRow ?? '')}
        onchange={({ currentTarget }) => follow(draft.chooseHeader(currentTarget.value))}
      >
        {#if headerRow === null}<option value="" disabled>Choose a row</option>{/if}
        <option value="0">The file has no headings</option>
        {#each firstRows as { row, cells } (row)}
          <option value={String(row)}>Row {row}: {short(cells.filter(Boolean).join(', '))}</option>
        {/each}
      </select>
    </label>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="scrolls" role="group" aria-label="The first rows of the file" tabindex="0">
    <table class="data">
      <thead>
        <tr>
          <th scope="col">Row</th>
          {#each letters as letter (letter)}
            <th scope="col">
              {letter}
              {#each FIELDS.filter((field) => columns[field] === letter) as field (field)}
                <span class="tag accent">{TITLES[field]}</span>
              {/each}
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each firstRows as { row, cells } (row)}
          <tr class:header={row === headerRow} class:muted={row < (headerRow ?? 0)}>
            <th scope="row">{row}</th>
            {#each cells as cell, index (index)}<td>{cell}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <fieldset>
    <legend class="muted">Choose the name, and at least one of the email, login, student number and Canvas ID.</legend>
    <div class="fields">
      {#each FIELDS as field (field)}
        <label class="field">
          {TITLES[field]}
          <select
            class="input"
            value={columns[field] ?? ''}
            onchange={({ currentTarget }) => follow(draft.chooseColumn(field, currentTarget.value))}
          >
            <option value="">None</option>
            {#each letters as letter, index (letter)}
              <option value={letter}>{[letter, short(headings[index] ?? '')].filter(Boolean).join(': ')}</option>
            {/each}
          </select>
        </label>
      {/each}
    </div>
  </fieldset>
</div>

<style>
  .chooser {
    margin-top: 0.75rem;
  }
  .fields {
    display: grid;
    align-items: end;
    grid-template-columns: repeat(auto-fill, minmax(min(10rem, 45%), 1fr));
    gap: 0.75rem;
  }
  .chooser > .fields {
    grid-template-columns: repeat(auto-fill, minmax(min(19rem, 100%), 1fr));
  }
  .sheet-choice {
    align-items: end;
  }
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: 0.5rem;
    padding: 0;
  }
  select {
    width: 100%;
    min-width: 0;
  }
  .scrolls {
    max-height: 20rem;
  }
  th,
  td {
    white-space: nowrap;
  }
  .header {
    font-weight: 700;
  }
</style>

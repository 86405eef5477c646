<!-- @component Downloads the grades in the shape that an LMS imports, after saying who that LMS cannot match. -->
<script lang="ts">
  import { api, messageOf, request } from '$lib/api';
  import { download } from '$lib/download';
  import Action from '$lib/ui/Action.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { count } from '$lib/words';
  import type { GradeFileCheck, MoodleMatch } from '#protocol/roster';

  type Lms = 'canvas' | 'moodle';

  const TITLES = { canvas: 'Canvas', moodle: 'Moodle' };
  /** In the words of Moodle's import form. */
  const MATCHES: Record<MoodleMatch, string> = {
    email: 'Email address',
    studentNumber: 'ID number',
    login: 'Username',
  };

  const { classId }: { classId: string } = $props();
  let shown = $state.raw<{ lms: Lms; check: GradeFileCheck }>();
  let problem = $state('');
  let latest = 0;
  let list = $state<HTMLSelectElement>();

  export function focus(): void {
    list?.focus();
  }

  async function examine(lms: string, match?: string): Promise<void> {
    const turn = ++latest;
    // Nothing can be downloaded under the advice for another file.
    if (lms !== shown?.lms) shown = undefined;
    problem = '';
    if (lms !== 'canvas' && lms !== 'moodle') return;
    try {
      const query = { match: match as MoodleMatch | undefined };
      const check = await api('GET', '/api/teach/classes/{classId}/grades-for/{lms}', {
        path: { classId, lms },
        query,
      });
      if (turn === latest) shown = { lms, check };
    } catch (error) {
      if (turn === latest) [shown, problem] = [undefined, messageOf(error)];
    }
  }

  const save = (lms: Lms, match: MoodleMatch | undefined): Promise<void> =>
    download(
      request('GET', '/api/teach/classes/{classId}/grades-for/{lms}/grades.csv', {
        path: { classId, lms },
        query: { match },
      }),
      `grades-for-${lms}.csv`,
    );
</script>

<section class="card" aria-labelledby="grade-file-title">
  <h2 id="grade-file-title">Export for an LMS</h2>
  <div class="row">
    <label class="field">
      Import the grades into
      <select class="input" bind:this={list} onchange={({ currentTarget }) => examine(currentTarget.value)}>
        <option value="">Choose an LMS</option>
        {#each Object.entries(TITLES) as [value, title] (value)}<option {value}>{title}</option>{/each}
      </select>
    </label>
    {#if shown?.check.match}
      <label class="field">
        Moodle finds people by
        <select
          class="input"
          value={shown.check.match}
          onchange={({ currentTarget }) => examine('moodle', currentTarget.value)}
        >
          <option value="email">Email address</option>
          <option value="studentNumber">Student number</option>
          <option value="login">Login</option>
        </select>
      </label>
    {/if}
  </div>
  <Problem text={problem} />
  {#if shown}
    {@const { lms, check } = shown}
    <p aria-live="polite">The file has {count(check.included, 'learner')}.</p>
    {#if check.leftOut.length > 0}
      <div class="notice bad">
        It leaves out {count(check.leftOut.length, 'learner')}. Enter their grades in {TITLES[lms]} by hand, or import its
        class list here first.
        <ul>
          {#each check.leftOut as { studentId, name, reason } (studentId)}<li>
              <strong>{name}:</strong>
              {reason}
            </li>{/each}
        </ul>
      </div>
    {/if}
    {#if check.uncertain.length > 0}
      <p class="notice">
        Canvas finds these learners only if their email address is their login, or if their name is the same there:
        <strong>{check.uncertain.map(({ name }) => name).join(', ')}</strong>. To be sure, first import Canvas’s
        gradebook on the Learners tab.
      </p>
    {/if}
    <ul class="muted">
      {#if check.match}
        <li>
          In Moodle, first add a grade item for each assignment, with the same maximum. Then open Grades, and choose
          Import. Set both <strong>Map from</strong> and <strong>Map to</strong> to
          <strong>{MATCHES[check.match]}</strong>, and map each assignment to its grade item.
        </li>
        <li>If Moodle does not know one of the learners, it imports nothing.</li>
      {:else}
        <li>In Canvas, open Grades, and choose Import. Canvas matches assignments by their titles.</li>
        <li>The file also has each assignment’s points possible.</li>
      {/if}
      <li>A learner with no work has an empty cell, which clears a grade that {TITLES[lms]} already has.</li>
      {#each check.renamed as { title, heading } (heading)}
        <li>“{title}” is headed “{heading}”, so that it is read correctly.</li>
      {/each}
    </ul>
    {#if check.included > 0}
      <div class="row">
        <Action label="Download for {TITLES[lms]}" look="primary" act={() => save(lms, check.match ?? undefined)} />
      </div>
    {/if}
  {/if}
</section>

<style>
  .field {
    min-width: 12rem;
  }
  ul {
    margin: 0;
    padding-left: 1.2rem;
  }
  .notice ul {
    margin-top: 0.4rem;
  }
</style>

<script lang="ts">
  import { untrack } from 'svelte';
  import LessonPicker from '$lib/teach/LessonPicker.svelte';
  import Form from '$lib/ui/Form.svelte';
  import TimeField from '$lib/ui/TimeField.svelte';
  import type { AssignmentRules } from '#protocol/assignment';
  import type { CoursePage } from '#protocol/course';

  interface Props {
    course: CoursePage;
    /** An assignment's id, or `new`. */
    id?: string;
    initial?: AssignmentRules;
    onsave: (rules: AssignmentRules) => Promise<void>;
    oncancel: () => void;
  }

  const BLANK: AssignmentRules = {
    title: '',
    exercises: [],
    opensAt: null,
    dueAt: null,
    lateUntil: null,
    latePenaltyPercent: 0,
    timeLimitMinutes: null,
    attempts: null,
    counts: 'best',
    hints: true,
    solutions: false,
    questions: false,
  };
  const USUAL_POINTS = 10;

  const { course, id = 'new', initial = BLANK, onsave, oncancel }: Props = $props();
  const rules = $state(untrack(() => structuredClone(initial)));
  const titleOf = (id: string): string =>
    course.units.flatMap(({ lessons }) => lessons).find((lesson) => lesson.id === id)?.title ?? id;

  function pick(ids: string[]): void {
    rules.exercises = ids.map(
      (id) => rules.exercises.find(({ lessonId }) => lessonId === id) ?? { lessonId: id, points: USUAL_POINTS },
    );
  }
</script>

<Form label="Assignment" {id} action="Save assignment" onsend={() => onsave(rules)} {oncancel}>
  <label class="field">Title<input class="input" required maxlength="120" bind:value={rules.title} /></label>
  <LessonPicker {course} gradedOnly bind:picked={() => rules.exercises.map(({ lessonId }) => lessonId), pick} />
  <div class="row fields">
    {#each rules.exercises as exercise (exercise.lessonId)}
      <label class="field">
        Points for “{titleOf(exercise.lessonId)}”
        <input class="input" type="number" min="0" max="10000" step="any" required bind:value={exercise.points} />
      </label>
    {/each}
  </div>
  <div class="row fields">
    <TimeField label="Opens" bind:value={rules.opensAt} />
    <TimeField label="Due" bind:value={rules.dueAt} />
    <TimeField label="Late work until" bind:value={rules.lateUntil} />
    <label class="field">
      Percent off for each late day
      <input class="input" type="number" min="0" max="100" step="any" required bind:value={rules.latePenaltyPercent} />
    </label>
  </div>
  <p class="muted">
    Times are in your zone, {Intl.DateTimeFormat().resolvedOptions().timeZone}. Learners see them in theirs. Leave a
    time or a limit empty to have none.
  </p>
  <div class="row fields">
    <label class="field">
      Minutes for an attempt<input
        class="input"
        type="number"
        min="0.01"
        max="480"
        step="any"
        bind:value={rules.timeLimitMinutes}
      />
    </label>
    <label class="field">
      Attempts at each exercise<input class="input" type="number" min="1" max="100" bind:value={rules.attempts} />
    </label>
    <label class="field">
      Score that counts
      <select class="input" bind:value={rules.counts}>
        <option value="best">The best</option><option value="last">The last</option>
      </select>
    </label>
  </div>
  <div>
    <label class="choice">
      <input type="checkbox" bind:checked={rules.hints} />Hints, and advice that names the mistake
    </label>
    <label class="choice">
      <input type="checkbox" bind:checked={rules.solutions} />Solutions, after the hints. Opening one is recorded
    </label>
    <label class="choice">
      <input type="checkbox" bind:checked={rules.questions} />The lessons' questions count too
    </label>
  </div>
</Form>

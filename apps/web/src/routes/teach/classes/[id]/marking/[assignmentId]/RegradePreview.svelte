<!-- @component What a regrade would change, and the form that applies it. -->
<script lang="ts">
  import { messageOf } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { count } from '$lib/words';
  import type { RegradeChoices, RegradePreview, RegradeStatus } from '#protocol/regrade';
  import type { RegradeClient } from './regrade-client.svelte';
  import RegradeItems from './RegradeItems.svelte';
  import RegradeLearners from './RegradeLearners.svelte';

  interface Props {
    client: RegradeClient;
    current: NonNullable<RegradeStatus['current']>;
    preview: RegradePreview;
    titleOf: (lessonId: string) => string;
    mayChange: boolean;
  }

  const { client, current, preview, titleOf, mayChange }: Props = $props();
  const { learners, outdated, failed, unfinished, unreadable } = $derived(preview);
  const raised = $derived(learners.filter(({ before, after }) => (after ?? 0) > (before ?? 0)).length);
  const lowered = $derived(learners.filter(({ before, after }) => (after ?? 0) < (before ?? 0)).length);
  let reason = $state('');
  let problem = $state('');
  /** Counts refused choices. The controls are then made again, so that they show what is saved. */
  let refusals = $state(0);

  async function choose(change: (choices: RegradeChoices) => RegradeChoices): Promise<void> {
    problem = '';
    try {
      await client.choose(change);
    } catch (error) {
      problem = messageOf(error);
      refusals++;
    }
  }
</script>

{#if outdated > 0 || failed > 0}
  <div class="notice row">
    <span class="grow">
      {#if outdated > 0}The preview lacks {count(outdated, 'attempt')}, because of new work or a change to the lesson.{/if}
      {#if failed > 0}In {count(failed, 'attempt')}, something could not be run or read. The recorded results stay
        there.{/if}
    </span>
    {#if mayChange}<Action label="Update the preview" act={() => client.resume()} />{/if}
  </div>
{/if}
{#if unfinished > 0}
  <p class="notice">
    This leaves out {count(unfinished, 'attempt')} with no score yet. An attempt keeps the checks that it began with, so regrade
    again after the last one is submitted.
  </p>
{/if}
{#if unreadable.length > 0}
  <p class="notice bad">This leaves out {unreadable.join(', ')}, whose work cannot be read. The gradebook says why.</p>
{/if}
<Problem text={problem} />
{#key refusals}
  <RegradeItems items={preview.items} choices={current.choices} {titleOf} {mayChange} {choose} />
{/key}
<section class="card" aria-label="What would change">
  <h2>What would change</h2>
  <p role="status">
    <strong>{count(raised, 'score')} would rise, and {lowered} would fall.</strong>
    {learners.length - raised - lowered} would stay the same.
  </p>
  {#key refusals}
    <label class="choice">
      <input
        type="checkbox"
        checked={current.choices.onlyRaise}
        disabled={!mayChange}
        onchange={({ currentTarget: { checked } }) => choose((choices) => ({ ...choices, onlyRaise: checked }))}
      />
      Only raise scores
    </label>
  {/key}
  <RegradeLearners {preview} />
</section>
{#if mayChange && preview.changed > 0}
  <section class="card" aria-label="Apply">
    <Form
      label="Apply the regrade"
      id={current.id}
      action="Apply regrade"
      onsend={() => client.apply(current.id, reason)}
    >
      <label class="field">
        Reason, which learners see<input class="input" required maxlength="500" bind:value={reason} />
      </label>
      <p class="muted">
        This changes the result of {count(preview.changed, 'attempt')}. If the class comes from an LMS, the new scores
        are sent there. You can undo it.
      </p>
    </Form>
  </section>
{/if}

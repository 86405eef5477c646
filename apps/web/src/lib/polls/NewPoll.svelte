<!-- @component A button that opens the form for a poll of the teacher's own. -->
<script lang="ts">
  import Form from '$lib/ui/Form.svelte';
  import type { PresenterClient } from './presenter-client.svelte';

  type Kind = 'one' | 'several' | 'typed';

  const PRESETS: { name: string; prompt: string; kind: Kind; options: string[] }[] = [
    { name: 'Yes or no', prompt: 'Yes or no?', kind: 'one', options: ['Yes', 'No'] },
    {
      name: 'Ready',
      prompt: 'Are you ready to continue?',
      kind: 'one',
      options: ['Yes', 'I need more time', 'I am stuck'],
    },
    { name: 'Pace', prompt: 'How is the pace?', kind: 'one', options: ['Too slow', 'About right', 'Too fast'] },
    { name: 'Still unclear', prompt: 'What is still unclear?', kind: 'typed', options: [] },
  ];

  const { client }: { client: PresenterClient } = $props();
  let dialog: HTMLDialogElement;
  let open = $state(false);
  let prompt = $state('');
  let kind = $state<Kind>('one');
  let options = $state('');

  function use(preset: (typeof PRESETS)[number]): void {
    // A question that the teacher has typed stays.
    if (prompt.trim() === '' || PRESETS.some((other) => other.prompt === prompt)) prompt = preset.prompt;
    kind = preset.kind;
    options = preset.options.join('\n');
  }

  async function send(): Promise<void> {
    const choices = options.split('\n').filter((line) => line.trim() !== '');
    await client.ask(kind === 'typed' ? { kind, prompt } : { kind, prompt, choices });
    [prompt, options] = ['', ''];
    dialog.close();
  }

  $effect(() => {
    if (open) dialog.showModal();
  });
</script>

<button class="button" onclick={() => (open = true)}>New poll</button>

<dialog class="small" bind:this={dialog} aria-label="New poll" onclose={() => (open = false)}>
  {#if open}
    <Form label="New poll" action="Ask the room" onsend={send} oncancel={() => dialog.close()}>
      <h2>New poll</h2>
      <label class="field">Question<input class="input" maxlength="300" required bind:value={prompt} /></label>
      <div class="row presets" role="group" aria-label="Presets">
        <span class="muted">Presets:</span>
        {#each PRESETS as preset (preset.name)}
          <button class="button" type="button" onclick={() => use(preset)}>{preset.name}</button>
        {/each}
      </div>
      <label class="field">
        Learners answer with
        <select class="input" bind:value={kind}>
          <option value="one">One option</option>
          <option value="several">Several options</option>
          <option value="typed">Their own words</option>
        </select>
      </label>
      {#if kind !== 'typed'}
        <label class="field">
          Options, one on each line<textarea class="input" rows="4" required bind:value={options}></textarea>
        </label>
      {/if}
    </Form>
  {/if}
</dialog>

<style>
  .presets {
    gap: 0.35rem;
  }
  .presets .button {
    min-height: 1.9rem;
    padding: 0 0.55rem;
    font-size: 0.8rem;
  }
  textarea {
    padding-block: 0.4rem;
    resize: vertical;
  }
</style>

<!-- @component Change ENTRYPOINT, CMD or the run command, and see what the container would run. -->
<script lang="ts">
  import { join } from 'shlex';
  import { untrack } from 'svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import type { ExplorerStart } from '#protocol/explorer';
  import { commandOf, dockerfileOf, resolve, type Choices, type Instruction } from './resolve';

  const { start }: { start: ExplorerStart } = $props();

  function instructionOf(value: string | string[] | undefined): Instruction {
    if (value === undefined) return { form: 'none', text: '' };
    return typeof value === 'string' ? { form: 'shell', text: value } : { form: 'exec', text: join(value) };
  }

  const image = $state<Pick<Choices, 'base' | 'entrypoint' | 'cmd'>>(
    untrack(() => ({
      base: 'debian',
      entrypoint: instructionOf(start.entrypoint),
      cmd: instructionOf(start.cmd),
    })),
  );
  const run = $state({ args: untrack(() => start.args), overriding: false, override: 'ls' });
  const outcome = $derived.by(() => {
    const choices = { ...image, args: run.args, override: run.overriding ? run.override : undefined };
    try {
      return { ...resolve(choices), dockerfile: dockerfileOf(choices), command: commandOf(choices, start.image) };
    } catch {
      return undefined;
    }
  });
  const sources = $derived([...new Set(outcome?.argv.map(({ source }) => source))]);
  const typing = { autocapitalize: 'off', autocomplete: 'off', spellcheck: false } as const;
</script>

{#snippet instructionRow(keyword: string, instruction: Instruction)}
  <span class="name">{keyword}</span>
  <select class="input" aria-label="Form of {keyword}" bind:value={instruction.form}>
    <option value="exec">exec form</option>
    <option value="shell">shell form</option>
    <option value="none">not set</option>
  </select>
  <input
    class="input mono"
    aria-label={keyword}
    disabled={instruction.form === 'none'}
    {...typing}
    bind:value={instruction.text}
  />
{/snippet}

<section aria-label="CMD and ENTRYPOINT explorer">
  <div class="controls">
    <span class="name">FROM</span>
    <select class="input" aria-label="Base image" bind:value={image.base}>
      <option>debian</option>
      <option>busybox</option>
    </select>
    <span class="gap"></span>
    {@render instructionRow('ENTRYPOINT', image.entrypoint)}
    {@render instructionRow('CMD', image.cmd)}
    <label class="name pair"><input type="checkbox" bind:checked={run.overriding} /> --entrypoint</label>
    <input
      class="input mono"
      aria-label="Value of --entrypoint"
      disabled={!run.overriding}
      {...typing}
      bind:value={run.override}
    />
    <span class="name pair">Run arguments</span>
    <input class="input mono" aria-label="Run arguments" placeholder="none" {...typing} bind:value={run.args} />
  </div>

  <div class="result" aria-live="polite">
    {#if outcome}
      <pre>{`${outcome.dockerfile}\n\n$ ${outcome.command}`}</pre>
      {#if outcome.pidOne === undefined}
        <p><strong>There is nothing to run.</strong> Docker refuses: no command specified.</p>
      {:else}
        <div class="argv" role="group" aria-label="The container runs">
          {#each sources as source (source)}
            <div class:head={source === 'ENTRYPOINT' || source === '--entrypoint'}>
              <span class="words">
                {#each outcome.argv.filter((item) => item.source === source) as { word }, index (index)}<code>
                    {word}
                  </code>{/each}
              </span>
              <small>from {source === 'base image' || source === 'arguments' ? `the ${source}` : source}</small>
            </div>
          {/each}
        </div>
        <p><strong>PID 1 is <code>{outcome.pidOne}</code>.</strong> <CodeText text={outcome.notes.join(' ')} /></p>
      {/if}
    {:else}
      <p>Close the open quote to see the result.</p>
    {/if}
  </div>
</section>

<style>
  section {
    container-type: inline-size;
    margin: 1rem 0;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--surface);
    font-size: 0.85rem;
  }
  .controls {
    display: grid;
    grid-template-columns: auto auto minmax(0, 1fr);
    align-items: center;
    gap: 0.4rem 0.5rem;
    padding: 0.9rem;
  }
  .name {
    font: 600 0.76rem var(--mono);
    font-variant-ligatures: none;
  }
  .pair {
    display: flex;
    grid-column: span 2;
    align-items: center;
    gap: 0.3rem;
  }
  select {
    padding: 0 0.3rem;
  }
  .result {
    padding: 0.9rem;
    border-top: 1px solid var(--line);
    border-radius: 0 0 10px 10px;
    background: var(--page);
  }
  .result pre {
    padding: 0;
    color: var(--muted);
    white-space: pre-wrap;
  }
  .result p {
    margin: 0.6rem 0 0;
  }
  .argv,
  .words {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3rem;
  }
  .argv {
    gap: 0.5rem;
    margin-top: 0.8rem;
  }
  .argv > div {
    min-width: 0;
    color: var(--volume);
  }
  .argv > .head {
    color: var(--network);
  }
  .words {
    padding-bottom: 0.3rem;
    border-bottom: 2px solid;
  }
  .words code {
    min-width: 0;
    min-height: 1.8rem;
    padding: 0.15rem 0.5rem;
    border: 1px solid var(--line);
    background: var(--surface);
    color: var(--text);
    font-size: 0.85rem;
  }
  small {
    font-size: 0.72rem;
    font-weight: 550;
  }
</style>

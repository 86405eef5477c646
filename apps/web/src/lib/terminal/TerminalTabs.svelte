<!-- @component The sandbox's terminals. Every one stays connected while hidden, so switching loses nothing. -->
<script lang="ts">
  import Accessibility from '@lucide/svelte/icons/accessibility';
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { tick, type Snippet } from 'svelte';
  import { api } from '$lib/api';
  import { socketAddress } from '$lib/api-routes';
  import CoachCard from '$lib/coach/CoachCard.svelte';
  import { readPreference, savePreference } from '$lib/preferences';
  import TabList from '$lib/ui/TabList.svelte';
  import type { ActionOptions } from '#protocol/action';
  import type { ReadySandbox } from '#protocol/sandbox';
  import {
    machineOfTerminal,
    MAX_TERMINALS,
    terminalNumberOf,
    terminalsOf,
    terminalTitle,
  } from '#protocol/terminal-numbers';
  import type { TerminalSession } from './session';
  import TerminalView from './TerminalView.svelte';

  interface Props {
    sandbox: ReadySandbox;
    onlink: (url: string) => void;
    onopen: (path: string, line: number) => void;
    onshown: (terminal: number) => void;
    /** Further buttons for the bar. */
    children?: Snippet;
  }

  const { sandbox, onlink, onopen, onshown, children }: Props = $props();
  const LOOK_MS = 150;
  const NEW_SHELL_MS = 30_000;
  // `docker compose up` takes ten seconds to stop a container that ignores the signal.
  const INTERRUPT_MS = 12_000;

  /** Opened from this page, and not yet reported by the server. */
  let opening = $state<number[]>([]);
  let chosen = $state(Number(readPreference('terminal')));
  let added = $state<number>();
  let screenReader = $state(readPreference('screen-reader') === 'on');
  let coaching = $state(readPreference('coach') !== 'off');
  let dismissed = $state(readPreference('dismissed-cards')?.split(' ') ?? []);
  const views = $state<Record<number, ReturnType<typeof TerminalView> | undefined>>({});

  // Kept once seen, because a restarted server knows no terminals until the pages reconnect.
  let lastKnown: number[] = [];
  /** Every machine has at least one. */
  const numbers = $derived.by(() => {
    const known = sandbox.machines.flatMap((machine) => {
      const possible = terminalsOf(machine.number);
      const open = possible.filter((number) => sandbox.terminals.includes(number) || opening.includes(number));
      const kept = open.length > 0 ? open : possible.filter((number) => lastKnown.includes(number));
      return kept.length > 0 ? kept : possible.slice(0, 1);
    });
    return (lastKnown = known);
  });
  const numbersOn = (machine: number): number[] => numbers.filter((number) => machineOfTerminal(number) === machine);
  const active = $derived(numbers.includes(chosen) ? chosen : (numbers[0] ?? 1));
  const cards = $derived(
    sandbox.coach.cards.filter(({ terminal, key }) => coaching && terminal === active && !dismissed.includes(key)),
  );
  const unused = $derived(
    numbers.length < MAX_TERMINALS
      ? terminalsOf(machineOfTerminal(active)).find((number) => !numbers.includes(number))
      : undefined,
  );
  const titleOf = (number: number): string => terminalTitle(number, sandbox.machines);
  const pathOf = (number: number): string =>
    socketAddress('/api/sandboxes/{sandboxId}/terminals/{number}', { path: { sandboxId: sandbox.id, number } });

  $effect(() => {
    const reported = sandbox.terminals;
    if (opening.some((number) => reported.includes(number)))
      opening = opening.filter((number) => !reported.includes(number));
  });

  $effect(() => {
    onshown(active);
  });

  /** Opens that terminal if need be. */
  export function show(number: number): void {
    if (!numbers.includes(number)) opening = [...numbers, (added = number)];
    choose(number);
  }

  function sessionOf(terminal: number): TerminalSession | undefined {
    return views[terminal]?.connected();
  }

  /** The terminal that a button is for. Unless it names one, that is the one in view, or else the machine's first. */
  function terminalFor({ machine: name, terminal }: ActionOptions): number | undefined {
    const machine = name === undefined ? 1 : sandbox.machines.find((other) => other.name === name)?.number;
    if (machine === undefined) return undefined;
    if (terminal !== undefined) return terminalNumberOf(machine, terminal);
    return machineOfTerminal(active) === machine ? active : numbersOn(machine)[0];
  }

  async function sessionFor(options: ActionOptions): Promise<TerminalSession | undefined> {
    const terminal = terminalFor(options);
    if (terminal === undefined) return undefined;
    const isNew = !numbers.includes(terminal);
    show(terminal);
    if (isNew) await eventually(() => views[terminal]?.connected()?.atPrompt, NEW_SHELL_MS);
    await tick();
    return sessionOf(terminal);
  }

  // Each resolves to whether it could be sent.

  export async function run(command: string, options: ActionOptions): Promise<boolean> {
    const session = await sessionFor(options);
    if (session && options.interrupt) {
      session.press('\x03');
      // Until the prompt is back, keys would go to the program that is ending.
      await eventually(() => session.atPrompt, INTERRUPT_MS);
    }
    if (options.noEnter) session?.press(command);
    else session?.run(command);
    return session !== undefined;
  }

  export async function press(keys: string, options: ActionOptions): Promise<boolean> {
    const session = await sessionFor(options);
    session?.press(keys);
    return session !== undefined;
  }

  async function eventually(holds: () => boolean | undefined, mostMs: number): Promise<void> {
    const end = performance.now() + mostMs;
    do await new Promise((resolve) => setTimeout(resolve, LOOK_MS));
    while (!holds() && performance.now() < end);
  }

  function choose(number: number): void {
    chosen = number;
    savePreference('terminal', String(number));
  }

  function add(): void {
    if (unused !== undefined) show(unused);
  }

  async function closeActive(): Promise<void> {
    const closing = active;
    // If this fails the connection is down, which the terminal itself shows.
    await api('DELETE', '/api/sandboxes/{sandboxId}/terminals/{number}', {
      path: { sandboxId: sandbox.id, number: closing },
    }).catch(() => undefined);
    // The map and the ports stay with this machine.
    choose(numbersOn(machineOfTerminal(closing)).find((number) => number !== closing) ?? closing);
    await tick();
    views[active]?.focus();
  }

  function offer(command: string): boolean {
    const session = sessionOf(active);
    if (session?.atPrompt) session.offer(command);
    return session?.atPrompt ?? false;
  }

  function dismiss(key: string): void {
    dismissed = [...dismissed, key].slice(-MAX_TERMINALS);
    savePreference('dismissed-cards', dismissed.join(' '));
    views[active]?.focus();
  }

  function toggleCoach(): void {
    coaching = !coaching;
    savePreference('coach', coaching ? 'on' : 'off');
  }

  function toggleScreenReader(): void {
    screenReader = !screenReader;
    savePreference('screen-reader', screenReader ? 'on' : 'off');
  }
</script>

<section class="terminals always-dark" aria-label="Terminal">
  <div class="bar">
    <TabList
      label="Terminals"
      idPrefix="terminal"
      tabs={numbers.map((number) => ({ key: String(number), title: titleOf(number) }))}
      selected={String(active)}
      onselect={(key: string) => {
        choose(Number(key));
      }}
    />
    <button
      class="button quiet"
      aria-label="New terminal"
      title="New terminal"
      disabled={unused === undefined}
      onclick={add}
    >
      <Plus size={16} />
    </button>
    {#if numbersOn(machineOfTerminal(active)).length > 1}
      <button class="button quiet" aria-label="Close this terminal" title="Close this terminal" onclick={closeActive}>
        <X size={16} />
      </button>
    {/if}
    {@render children?.()}
    <span class="gap"></span>
    <span class="hint"><kbd>Shift</kbd>+<kbd>Tab</kbd> leaves the terminal</span>
    {#if sandbox.coach.allowed}
      <button
        class="button quiet switch"
        aria-label="Explain failed commands"
        title="Explain failed commands"
        aria-pressed={coaching}
        onclick={toggleCoach}
      >
        <Lightbulb size={16} />
      </button>
    {/if}
    <button
      class="button quiet switch"
      aria-label="Screen reader mode"
      title="Screen reader mode"
      aria-pressed={screenReader}
      onclick={toggleScreenReader}
    >
      <Accessibility size={16} />
    </button>
  </div>
  <div class="body">
    {#each numbers as number (number)}
      <div
        class="panel"
        role="tabpanel"
        id="terminal-panel-{number}"
        aria-labelledby="terminal-tab-{number}"
        hidden={number !== active}
      >
        <TerminalView
          bind:this={views[number]}
          path={pathOf(number)}
          label={sandbox.machines.length > 1 ? `Terminal on ${titleOf(number)}` : titleOf(number)}
          focusWhenReady={number === added}
          {screenReader}
          {onlink}
        />
      </div>
    {/each}
    <!-- Always there, because a screen reader announces only the changes of a region that it already knows. -->
    <div class="coach" class:shown={cards.length > 0} aria-live="polite">
      {#each cards as card (card.key)}
        <!-- The editor has only the first machine's files. -->
        <CoachCard
          card={machineOfTerminal(card.terminal) === 1 ? card : { ...card, place: undefined }}
          lessonId={sandbox.lessonId}
          onoffer={offer}
          {onopen}
          ondismiss={() => dismiss(card.key)}
        />
      {/each}
    </div>
  </div>
</section>

<style>
  .terminals,
  .body,
  .panel {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  .terminals {
    container-type: inline-size;
    background: var(--sunken);
    color: var(--text);
  }
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    padding: 0 0.35rem;
    border-bottom: 1px solid var(--line);
    background: var(--page);
  }
  .hint {
    display: none;
    margin-right: 0.5rem;
    color: var(--muted);
    font-size: 0.75rem;
    white-space: nowrap;
  }
  .gap {
    flex: 1;
  }
  .coach.shown {
    flex: none;
    max-height: 60%;
    overflow-y: auto;
    border-top: 1px solid var(--warn);
    background: var(--surface);
  }
  .switch[aria-pressed='true'] {
    color: var(--accent);
  }
  @container (min-width: 36rem) {
    .terminals:has(.panel:focus-within) .hint {
      display: inline;
    }
  }
  @container (min-width: 64rem) {
    .body {
      flex-direction: row;
    }
    .coach.shown {
      width: 27rem;
      max-height: none;
      border-top: 0;
      border-left: 1px solid var(--warn);
    }
  }
</style>

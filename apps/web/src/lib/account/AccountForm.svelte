<!-- @component A card with a few fields, which are sent as they are named. -->
<script lang="ts" generics="Name extends string = never">
  import type { Snippet } from 'svelte';
  import type { FullAutoFill } from 'svelte/elements';
  import { Draft } from '$lib/drafts/draft.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { Submission } from '$lib/ui/submission.svelte';

  interface Props {
    title: string;
    action: string;
    primary?: boolean;
    fields?: { name: Name; label: string; autocomplete: FullAutoFill }[];
    /** Resolves to what to tell the learner, if anything. */
    onsend: (values: Record<NoInfer<Name>, string>) => Promise<string | undefined>;
    children: Snippet;
  }

  const { title, action, primary = false, fields = [], onsend, children }: Props = $props();
  const submission = new Submission();
  const draft = new Draft();
  let done = $state<string>();

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const form = event.currentTarget;
    done = undefined;
    void submission.run(async () => {
      done = await onsend(Object.fromEntries(new FormData(form)) as Record<Name, string>);
      form.reset();
      await draft.sent();
    });
  }
</script>

<form
  aria-label={title}
  onsubmit={submit}
  {@attach (element: HTMLFormElement) => draft.follow(element, { form: title })}
>
  <h2>{title}</h2>
  <p>{@render children()}</p>
  {#each fields as { name, label, autocomplete } (name)}
    <label class="field">
      {label}
      <input
        class="input"
        {name}
        {autocomplete}
        type={autocomplete.endsWith('password') ? 'password' : 'text'}
        data-draft={autocomplete === 'username' ? undefined : 'off'}
        required
        autocapitalize="off"
        spellcheck="false"
      />
    </label>
  {/each}
  <Problem text={submission.problem} />
  {#if done}<p class="notice good" role="alert">{done}</p>{/if}
  <button class="button" class:primary aria-disabled={submission.busy}>{action}</button>
</form>

<style>
  form {
    display: flex;
    flex-direction: column;
    gap: 0.7rem;
    padding: 1.25rem;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--surface);
  }
  h2 {
    margin: 0;
    font-size: 1.1rem;
  }
  p:not(.notice) {
    margin: -0.3rem 0 0;
    color: var(--muted);
    font-size: 0.875rem;
  }
  button {
    align-self: start;
    margin-top: auto;
  }
</style>

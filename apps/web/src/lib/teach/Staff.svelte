<!-- @component Who teaches a workshop or a class, and what the requester may change about that. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { goto, invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { messageOf } from '$lib/api';
  import { poll } from '$lib/poll';
  import Action from '$lib/ui/Action.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import type { StaffPage } from '#protocol/staff';
  import { ROLE_NAMES } from './roles';
  import { classStaff, workshopStaff } from './staff-api';
  import StaffInvitations from './StaffInvitations.svelte';

  type Person = StaffPage['people'][number];

  const { of: kind, id }: { of: 'workshop' | 'class'; id: string } = $props();
  const staffApi = $derived(kind === 'class' ? classStaff(id) : workshopStaff(id));
  let staff = $state.raw<StaffPage>();
  let problem = $state('');

  async function refresh(): Promise<void> {
    try {
      [staff, problem] = [await staffApi.read(), ''];
    } catch (error) {
      problem = messageOf(error);
    }
  }

  async function leave(person: Person): Promise<void> {
    await staffApi.remove(person.id);
    await goto(resolve('/teach'));
  }

  async function handOver(person: Person): Promise<void> {
    await staffApi.handOver(person.id);
    await Promise.all([refresh(), invalidateAll()]);
  }

  // Someone may accept a link while this is open.
  onMount(() => poll(refresh, 5000));
</script>

{#snippet actions(person: Person, { role, fromLms }: StaffPage)}
  {#if role === 'owner'}
    {@const other = person.role === 'teacher' ? 'assistant' : 'teacher'}
    <Action
      label={other === 'teacher' ? 'Make co-teacher' : 'Make assistant'}
      look="quiet"
      act={() => staffApi.changeRole(person.id, other).then(refresh)}
    />
    {#if !fromLms}
      <Action
        label="Hand over"
        look="quiet"
        confirm="Hand this {kind} over to {person.name}?"
        act={() => handOver(person)}
      >
        {#if person.isInstructor}
          They become its owner, and the present owner becomes a co-teacher. Only the new owner or the admin can undo
          this.
        {:else}
          Only an instructor can be the owner. The admin must make {person.name} an instructor first.
        {/if}
      </Action>
    {/if}
  {/if}
  {#if person.you}
    <Action label="Leave" look="quiet" confirm="Leave this {kind}?" act={() => leave(person)}>
      You need a new link to come back.
    </Action>
  {:else if role === 'owner' || (role === 'teacher' && person.role === 'assistant')}
    <Action
      label="Remove"
      look="quiet"
      confirm="Remove {person.name}?"
      act={() => staffApi.remove(person.id).then(refresh)}
    >
      They lose access at once.{kind === 'class' ? ' The scores and feedback that they gave stay.' : ''}
    </Action>
  {/if}
{/snippet}

<div class="stack">
  <section class="card" aria-label="Staff">
    <h2>Staff</h2>
    <Problem text={problem} />
    {#if staff}
      {#if staff.fromLms}
        <p class="muted">
          The teachers of the LMS course are the owners. They appear here once they have opened Slipway.
        </p>
      {/if}
      <ul>
        {#each staff.people as person (person.id)}
          <li class="row">
            <span class="grow">
              <strong>{person.name}</strong>{person.you ? ' (you)' : ''}
              <span class="tag">{ROLE_NAMES[person.role]}</span>
            </span>
            {#if person.role !== 'owner'}{@render actions(person, staff)}{/if}
          </li>
        {/each}
      </ul>
    {/if}
  </section>
  {#if staff && staff.role !== 'assistant'}<StaffInvitations {kind} {staff} {staffApi} onchange={refresh} />{/if}
</div>

<style>
  ul {
    margin: 0;
    padding: 0;
  }
  li {
    min-height: 3rem;
    padding: 0.3rem 0;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  .tag {
    margin-left: 0.4rem;
  }
</style>

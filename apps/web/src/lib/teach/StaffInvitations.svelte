<script lang="ts">
  import Action from '$lib/ui/Action.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Time from '$lib/ui/Time.svelte';
  import type { InvitedRole, StaffPage } from '#protocol/staff';
  import { ROLE_RIGHTS } from './roles';
  import type { StaffApi } from './staff-api';

  interface Props {
    kind: 'workshop' | 'class';
    staff: StaffPage;
    staffApi: StaffApi;
    onchange: () => Promise<void>;
  }

  const { kind, staff, staffApi, onchange }: Props = $props();
  const WHO = { assistant: 'an assistant', teacher: 'a co-teacher' };
  const roles = $derived<InvitedRole[]>(staff.role === 'owner' ? ['assistant', 'teacher'] : ['assistant']);
  /** The server keeps only a link's hash, so it is shown this once. */
  let made = $state.raw<{ id: string; url: string; role: InvitedRole }>();
  const link = $derived(staff.invitations.some(({ id }) => id === made?.id) ? made : undefined);

  async function invite(role: InvitedRole): Promise<void> {
    const { id, url } = await staffApi.invite(role);
    made = { id, url, role };
    await onchange();
  }
</script>

<section class="card" aria-label="Invite someone">
  <h2>Invite someone</h2>
  {#each roles as role (role)}
    <div class="row">
      <p class="grow">{role === 'teacher' ? 'A co-teacher' : 'An assistant'} can {ROLE_RIGHTS[kind][role]}.</p>
      <Action label="Invite {WHO[role]}" act={() => invite(role)} />
    </div>
  {/each}
  {#if link}
    <p class="notice good" role="alert">
      Send this link to the person who will be {WHO[link.role]}. It works once, within a week, and is not shown again.<br
      />
      <code>{link.url}</code><CopyButton text={link.url} />
    </p>
  {/if}
  {#each staff.invitations as { id, role, expiresAt } (id)}
    <div class="row unused">
      <span class="grow muted">An unused link for {WHO[role]} works until <Time at={expiresAt} />.</span>
      <Action label="Cancel the link" look="quiet" act={() => staffApi.cancel(id).then(onchange)} />
    </div>
  {/each}
</section>

<style>
  code {
    overflow-wrap: anywhere;
  }
  .unused {
    padding-top: 0.6rem;
    border-top: 1px solid var(--line);
  }
</style>

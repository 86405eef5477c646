<!-- @component A moment, typed in the viewer's own time zone. The value is in UTC, and null when it is empty. -->
<script lang="ts">
  let { label, value = $bindable() }: { label: string; value: string | null } = $props();

  function local(): string {
    if (value === null) return '';
    const time = new Date(value);
    return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
  }

  // Read once. Writing back while someone types the year would undo their typing.
  const initial = local();
</script>

<label class="field">
  {label}
  <input
    class="input"
    type="datetime-local"
    max="9999-01-01T00:00"
    defaultValue={initial}
    oninput={({ currentTarget: { value: typed } }) => (value = typed ? new Date(typed).toISOString() : null)}
  />
</label>

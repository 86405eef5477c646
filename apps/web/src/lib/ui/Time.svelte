<!-- @component A moment in the viewer's own time zone, which it names. -->
<script lang="ts">
  const { at, clockOnly = false }: { at: string; clockOnly?: boolean } = $props();
  const clock = { hour: 'numeric', minute: '2-digit' } as const;
  const whole = { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric', timeZoneName: 'short' } as const;
</script>

<time datetime={at}>{new Date(at).toLocaleString(undefined, clockOnly ? clock : { ...whole, ...clock })}</time>

/** Who is using this browser. The name is null for a guest. */
export const learner = $state<{ name: string | null }>({ name: null });

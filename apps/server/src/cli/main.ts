import { isSupervised, supervise } from './supervisor.ts';

// The supervisor loads nothing else, so that it stays small and has little that can go wrong.
if (process.argv[2] === 'serve' && !isSupervised) process.exitCode = await supervise(new URL(import.meta.url));
else await import('./program.ts');

// Loaded with Node's `--import` ahead of `slipway serve`. It prints what the program has told Commander and Fastify, and
// which variables it has read. Then it ends the process, before that listens or looks for an engine.
import { subscribe } from 'node:diagnostics_channel';
import { createRequire } from 'node:module';

const variables = new Set();
process.env = new Proxy(process.env, {
  get(environment, name) {
    if (String(name).startsWith('SLIPWAY_')) variables.add(name);
    return environment[name];
  },
  set: (environment, name, value) => Reflect.set(environment, name, value),
});

const { Command } = createRequire(process.argv[1])('commander');
const { parseAsync } = Command.prototype;
let commands;
Command.prototype.parseAsync = function (...args) {
  commands = describe(this, this.name());
  return parseAsync.apply(this, args);
};

function describe(command, path) {
  const own = {
    path,
    arguments: command.registeredArguments.map(({ required, variadic }) => ({ required, variadic })),
    flags: command.options.flatMap(({ short, long, mandatory, required, optional }) =>
      [short, long].filter(Boolean).map((name) => ({ name, required: mandatory, takesValue: required || optional })),
    ),
  };
  const inner = command.commands.flatMap((child) =>
    [child.name(), ...child.aliases()].flatMap((name) => describe(child, `${path} ${name}`)),
  );
  return [own, ...inner];
}

subscribe('fastify.initialization', ({ fastify }) => {
  const routes = [];
  fastify.addHook('onRoute', ({ method, url, websocket, wsHandler, config }) => {
    for (const one of [method].flat())
      routes.push({ method: one, url, socket: Boolean(websocket || wsHandler), public: Boolean(config?.public) });
  });
  fastify.listen = async () => {
    const openapi = (await fastify.inject('/api/openapi.json')).json();
    const report = JSON.stringify({ commands, variables: [...variables], routes, openapi });
    await new Promise((resolve) => process.stdout.write(report, resolve));
    process.exit(0);
  };
});

import { posix } from 'node:path';
import {
  optionNamed,
  optionsNamed,
  readCalls,
  readDocker,
  type Call,
} from '../../course/grading/mistakes/syntax/call.ts';
import { readShell } from '../../course/grading/mistakes/syntax/shell.ts';
import { WORKSPACE } from '../../runtime/sandbox/commands.ts';
import { spanOfCommand } from '../mutation/statements.ts';
import { COMPOSE_NAMES, withOverride } from './compose.ts';
import type { Build, LessonJob, LessonNeeds, Project } from './needs.ts';
import { readReference } from './reference.ts';
import { writtenBy } from './written-by.ts';

export type Source = Pick<Build, 'place' | 'mayFail'>;

const DOCKERFILE = /(^|\/)((Docker|Container)file(\.(?!dockerignore)[\w-]+)?|[^/]+\.[Dd]ockerfile)$/;
const COMPOSE_FILE = /(^|\/)(docker-)?(compose|stack)\.ya?ml$/;
const SUBSTITUTION = /\$\(((?:[^()]|\([^()]*\))*)\)|`([^`]*)`/g;
// Such as <image id>, which the shell would take for two redirects.
const PLACEHOLDER = /(?<!<)<[a-z][\w -]*\w>/gi;
// All its other options take a value.
const SERVICE_SWITCH =
  /^(-[dqt]|--(detach|quiet|tty|init|read-only|no-healthcheck|no-resolve-image|with-registry-auth))$/;
// Of commands within commands, as in `ssh node2 "docker rm $(docker create alpine)"`.
const MAX_DEPTH = 4;

const valuesOf = (call: Call, ...names: string[]): string[] =>
  optionsNamed(call, ...names).flatMap(({ value, word }) => (word.expanded ? [] : (value ?? [])));

const pairsOf = (texts: string[]): Record<string, string> =>
  Object.fromEntries(
    texts.filter((text) => text.includes('=')).map((text) => [text.replace(/=.*/s, ''), text.replace(/^.*?=/s, '')]),
  );

/** The coach's reader knows neither podman nor the options of a service. */
function readFully(call: Call): Call {
  if (call.program === 'podman') return { ...call, ...readDocker(call.words) };
  if (call.action !== 'service create') return call;
  return { ...call, ...readDocker(call.words, (_action, name) => !SERVICE_SWITCH.test(name)) };
}

/** Follows a lesson on paper. It keeps the files that the learner would have, and notes each use of an image. */
export class LessonReader {
  readonly needs: LessonNeeds = { pulls: [], jobs: [], made: [] };
  readonly #files = new Map<string, Buffer>();
  readonly #folders = new Set<string>(['/']);
  /** The Dockerfiles and Compose files that no command has used as they are now, and where each was written. */
  readonly #unused = new Map<string, Source>();
  /** The scripts that no command has run yet. */
  readonly #unrun = new Map<string, Source>();
  /** The images that `docker pull` asks for before the lesson has made one of that name. */
  readonly fetched = new Set<string>();
  /** The names of images that it makes, where a variable is a part of them. */
  readonly madeWithVariables: string[] = [];
  folder = WORKSPACE;

  text(path: string): string {
    return this.#files.get(path)?.toString() ?? '';
  }

  write(path: string, content: Buffer | string, source: Source, isEdit = false): void {
    // Commands such as `rm` are not followed, so one name can seem to be both a file and a folder.
    if (this.#folders.has(path)) return;
    for (let folder = posix.dirname(path); !this.#folders.has(folder); folder = posix.dirname(folder)) {
      this.#folders.add(folder);
      this.#files.delete(folder);
    }
    if (!isEdit) this.#useIfUnused(path);
    this.#files.set(path, Buffer.from(content));
    if (path.endsWith('.sh')) this.#unrun.set(path, source);
    if (DOCKERFILE.test(path) || COMPOSE_FILE.test(path)) this.#unused.set(path, source);
  }

  script(code: string, source: Source, depth = 0): void {
    if (depth > MAX_DEPTH) return;
    const text = code.replace(/^.*\bdocker .*$/gm, (line) => line.replace(PLACEHOLDER, '$$PLACEHOLDER'));
    for (const command of readShell(text, this.folder)) {
      for (const { raw } of command.words.filter(({ expanded }) => expanded))
        for (const [, inner, quoted] of raw.matchAll(SUBSTITUTION))
          this.script(inner ?? quoted ?? '', source, depth + 1);
      const written = writtenBy(command, text);
      if (written?.path !== undefined) {
        const path = posix.resolve(this.folder, written.path);
        this.write(path, (written.appends ? this.text(path) : '') + written.text, source, written.appends);
      }
      // One at a time, since `readCalls` reads only the last few commands of a text.
      const { start, end } = spanOfCommand(command);
      for (const call of readCalls(text.slice(start, end), this.folder)) this.#call(call, source, written?.text, depth);
    }
  }

  /** A script that has a shell of its own. */
  separateScript(text: string | undefined, source: Source, folder = WORKSPACE): void {
    const before = this.folder;
    this.folder = folder;
    this.script(text ?? '', source);
    this.folder = before;
  }

  /** Set-up may have chosen the folder in which terminals start. */
  openTerminal(): void {
    for (const [path, source] of this.#unrun) {
      if (!path.startsWith('/etc/profile.d/')) continue;
      this.#unrun.delete(path);
      this.script(this.text(path), source);
    }
  }

  /** A Dockerfile that the lesson only shows. The learner may paste it beside their files. */
  shownDockerfile(inline: string, place: string): void {
    this.#build({ place, mayFail: true, context: this.folder, dockerfile: '', inline });
  }

  /** The learner may be asked to use a file that no command of the lesson uses. */
  finish(): void {
    for (const path of [...this.#unrun.keys()]) this.#runScript(path, posix.dirname(path));
    const paths = [...this.#unused.keys()];
    for (const path of paths.filter((one) => COMPOSE_FILE.test(one))) this.#useIfUnused(path);
    for (const path of paths) this.#useIfUnused(path);
  }

  #runScript(path: string, folder: string): void {
    const source = this.#unrun.get(path);
    this.#unrun.delete(path);
    if (source) this.separateScript(this.text(path), source, folder);
  }

  #useIfUnused(path: string): void {
    const source = this.#unused.get(path);
    if (!source) return;
    if (COMPOSE_FILE.test(path)) this.#project({ ...source, files: withOverride(path, (one) => this.#files.has(one)) });
    else this.#build({ ...source, context: posix.dirname(path), dockerfile: path });
  }

  #call(read: Call, source: Source, input: string | undefined, depth: number): void {
    const call = readFully(read);
    const { program, action, words } = call;
    const [first] = call.operands.map(({ text, expanded }) => (expanded ? undefined : text));
    const at = (path: string): string => posix.resolve(call.folder, path);
    const [platform] = valuesOf(call, '--platform');

    if (program === 'cd' && first !== undefined) this.folder = at(first);
    // By its name alone, since set-up may have moved it.
    const scriptName = /^((ba)?sh|source|\.)$/.test(program) ? posix.basename(first ?? '') : program;
    const script = [...this.#unrun.keys()].find((path) => posix.basename(path) === scriptName);
    if (script !== undefined) this.#runScript(script, call.folder);
    if (program === 'ssh' || (/^(ba)?sh$/.test(program) && input !== undefined)) {
      const start = words.findIndex(({ text }) => /^(sudo |cd |docker\b)/.test(text));
      const command =
        start < 0
          ? input
          : words
              .slice(start)
              .map(({ text }) => text)
              .join(' ');
      this.script(command ?? '', source, depth + 1);
    }
    if (/^(run|create|pull|service create)$/.test(action) && first !== undefined) {
      if (action === 'pull' && !this.#isMade(first)) this.fetched.add(first);
      this.needs.pulls.push({ ...source, image: first, platform });
    }
    if (action === 'service update')
      this.needs.pulls.push(...valuesOf(call, '--image').map((image) => ({ ...source, image })));
    const made = /^(tag|commit|import)$/.test(action) ? call.operands[1] : undefined;
    if (made) (made.expanded ? this.madeWithVariables : this.needs.made).push(made.text);
    if (action === 'build') {
      const tags = valuesOf(call, '-t', '--tag');
      this.needs.made.push(...tags);
      for (const { word, value = '' } of optionsNamed(call, '-t', '--tag'))
        if (word.expanded) this.madeWithVariables.push(value);
      const file = optionNamed(call, '-f', '--file')?.value;
      const context = first === '-' ? '/tmp/no-context' : at(first ?? '.');
      const inline = file === '-' || first === '-' ? input : undefined;
      const dockerfile = file === undefined ? posix.join(context, 'Dockerfile') : at(file);
      const [target] = valuesOf(call, '--target');
      const args = pairsOf(valuesOf(call, '--build-arg'));
      if (inline !== undefined || this.#files.has(dockerfile))
        this.#build({ ...source, context, dockerfile, inline, target, platform, args, tags });
    }
    if (/^compose (up|build|pull|run|create)$|^stack deploy$/.test(action)) {
      const has = (path: string): boolean => this.#files.has(path);
      const named = valuesOf(call, '-f', '--file', '-c', '--compose-file').map(at);
      const usual = COMPOSE_NAMES.map(at).find(has);
      const files = named.length > 0 || usual === undefined ? named : withOverride(usual, has);
      if (files.length > 0 && files.every(has))
        this.#project({ ...source, files, envFiles: valuesOf(call, '--env-file').map(at) });
    }
  }

  #isMade(image: string): boolean {
    return this.needs.made.some((made) => readReference(made)?.text === readReference(image)?.text);
  }

  #build(build: Build): void {
    this.#unused.delete(build.dockerfile);
    this.needs.jobs.push({ files: this.#snapshot(), build });
  }

  #project(project: Project): void {
    for (const file of project.files) this.#unused.delete(file);
    this.needs.jobs.push({ files: this.#snapshot(), project });
  }

  #snapshot(): LessonJob['files'] {
    return [...this.#files].map(([path, content]) => ({ path, content }));
  }
}

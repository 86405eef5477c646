import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import type Docker from 'dockerode';
import { z } from 'zod';
import { SlipwayError, unlessMissing } from '../../common/errors.ts';
import { proxyVariable } from '../../common/proxy-variable.ts';
import { lastLines } from '../engine/host-command.ts';
import { archiveOf, type SourceFile } from './sources.ts';

/** On images and on the layer store. They are shared by all installations on an engine, and only pruning removes them. */
export const CACHE_LABEL = 'dev.slipway.cache';

export async function hasImage(docker: Docker, tag: string): Promise<boolean> {
  return (await unlessMissing(docker.getImage(tag).inspect())) !== undefined;
}

const progressSchema = z.object({ stream: z.string().optional(), error: z.string().optional() });

/** Reads the engine's progress messages to their end. The engine reports a failure in them, not by its status. */
export async function follow(
  progress: NodeJS.ReadableStream,
  what: string,
  remedy = 'Check the network and the free disk space. Finished steps are kept for the next try.',
): Promise<void> {
  let log = '';
  for await (const line of createInterface({ input: progress })) {
    if (line.trim() === '') continue;
    const { stream = '', error } = progressSchema.parse(JSON.parse(line));
    log = (log + stripVTControlCharacters(stream)).slice(-4000);
    if (error) {
      throw new SlipwayError(`${what} failed. ${remedy}\n` + lastLines(`${log}\n${error}`.replace(/\n+/g, '\n')));
    }
  }
}

export interface Build {
  tag: string;
  files: SourceFile[];
  base?: string;
  labels?: Record<string, string>;
}

export async function buildImage(
  docker: Docker,
  { tag, files, base, labels }: Build,
  signal: AbortSignal,
): Promise<void> {
  const proxies = ['http_proxy', 'https_proxy', 'no_proxy'].flatMap((name) => {
    const value = proxyVariable(name);
    return value ? [[name, value] as const] : [];
  });
  const progress = await docker.buildImage(Readable.from([await archiveOf(files)]), {
    t: tag,
    buildargs: { ...Object.fromEntries(proxies), ...(base ? { BASE: base } : {}) },
    labels: { [CACHE_LABEL]: 'true', ...labels },
    // The embedded engine has no bridge, and the package mirror may be one that only this machine can reach.
    networkmode: 'host',
    forcerm: true,
    abortSignal: signal,
  });
  await follow(progress, `Building ${tag}`);
  signal.throwIfAborted();
  if (!(await hasImage(docker, tag)))
    throw new SlipwayError(`The engine broke off building ${tag}. Start again to resume.`);
}

/** As `docker save`. dockerode itself can only ask for one image. */
export function exportImages(docker: Docker, tags: string[], signal: AbortSignal): Promise<Readable> {
  const request = {
    path: '/images/get?',
    method: 'GET',
    options: { names: tags },
    isStream: true,
    abortSignal: signal,
    statusCodes: { 200: true, 404: 'no such image', 500: 'server error' },
  };
  return new Promise((resolve, reject) => {
    docker.modem.dial(request, (error, archive) => {
      if (error) reject(error);
      else resolve(archive as Readable);
    });
  });
}

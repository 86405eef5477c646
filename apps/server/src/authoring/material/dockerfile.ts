import { readInstructions, type Instruction } from '../../course/grading/mistakes/syntax/dockerfile.ts';
import type { Build, Pull } from './needs.ts';

type Choices = Pick<Build, 'args' | 'target' | 'everyStage' | 'platform'>;
type BaseImage = Pick<Pull, 'image' | 'platform'>;

interface Stage {
  name: string | undefined;
  base: BaseImage;
  /** The stages and images that it copies or mounts from. */
  sources: string[];
}

export interface DockerfileNeeds {
  /** As they are written, with their variables filled in. Stages and `scratch` are left out. */
  images: BaseImage[];
  /** The stages to build after the target. */
  otherTargets: string[];
  /** A step may download something. */
  downloads: boolean;
}

const VARIABLE = /\$(?:(\w+)|\{(\w+)(?:(:?)([-+?])((?:[^{}]|\{\w+\})*))?\})/g;
const ARGUMENT = /(\w+)(?:=((?:"[^"]*"|'[^']*'|\S)*))?/g;

/** A variable that has no value stays as it is written, so the result is then no image's name. */
function expanded(text: string, values: Map<string, string>): string {
  const fill = (whole: string, bare?: string, braced?: string, colon?: string, sign?: string, other = ''): string => {
    const value = values.get(bare ?? braced ?? '');
    const isSet = colon ? Boolean(value) : value !== undefined;
    if (sign === '-' && !isSet) return expanded(other, values);
    if (sign === '+') return isSet ? expanded(other, values) : '';
    return value ?? whole;
  };
  return text.replace(/["']/g, '').replace(VARIABLE, fill);
}

function stagesIn(instructions: Instruction[], { args = {}, platform }: Choices): Stage[] {
  const given = new Map(Object.entries(args));
  const values = new Map<string, string>(platform === undefined ? [] : [['TARGETPLATFORM', platform]]);
  const stages: Stage[] = [];
  for (const { keyword, rest, stage } of instructions) {
    const options = /^(?:--\S+ )*/.exec(rest)?.[0] ?? '';
    if (keyword === 'ARG' && stage === 0) {
      for (const [, name = '', fallback = ''] of rest.matchAll(ARGUMENT))
        values.set(name, given.get(name) ?? expanded(fallback, values));
    } else if (keyword === 'FROM') {
      const [image = '', , name] = rest.slice(options.length).split(' ');
      const own = expanded(/--platform=(\S+)/.exec(options)?.[1] ?? platform ?? '', values);
      // What is left is $BUILDPLATFORM, which is the engine's own.
      const base = {
        image: expanded(image, values),
        platform: own.includes('/') && !own.includes('$') ? own : undefined,
      };
      stages.push({ name: name?.toLowerCase(), base, sources: [] });
    } else if (keyword === 'COPY' || keyword === 'RUN') {
      for (const [, source = ''] of options.matchAll(/(?:--|[=,])from=([^\s,]+)/g))
        stages.at(-1)?.sources.push(expanded(source, values));
    }
  }
  return stages;
}

/** The builder has the last word. This finds the images to pull first, so that a failed build does not lose them. */
export function needsOfDockerfile(text: string, choices: Choices = {}): DockerfileNeeds {
  const instructions = readInstructions(text);
  const stages = stagesIn(instructions, choices);
  const named = (name: string): Stage | undefined => stages.find((stage) => stage.name === name.toLowerCase());
  const target = (choices.target === undefined ? undefined : named(choices.target)) ?? stages.at(-1);
  const others = choices.everyStage ? stages.filter((stage) => stage !== target && stage.name !== undefined) : [];

  // The builder skips the stages that its target does not need.
  const needed = new Set(target ? [target, ...others] : []);
  const images: BaseImage[] = [];
  for (const stage of needed) {
    const parent = stages.slice(0, stages.indexOf(stage)).find(({ name }) => name === stage.base.image);
    if (parent) needed.add(parent);
    else images.push(stage.base);
    for (const source of stage.sources) {
      const other = /^\d+$/.test(source) ? stages[Number(source)] : named(source);
      if (other) needed.add(other);
      else images.push({ image: source, platform: choices.platform });
    }
  }
  return {
    // Only the builder knows variables such as TARGETARCH, and it pulls those images itself.
    images: images.filter(({ image }) => image !== 'scratch' && /^[^$]+$/.test(image)),
    otherTargets: others.flatMap(({ name }) => name ?? []),
    downloads: instructions.some(
      ({ keyword, rest }) => keyword === 'RUN' || (keyword === 'ADD' && rest.includes('://')),
    ),
  };
}

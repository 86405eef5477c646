import { z } from 'zod';
import { machineNameSchema } from '#protocol/machine-names';
import type { BuildSpec } from './behaviour/build.ts';
import { patternSchema, slugSchema } from './fields.ts';
import type { Inspection } from './inspection.ts';
import { withUnappliedChange } from './mistakes/compose-changes.ts';
import { withGeneralMistake } from './mistakes/general.ts';
import type { Failure, Outcome } from './outcome.ts';
import { revisitSchema } from './revisit-field.ts';
import { matches } from './text.ts';

/** Stands for a word that no learner can foresee. It is new at each grading. */
export const RANDOM = '{{random}}';

/** What the result of a behaviour check is about. It holds until that is replaced or changed. */
export type Watch =
  | { image: string }
  | { container: string }
  | { stateOf: string }
  | { file: string }
  | 'wiring'
  | { on: string; watch: Watch };

/** The same watches, for a condition that may name its machine. */
export const watchesOn = (machine: string | undefined, watches: Watch[]): Watch[] =>
  machine === undefined ? watches : watches.map((watch) => ({ on: machine, watch }));

/** Something that can be true of a sandbox: a whole check, or a step inside one. */
export interface Condition {
  kind: string;
  /** Those of its fields in checks.yaml that decide whether it passes. */
  definition?: Record<string, unknown>;
  /** Set on a behaviour check, which starts or changes something, and so runs only on request. */
  watches?: Watch[];
  /** The containers that it is about. */
  about?: string[];
  /** How the lesson builds one of its images. */
  builds?: BuildSpec & { image: string };
  /** The images that it names. */
  images?: string[];
  /** Where it runs. Without this, a check runs on the first machine, and a step where its check does. */
  machine?: string;
  /** The machines that it and its steps name. */
  machines?: string[];
  /** The ids of the mistakes that it and its steps declare as unfinished work. */
  unfinishedMistakes?: string[];
  run(inspection: Inspection): Promise<Outcome>;
  /** How each of its state conditions fails now, past the first failure too. It starts and changes nothing. */
  survey?(inspection: Inspection): Promise<Failure[]>;
}

const checkFields = {
  id: slugSchema.describe('Names the check in results. Keep it once learners have used the lesson.'),
  title: z.string().min(1).describe('What must be true, as the learner reads it.'),
  weight: z.number().positive().default(1).describe('Its share of the score.'),
  needs: z.array(slugSchema).default([]).describe('Earlier checks that must pass before this one is run.'),
  milestone: z.boolean().default(false).describe('Once it has passed, it stays passed in that sandbox.'),
  task: z.string().min(1).optional().describe("In an exam's results, the heading that it is listed under."),
  revisit: revisitSchema,
};

const NOT_DECISIVE = new Set([...Object.keys(checkFields), 'mistakes']);

/** A check as a lesson declares it, bound to the code that runs it. */
export interface Check extends Condition, z.infer<z.ZodObject<typeof checkFields>> {
  /** How many of the lesson's stages must have started before it is run. */
  stage?: number;
}

export type ConditionSchema = z.ZodType<Condition>;

export interface CheckKind {
  name: string;
  /** `nested` reads the conditions that this kind holds. A `step` has no id, title or weight. */
  schemas(nested: ConditionSchema): { check: z.ZodType<Check>; step: ConditionSchema };
}

/** A mistake that only this lesson knows of. */
interface DeclaredMistake {
  id: string;
  advice: string;
  output?: string;
  when?: Condition;
  unfinished: boolean;
}

function mistakesSchema(nested: ConditionSchema): z.ZodType<DeclaredMistake[]> {
  const mistake = z
    .strictObject({
      id: slugSchema,
      advice: z.string().min(1),
      output: patternSchema.optional().describe('Matches what the failed check found, or the text that it read.'),
      when: nested.optional().describe('A condition that holds when this mistake has been made.'),
      unfinished: z
        .boolean()
        .default(false)
        .describe('A right answer passes through this state, so a workshop counts it only after Check.'),
    })
    .refine(({ output, when }) => output ?? when, { error: 'say how to recognise it, with `output`, `when` or both' });
  return z.array(mistake).default([]);
}

async function withDeclaredMistake(
  outcome: Outcome,
  mistakes: DeclaredMistake[],
  inspection: Inspection,
): Promise<Outcome> {
  // A lesson's advice is about the settings that the container has, and those are no longer the learner's answer.
  if (outcome.passed || outcome.mistake?.id === 'compose-not-applied') return outcome;
  for (const { id, advice, output, when, unfinished } of mistakes) {
    if (output !== undefined && !matches(`${outcome.found}\n${outcome.evidence ?? ''}`, output)) continue;
    if (!when || (await when.run(inspection)).passed)
      return { ...outcome, mistake: { id, advice, declared: true, unfinished } };
  }
  return outcome;
}

function withRandomWord<T>(value: T, word: string): T {
  if (typeof value === 'string') return value.replaceAll(RANDOM, word) as T;
  if (Array.isArray(value)) return value.map((item: unknown) => withRandomWord(item, word)) as T;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map((entry) => withRandomWord(entry, word))) as T;
}

/** The conditions among these fields. */
function conditionsIn(value: unknown): Condition[] {
  if (typeof value !== 'object' || value === null) return [];
  if ('run' in value && typeof value.run === 'function') return [value as Condition];
  return Object.values(value).flatMap(conditionsIn);
}

const machinesOfErrors = new WeakMap<object, string>();

/** The machine that a condition was running on when it threw this, if it named one. */
export const machineOfError = (error: unknown): string | undefined =>
  error instanceof Error ? machinesOfErrors.get(error) : undefined;

/** Runs `look` on that machine, and marks what goes wrong as being there. A step inside may have named another. */
async function onMachine(
  machine: string | undefined,
  inspection: Inspection,
  look: (there: Inspection) => Promise<Outcome>,
): Promise<Outcome> {
  if (machine === undefined) return look(inspection);
  try {
    const outcome = await look(inspection.on(machine));
    return outcome.passed ? outcome : { machine, ...outcome };
  } catch (error) {
    if (error instanceof Error && !machinesOfErrors.has(error)) machinesOfErrors.set(error, machine);
    throw error;
  }
}

const machineField = machineNameSchema.optional().describe("One of the lesson's `machines`. The default is the first.");

export type SpecOf<Fields extends z.ZodRawShape> = z.infer<z.ZodObject<Fields>>;

/** Declares a kind of check: its fields in checks.yaml, and how it is run. */
export function defineCheck<Fields extends z.ZodRawShape>(definition: {
  kind: string;
  fields: Fields | ((nested: ConditionSchema) => Fields);
  /** A reason why these fields make no sense together. */
  objection?: (spec: SpecOf<Fields>) => string | undefined;
  watches?: (spec: SpecOf<Fields>) => Watch[] | undefined;
  /** The containers that it is about, in which a failure is searched for the general mistakes. */
  about?: (spec: SpecOf<Fields>) => (string | undefined)[];
  builds?: (spec: SpecOf<Fields>) => Check['builds'];
  /** The conditions that it consists of. */
  parts?: (spec: SpecOf<Fields>) => Condition[];
  run: (spec: SpecOf<Fields>, inspection: Inspection) => Promise<Outcome>;
}): CheckKind {
  const { kind, fields, objection, watches, about, builds, parts, run } = definition;

  const bind = (parsed: unknown, context: z.RefinementCtx): Check => {
    const { id, title, weight, needs, milestone, task, revisit, machine, mistakes } = parsed as Check & {
      mistakes: DeclaredMistake[];
    };
    const spec = parsed as SpecOf<Fields>;
    const message = objection?.(spec);
    if (message) context.addIssue({ code: 'custom', message });
    const containers = (about?.(spec) ?? []).filter((name) => name !== undefined);
    const explained = async (outcome: Outcome, inspection: Inspection): Promise<Outcome> => {
      const general = await withGeneralMistake(outcome, containers, inspection);
      if (general.passed) return general;
      return withDeclaredMistake(await withUnappliedChange(general, containers, inspection), mistakes, inspection);
    };
    const { image, name } = parsed as { image?: string; name?: string };
    const images =
      parts?.(spec).flatMap((part) => part.images ?? []) ?? [(kind === 'image' ? name : image) ?? []].flat();
    const steps = conditionsIn(parsed);
    const watched = watches?.(spec);
    const judge = (inspection: Inspection): Promise<Outcome> =>
      run(withRandomWord(spec, inspection.randomWord), inspection);
    return {
      kind,
      definition: Object.fromEntries(Object.entries(spec).filter(([field]) => !NOT_DECISIVE.has(field))),
      id,
      title,
      weight,
      needs,
      milestone,
      task,
      revisit,
      machine,
      machines: [...(machine === undefined ? [] : [machine]), ...steps.flatMap((step) => step.machines ?? [])],
      unfinishedMistakes: [
        ...mistakes.filter(({ unfinished }) => unfinished).map((mistake) => mistake.id),
        ...steps.flatMap((step) => step.unfinishedMistakes ?? []),
      ],
      watches: watched && watchesOn(machine, watched),
      about: containers,
      images,
      builds: builds?.(spec) ?? parts?.(spec).find((part) => part.builds)?.builds,
      run: (inspection) => onMachine(machine, inspection, async (there) => explained(await judge(there), there)),
      async survey(inspection) {
        // A declared mistake may be recognised by a behaviour check.
        if (mistakes.some(({ when }) => when?.watches) || (!parts && watched)) return [];
        const there = inspection.on(machine);
        const found = parts
          ? await Promise.all(parts(spec).map(async (part) => (await part.survey?.(there)) ?? []))
          : [await judge(there)];
        const outcomes = await Promise.all(
          found.flat().map((outcome) => onMachine(machine, there, () => explained(outcome, there))),
        );
        return outcomes.filter((outcome) => !outcome.passed);
      },
    };
  };

  return {
    name: kind,
    schemas(nested) {
      const own = typeof fields === 'function' ? fields(nested) : fields;
      const shape = { kind: z.literal(kind), machine: machineField, mistakes: mistakesSchema(nested), ...own };
      return {
        check: z.strictObject({ ...checkFields, ...shape }).transform(bind),
        step: z.strictObject(shape).transform(bind),
      };
    },
  };
}

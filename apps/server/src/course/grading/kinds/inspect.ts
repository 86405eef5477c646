import { defineCheck } from '../check.ts';
import { fieldSourceFields, oneThing, readField, thingName } from '../field-source.ts';
import { judgeValues, valueFields, whatIsAsked } from '../field-values.ts';

export const inspectCheck = defineCheck({
  kind: 'inspect',
  fields: { ...fieldSourceFields, ...valueFields },
  objection: (spec) => oneThing(spec) ?? whatIsAsked(spec),
  about: ({ container }) => [container],
  async run(spec, inspection) {
    const values = await readField(spec, inspection);
    return Array.isArray(values) ? judgeValues(spec, values, `of ${thingName(spec)}`) : values;
  },
});

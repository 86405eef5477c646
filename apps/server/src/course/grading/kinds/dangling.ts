import { defineCheck } from '../check.ts';
import { codeList, notDone, PASS } from '../outcome.ts';

export const danglingCheck = defineCheck({
  kind: 'dangling',
  fields: {},
  async run(_spec, { engine }) {
    const images = await engine.api.listImages({ filters: { dangling: ['true'] } });
    if (images.length === 0) return PASS;
    const ids = images.map(({ Id }) => Id.replace('sha256:', '').slice(0, 12));
    const held = {
      id: 'image-in-use',
      advice: '`docker image prune` keeps an image that a container was made from, even a stopped one.',
    };
    const users = await engine.api.listContainers({ all: true });
    const inUse = users.some(({ ImageID }) => images.some(({ Id }) => Id === ImageID));
    const pruned = engine.events.some(({ type, action }) => type === 'image' && action === 'prune');
    const spared = {
      id: 'prune-left-image',
      advice:
        'No container uses it, so your prune either had a filter that left it out, or ran too early. Run `docker image prune` with no filter.',
      unfinished: true,
    };
    return notDone(
      'every image to have a name',
      `${codeList(ids)} ${ids.length > 1 ? 'have' : 'has'} none`,
      inUse ? held : pruned ? spared : undefined,
    );
  },
});

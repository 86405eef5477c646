import type { Log } from '../../common/log.ts';
import type { App } from '../route-types.ts';

export function lmsRosterRoutes(_app: App, _dependencies: { log: Log }): void {}

// The server's routes, as its OpenAPI document describes them. `npm run api-types` writes the imported file.
import { defaultPathSerializer } from 'openapi-fetch';
import type { paths } from '../../.generated/api';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

type Operation<M extends Method, R extends keyof paths> = paths[R][Lowercase<M>];

/** The routes whose operation for a method has a given shape. */
type RouteWith<M extends Method, Shape> = {
  [R in keyof paths]: Operation<M, R> extends Shape ? R : never;
}[keyof paths];

type SocketRoute = RouteWith<'GET', { responses: { 101: unknown } }>;

/** The routes that answer a plain request with this method. */
export type Route<M extends Method> = Exclude<RouteWith<M, object>, M extends 'GET' ? SocketRoute : never>;

type ParametersOf<O> = O extends { parameters: infer All } ? Pick<All, keyof All & ('path' | 'query')> : never;

type BodyOf<O> = O extends { requestBody: { content: infer Content } }
  ? { body: Content extends { 'application/json': infer Json } ? Json : Blob }
  : { body?: never };

/** An argument that may be left out if nothing in it is required. */
type Argument<T> = Partial<T> extends T ? [input?: T] : [input: T];

/**
 * What a request takes: `path` for the names in braces, `query` and `body`. For an unknown route, TypeScript makes `R`
 * every route. Nothing is required then, so that the error names the route and not a missing argument.
 */
export type Input<M extends Method, R extends keyof paths> = [Route<M>] extends [R]
  ? [input?: never]
  : Argument<ParametersOf<Operation<M, R>> & BodyOf<Operation<M, R>>>;

/** The JSON that a route answers with. It is undefined if the route has no schema for its response. */
export type Answer<M extends Method, R extends keyof paths> =
  Operation<M, R> extends { responses: { 200: { content: { 'application/json': infer Json } } } } ? Json : undefined;

/** The address of a WebSocket, without its query. */
export function socketAddress<R extends SocketRoute>(
  route: R,
  ...input: Argument<Omit<ParametersOf<Operation<'GET', R>>, 'query'>>
): string;
export function socketAddress(route: string, input?: { path?: Record<string, unknown> }): string {
  return defaultPathSerializer(route, input?.path ?? {});
}

/** The address of a route without parameters, for a request that `api` does not make, such as a form's. */
export const routeAddress = <M extends Method>(_method: M, route: Exclude<Route<M>, `${string}{${string}`>): string =>
  route;

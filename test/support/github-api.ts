// The part of GitHub's REST API that the Action uses. Every request is held against GitHub's OpenAPI description.
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { createRequire } from 'node:module';
import { lazy } from '../../src/support/collections.ts';

const description = lazy(() =>
  createRequire(import.meta.url)('@octokit/openapi/generated/api.github.com.json'),
);
const ajv = lazy(() => addFormats.default(new Ajv({ strict: false })));

export const ACTIONS_BOT = { login: 'github-actions[bot]', type: 'Bot' };

export interface Reply {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
}

/** `lost` carries the request out and then cuts the connection. A reply refuses it. `skip` lets calls pass first. */
export interface Fault {
  operation: string;
  answer: Reply | 'lost';
  skip?: number;
  times?: number;
}

export class Api {
  /** Whose token it is. */
  user = ACTIONS_BOT;
  faults: Fault[] = [];
  comments = [];
  checkRuns = [];
  /** The operation of each request. */
  calls: string[] = [];
  violations: string[] = [];

  addComment(user, body: string) {
    const comment = { id: this.comments.length + 1, user, body };
    this.comments.push(comment);
    return comment;
  }

  handle(method: string, url: URL, route: string, body): Reply | 'lost' {
    const match = findOperation(method, route);
    const errors = match ? validate(match, url.searchParams, body) : ['no such operation'];
    this.violations.push(...errors.map((error) => `${method} ${route}: ${error}`));
    if (!match || errors.length > 0) return { status: 422, body: { message: 'Validation Failed' } };

    const operation = match.operation.operationId;
    this.calls.push(operation);
    const fault = this.#faultFor(operation);
    if (fault && fault !== 'lost') return fault;
    const reply = this.#perform(operation, match.parameters, url, body);
    return fault ?? reply;
  }

  /** GraphQL has no OpenAPI description. It names an app without the `[bot]`. */
  viewer(): Reply {
    return { status: 200, body: { data: { viewer: { login: this.user.login.replace('[bot]', '') } } } };
  }

  #faultFor(operation: string) {
    const count = this.calls.filter((call) => call === operation).length;
    return this.faults.find(
      ({ operation: wanted, skip = 0, times = 1 }) =>
        wanted === operation && count > skip && count <= skip + times,
    )?.answer;
  }

  #perform(operation: string, parameters, url: URL, body): Reply {
    const run = this.checkRuns[Number(parameters.check_run_id) - 1];
    const shown = ({ id, external_id, annotations }) => ({
      id,
      external_id,
      output: { annotations_count: annotations.length },
    });
    switch (operation) {
      case 'checks/create':
        this.checkRuns.push({ ...body, id: this.checkRuns.length + 1, annotations: body.output.annotations });
        return { status: 201, body: shown(this.checkRuns.at(-1)) };
      case 'checks/update':
        run.annotations = [...run.annotations, ...body.output.annotations];
        return { status: 200, body: shown(run) };
      case 'checks/get':
        return { status: 200, body: shown(run) };
      case 'checks/list-for-ref':
        return { status: 200, body: { check_runs: this.checkRuns.map(shown) } };
      case 'issues/list-comments':
        return pageOf(this.comments, url);
      case 'issues/create-comment':
        return { status: 201, body: this.addComment(this.user, body.body) };
      case 'issues/update-comment':
        return { status: 200, body: Object.assign(this.comments[Number(parameters.comment_id) - 1], body) };
      case 'users/get-authenticated':
        return this.user.type === 'User' ? { status: 200, body: this.user } : FORBIDDEN;
      default:
        this.violations.push(`unexpected operation ${operation}`);
        return { status: 404 };
    }
  }
}

export const FORBIDDEN: Reply = { status: 403, body: { message: 'Resource not accessible by integration' } };

function pageOf(items: unknown[], url: URL): Reply {
  const size = Math.min(Number(url.searchParams.get('per_page') ?? 30), 100);
  const page = Number(url.searchParams.get('page') ?? 1);
  const next = new URL(url);
  next.searchParams.set('page', String(page + 1));
  return {
    status: 200,
    body: items.slice((page - 1) * size, page * size),
    headers: page * size < items.length ? { link: `<${next}>; rel="next"` } : {},
  };
}

function findOperation(method: string, route: string) {
  for (const [template, methods] of Object.entries(description().paths)) {
    const pattern = template.replace(/\{([^}]+)\}/g, (_, name) => `(?<${name.replaceAll('-', '_')}>[^/]+)`);
    const operation = methods[method.toLowerCase()];
    const match = operation && new RegExp(`^${pattern}$`).exec(route);
    if (match) return { operation, parameters: match.groups ?? {} };
  }
  return undefined;
}

function validate({ operation, parameters }, query: URLSearchParams, body): string[] {
  const errors: string[] = [];
  const against = (schema, value, name: string) => {
    if (!ajv().validate(schema, value)) errors.push(ajv().errorsText(undefined, { dataVar: name }));
  };
  const declared = (operation.parameters ?? []).map((parameter) =>
    parameter.$ref ? description().components.parameters[parameter.$ref.split('/').at(-1)] : parameter,
  );
  for (const [name, value] of [...Object.entries(parameters), ...query]) {
    const schema = declared.find((parameter) => parameter.name === name)?.schema;
    if (schema) against(schema, schema.type === 'integer' ? Number(value) : value, name);
    else errors.push(`unknown parameter ${name}`);
  }
  const schema = operation.requestBody?.content['application/json'].schema;
  if (!schema) return errors;
  against(schema, body, 'body');
  errors.push(
    ...Object.keys(body).flatMap((key) => (key in schema.properties ? [] : `unknown field ${key}`)),
  );
  return [...errors, ...beyondLimits(body)];
}

/** The limits that GitHub enforces and its description states only in words. */
function beyondLimits({ body = '', output }): string[] {
  const limits: [string, number, number][] = [
    ['comment', body.length, 65_536],
    ['summary', Buffer.byteLength(output?.summary ?? ''), 65_535],
    ...(output?.annotations ?? []).flatMap(({ title, message }) => [
      ['title', title.length, 255],
      ['message', Buffer.byteLength(message), 65_536],
    ]),
  ];
  return limits.filter(([, size, most]) => size > most).map(([name]) => `the ${name} is too long`);
}

// A simple index on the loopback interface.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import type { TestContext } from 'node:test';
import { distribution, zip, type Files } from './archives.ts';

export interface Served {
  project: string;
  filename: string;
  bytes: Buffer;
  /** Served beside the file, as PEP 658 has it. */
  metadata?: string;
  yanked?: boolean;
  /** What the page lists in place of the true SHA-256; `''` for none. */
  hash?: string;
}

export interface Behaviour {
  json?: boolean;
  /** Whether Range is honoured. Otherwise it is advertised, and the whole file is sent. */
  ranges?: boolean;
  /** Sees each request first, and returns something if it has dealt with it. */
  intercept?: (request: http.IncomingMessage, response: http.ServerResponse) => unknown;
}

export const sha256 = (content: Buffer | string) => createHash('sha256').update(content).digest('hex');

export function wheel(project: string, version: string, files: Files, headers: string[] = []): Served {
  const filename = `${project.replaceAll('-', '_')}-${version}-py3-none-any.whl`;
  return { project, filename, bytes: zip(distribution(project, version, files, headers)) };
}

/** Serves the files until the test ends. */
export async function serveIndex(test: TestContext, files: Served[], behaviour: Behaviour = {}) {
  const { json = false, ranges = true, intercept } = behaviour;
  const requests: { path: string; headers: http.IncomingHttpHeaders }[] = [];
  const traffic = { archiveBytes: 0 };

  const server = http.createServer((request, response) => {
    const path = request.url ?? '';
    requests.push({ path, headers: request.headers });
    if (intercept?.(request, response)) return;
    const listed = files.filter(({ project }) => path === `/simple/${project}/`);
    if (listed.length > 0) {
      const type = json ? 'application/vnd.pypi.simple.v1+json' : 'text/html';
      return response
        .writeHead(200, { 'content-type': type })
        .end(json ? jsonPage(listed) : htmlPage(listed));
    }
    const file = files.find(({ filename }) => path.replace(/\.metadata$/, '') === `/files/${filename}`);
    if (!file) return response.writeHead(404).end();
    if (path.endsWith('.metadata')) return response.writeHead(file.metadata ? 200 : 404).end(file.metadata);

    const range = ranges ? request.headers.range : undefined;
    const [start = 0, last = file.bytes.length - 1] = range?.match(/\d+/g)?.map(Number) ?? [];
    // As the strictest real servers do, refuse a suffix range and one that passes the end.
    if (range?.startsWith('bytes=-')) return response.writeHead(501).end();
    if (last >= file.bytes.length) return response.writeHead(416).end();
    const body = file.bytes.subarray(start, last + 1);
    traffic.archiveBytes += body.length;
    response.setHeader('accept-ranges', 'bytes').setHeader('content-length', body.length);
    if (range) response.setHeader('content-range', `bytes ${start}-${last}/${file.bytes.length}`);
    return response.writeHead(range ? 206 : 200).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  test.after(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { server, origin, url: `${origin}/simple`, requests, traffic };
}

function htmlPage(files: Served[]) {
  const links = files.map(({ filename, bytes, metadata, yanked, hash = sha256(bytes) }) => {
    const attributes = [
      'data-requires-python=">=3.8"',
      `href="../../files/${filename}${hash && `#sha256=${hash}`}"`,
      metadata ? `data-core-metadata="sha256=${sha256(metadata)}"` : '',
      yanked ? 'data-yanked' : '',
    ];
    return `<a ${attributes.join(' ')}>${filename}</a><br>`;
  });
  return `<!DOCTYPE html><html><body>${links.join('\n')}</body></html>`;
}

function jsonPage(files: Served[]) {
  return JSON.stringify({
    meta: { 'api-version': '1.1' },
    files: files.map(({ filename, bytes, metadata, yanked = false, hash = sha256(bytes) }) => ({
      filename,
      url: `/files/${filename}`,
      hashes: hash ? { sha256: hash } : {},
      size: bytes.length,
      yanked,
      'core-metadata': metadata ? { sha256: sha256(metadata) } : false,
    })),
  });
}

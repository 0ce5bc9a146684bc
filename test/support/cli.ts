import { execFile } from 'node:child_process';
import path from 'node:path';

export const ROOT = path.join(import.meta.dirname, '../..');
export const DIST = process.env.IMPORTGATE_DIST ?? path.join(ROOT, 'dist');

// npm runs the tests on Node 24, from node_modules. The command line runs on the Node that started npm.
export const USER_NODE = process.env.npm_node_execpath ?? process.execPath;

/** Runs the built command line. */
export function importgate(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: Infinity };
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve, reject) => {
    execFile(USER_NODE, [path.join(DIST, 'cli.js'), ...args], options, (error, stdout, stderr) => {
      const code = error ? error.code : 0;
      if (typeof code === 'number') resolve({ code, stdout, stderr });
      else reject(error);
    });
  });
}

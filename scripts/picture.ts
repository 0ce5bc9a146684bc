// Draws docs/summary.png: the demo's real summary in GitHub's style. It needs Chromium and an emoji font.
import { marked } from 'marked';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const WIDTH = 900;

const root = path.join(import.meta.dirname, '..');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'importgate-picture-'));
const page = path.join(scratch, 'summary.html');

execFileSync(process.execPath, [path.join(root, 'scripts/demo.js')]);
fs.writeFileSync(
  page,
  `<!doctype html>
  <meta charset="utf-8">
  <link rel="stylesheet" href="${import.meta.resolve('github-markdown-css/github-markdown-light.css')}">
  <body class="markdown-body" style="padding: 24px; font-size: 14px" onload="document.title = document.body.offsetHeight">
  ${await marked(fs.readFileSync(path.join(root, '.cache/demo-summary.md'), 'utf8'))}`,
);

const height = Number(/<title>(\d+)/.exec(chromium(1000, '--dump-dom'))?.[1]);
chromium(height, '--force-device-scale-factor=2', `--screenshot=${path.join(root, 'docs/summary.png')}`);
fs.rmSync(scratch, { recursive: true });

function chromium(height: number, ...flags: string[]): string {
  const args = [
    '--headless',
    '--hide-scrollbars',
    '--disable-background-networking',
    '--host-resolver-rules=MAP * ~NOTFOUND',
    // Chromium does not start as root with its sandbox, and the page is our own.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    `--user-data-dir=${scratch}`,
    `--window-size=${WIDTH},${height}`,
    ...flags,
    pathToFileURL(page).href,
  ];
  return execFileSync(process.env.CHROMIUM ?? 'chromium', args, { encoding: 'utf8', stdio: 'pipe' });
}

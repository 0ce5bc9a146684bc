import { getOctokit } from '@actions/github';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Runner } from '../runner.ts';

export interface Client {
  octokit: ReturnType<typeof getOctokit>;
  repository: { owner: string; repo: string };
}

/** A comment may have 65,536 characters and a check run's summary 65,535 bytes. */
export const BODY_BYTES = 65_000;

const ATTEMPTS = 3;
const REQUEST_SECONDS = 30;
const LONGEST_WAIT_SECONDS = 60;

interface RequestFailure {
  status?: number;
  message?: string;
  response?: { headers: Record<string, string | undefined> };
}

export function createClient(token: string, { owner, repo, apiUrl }: Runner): Client {
  const octokit = getOctokit(token, { baseUrl: apiUrl, userAgent: 'importgate' });
  octokit.hook.before('request', (options) => {
    options.request = { ...options.request, signal: AbortSignal.timeout(REQUEST_SECONDS * 1000) };
  });
  return { octokit, repository: { owner, repo } };
}

/**
 * Repeats `step` after a rate limit, a server error or a lost connection.
 * A write that seemed to fail may have happened, so `step` is told when to look before it writes.
 */
export async function retrying<Value>(step: (isRetry: boolean) => Promise<Value>): Promise<Value> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await step(attempt > 1);
    } catch (error) {
      const seconds = secondsToWait(error as RequestFailure, attempt);
      if (attempt === ATTEMPTS || seconds === undefined || seconds > LONGEST_WAIT_SECONDS) throw error;
      await sleep(seconds * 1000);
    }
  }
}

/** Whether the token lacks a permission. GitHub answers 404 for what a token may not see. */
export function isRefusal(error: unknown): boolean {
  const failure = error as RequestFailure;
  return [401, 403, 404].includes(failure.status ?? 0) && !isRateLimit(failure);
}

function isRateLimit({ status, message = '', response }: RequestFailure): boolean {
  const limited = response?.headers['retry-after'] || response?.headers['x-ratelimit-remaining'] === '0';
  return status === 429 || (status === 403 && (Boolean(limited) || /rate limit/i.test(message)));
}

/** Undefined where another attempt would end the same way. */
function secondsToWait(failure: RequestFailure, attempt: number): number | undefined {
  const headers = failure.response?.headers ?? {};
  const asked = /^\d+$/.test(headers['retry-after'] ?? '') ? Number(headers['retry-after']) : undefined;
  if (!isRateLimit(failure)) return (failure.status ?? 500) >= 500 ? (asked ?? attempt) : undefined;
  const reset = headers['x-ratelimit-remaining'] === '0' ? Number(headers['x-ratelimit-reset']) : NaN;
  return asked ?? (reset ? Math.max(reset - Date.now() / 1000, 1) : LONGEST_WAIT_SECONDS);
}

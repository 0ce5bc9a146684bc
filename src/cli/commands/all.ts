// A command's file only declares its flags. It loads its operation when it runs, which keeps start-up short.
import type { Command } from 'commander';
import { addCheck } from './check.ts';

export const COMMANDS: ((program: Command) => void)[] = [addCheck];

import { run } from './run.ts';

// Failure is the default, so that no way of ending early can pass the gate.
process.exitCode = 1;
void run().then((passed) => {
  if (passed) process.exitCode = 0;
});

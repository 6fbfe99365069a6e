// Runs the seeded tests with many more seeds, from a random first one: `npm run soak -- [rounds]`.
import { spawnSync } from 'node:child_process';

const env = { SEED: String(Math.floor(Math.random() * 1e9)), ROUNDS: process.argv[2] ?? '20', ...process.env };
console.log(`SEED=${env.SEED} ROUNDS=${env.ROUNDS}`);
process.exit(
  spawnSync('npm test', { env: { ...env, MOCHA_OPTIONS: '--timeout 0' }, shell: true, stdio: 'inherit' }).status,
);

import { cpus } from 'node:os';

export const machine = () => `${cpus()[0]?.model.trim() ?? process.arch}, ${cpus().length} cores`;

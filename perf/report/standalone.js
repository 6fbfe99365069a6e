// For the scripts that write a page of their own.
import { cpus } from 'node:os';

export const count = (number) => Math.round(number).toLocaleString('en');
export const line = (...cells) => `| ${cells.join(' | ')} |`;
export const machine = () => `${cpus()[0].model.trim()}, ${cpus().length} cores`;

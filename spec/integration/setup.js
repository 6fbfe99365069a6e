// Installs this package's tools, then packs perdure and installs the tarball beside them, as a user would get it.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HERE, npm, ROOT, TARBALL } from './support/commands.js';

if (!existsSync(join(ROOT, 'node_modules'))) {
  console.log('Installing the build tools');
  npm(['ci'], ROOT);
}

const lock = readFileSync(join(HERE, 'package-lock.json'), 'utf8');
const installedLock = join(HERE, 'node_modules/.installed-lock');
if (!existsSync(installedLock) || readFileSync(installedLock, 'utf8') !== lock) {
  console.log('Installing React, Redux, Vue and the test tools');
  npm(['ci']);
  writeFileSync(installedLock, lock);
}

console.log('Packing perdure');
const packed = npm(['pack', '--pack-destination', HERE], ROOT).trim().split('\n').at(-1);
renameSync(join(HERE, packed), TARBALL);
// Every tarball has the same version, so npm might keep an older one.
rmSync(join(HERE, 'node_modules/perdure'), { recursive: true, force: true });
npm(['install', '--no-save', TARBALL]);

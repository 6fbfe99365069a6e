// Opens a database, and gives it those of our object stores that are missing.
import { typeError } from '../../../base/errors.js';
import { busy } from '../storage.js';
import { type Database, type OpenRequest, web } from './web-api.js';

export const STORE = 'chunks';
/** Only a database that shared stores have used has this one. See marks.ts. */
export const MARKS = 'marks';
/** An index of the chunks that comes with it. It is empty between transactions. See guards.ts. */
export const GUARDS = 'guards';

/** How long another connection may take to make way for an upgrade. */
const PATIENCE_MS = 1000;

export async function openOrCreate(name: string, stores: readonly string[]): Promise<Database> {
  const missingIn = (database: Database): string[] =>
    stores.filter((store) => !database.objectStoreNames.contains(store));
  const create = ({ result, transaction }: OpenRequest): void => {
    const missing = missingIn(result);
    for (const store of missing) result.createObjectStore(store, { autoIncrement: true });
    if (!missing.includes(MARKS)) return;
    transaction.objectStore(STORE).createIndex(GUARDS, GUARDS, { unique: true, multiEntry: true });
  };
  let database = await open(name, create);
  while (missingIn(database).length > 0) {
    database.close();
    database = await open(name, create, database.version + 1);
  }
  return database;
}

/** It gives undefined if the database or the object store is absent, and creates neither. */
export async function openExisting(name: string): Promise<Database | undefined> {
  // To abort the creation is not enough in WebKit, which goes on listing the name.
  const listed = await web.indexedDB?.databases?.();
  if (listed?.every((database) => database.name !== name)) return undefined;
  let isAbsent = false;
  const database = await open(name, ({ transaction }) => {
    isAbsent = true;
    transaction.abort();
  }).catch((error) => {
    if (!isAbsent) throw error;
  });
  if (database?.objectStoreNames.contains(STORE)) return database;
  database?.close();
  return undefined;
}

function open(name: string, upgrade: (request: OpenRequest) => void, version?: number): Promise<Database> {
  return new Promise((resolve, reject) => {
    if (!web.indexedDB) throw typeError('NO_STORAGE', 'indexedDbStorage', 'there is no IndexedDB here');
    const request = web.indexedDB.open(name, version);
    let isAbandoned = false;
    let unmark: (() => void) | undefined;
    // An opening that is only slow may take as long as it needs.
    const timer = web.setInterval(async () => {
      if (!(await isBlocked(name))) return;
      isAbandoned = true;
      web.clearInterval(timer);
      reject(busy('indexedDbStorage', `"${name}" lacks an object store, and another connection blocks adding it`));
    }, PATIENCE_MS);
    const end = (): void => {
      web.clearInterval(timer);
      unmark?.();
    };
    request.onblocked = () => (unmark ??= markBlocked(name));
    request.onupgradeneeded = () => upgrade(request);
    request.onsuccess = () => {
      end();
      if (isAbandoned) request.result.close();
      else resolve(request.result);
    };
    request.onerror = (event) => {
      end();
      // Firefox would report it as uncaught too.
      event.preventDefault();
      reject(request.error);
    };
  });
}

/*
 * A blocked upgrade cannot be called off, and every later opening waits behind it without any event. So it leaves a
 * mark for those to see: in this set for its own page, and as a Web Lock for the other tabs.
 */
const blocked = new Set<string>();

const markOf = (name: string): string => `perdure-blocked:${name}`;

/** Returns what takes the mark away. */
function markBlocked(name: string): () => void {
  let release: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  web.navigator?.locks?.request(markOf(name), {}, () => released).catch(() => {});
  blocked.add(name);
  return () => {
    blocked.delete(name);
    release();
  };
}

async function isBlocked(name: string): Promise<boolean> {
  if (blocked.has(name)) return true;
  const locks = await web.navigator?.locks?.query().catch(() => undefined);
  return locks?.held.some((lock) => lock.name === markOf(name)) ?? false;
}

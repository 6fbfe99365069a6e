import { expected } from '../../../base/checks.js';
import { type JournalStorage, withExtras } from '../storage.js';
import { ChunkWriter } from './chunk-writer.js';
import { transact } from './connection.js';
import { readContents } from './layout.js';
import { openExisting } from './open-database.js';
import { PageWatch } from './page.js';
import { SharedDatabase } from './shared-database.js';
import { web } from './web-api.js';

/**
 * Returns a storage in the IndexedDB database called `name`. A write resolves once the browser has it on disk. With
 * `openStore`, all tabs and workers share it. A Journal refuses them until it is closed. Import it from `perdure/browser`. O(1).
 */
export function indexedDbStorage(name: string): Required<JournalStorage> {
  if (typeof name !== 'string') throw expected('indexedDbStorage', 'a name', name);
  let writer: ChunkWriter | undefined;
  const page = web.document ? new PageWatch((chunk) => writer?.appendLast(chunk)) : undefined;
  const opened = (): ChunkWriter => {
    if (!writer) page?.start();
    return (writer ??= new ChunkWriter(name, () => page?.noteWrite()));
  };
  return withExtras(
    {
      read: () => opened().read(),
      append: (chunk) => opened().append(chunk),
      replace: (chunk) => opened().replace(chunk),
      close: async () => {
        const closing = writer;
        writer = undefined;
        page?.stop();
        await closing?.close();
      },
    },
    {
      peek: () => peek(name),
      stage: (chunk) => opened().stage(chunk),
      commit: (chunk) => opened().commit(chunk),
      discard: async () => writer?.discard(),
      recover: () => opened().recover(),
      dropLast: () => writer?.dropLast(),
      page,
      share: () => new SharedDatabase(name),
    },
  );
}

async function peek(name: string): Promise<string[]> {
  const database = await openExisting(name);
  if (!database) return [];
  try {
    const { entries } = await transact(database, 'readonly', readContents);
    return entries.map(({ chunk }) => chunk);
  } finally {
    database.close();
  }
}

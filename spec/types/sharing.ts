import { connect, HashMap, type JournalStorage, openStore, serve, type SharedStore, type Store } from 'perdure';
import { typeOf } from './exact.js';

declare const storage: JournalStorage;
declare const port: { postMessage(message: unknown, transfer?: readonly object[]): void };
const initial = { stock: HashMap.empty<string, number>() };
type Shop = typeof initial;

const store = await openStore(storage, {
  initial,
  version: 1,
  migrate: (saved: Partial<Shop>) => ({ ...initial, ...saved }),
});
typeOf(store).is<SharedStore<Shop>>(true);
typeOf(await connect<Shop>(port)).is<SharedStore<Shop>>(true);
typeOf(await connect(port)).is<SharedStore<unknown>>(true);
typeOf(serve(store satisfies Store<Shop>, port)).is<() => void>(true);
typeOf(store.status.get().state).is<'settled' | 'pending' | 'failed'>(true);
typeOf(store.status.get().error?.code === 'OUTDATED').is<boolean>(true);

const status = store.status.get();
if (status.state === 'failed') typeOf(status.error.message).is<string>(true);

// @ts-expect-error There is no initial state.
await openStore(storage, { version: 1 });
// @ts-expect-error What was saved is unknown.
await openStore(storage, { initial, migrate: (saved) => saved });
// @ts-expect-error The result lacks a field.
await openStore(storage, { initial, migrate: async () => ({}) });

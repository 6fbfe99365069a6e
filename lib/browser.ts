export { indexedDbStorage } from './saving/journal/browser/indexed-db-storage.js';

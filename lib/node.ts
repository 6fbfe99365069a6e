export { fileStorage } from './saving/journal/node/file-storage.js';

export { serializableCheck } from './adapters/redux/serializable-check.js';
export { devToolsSerializer } from './adapters/redux/dev-tools.js';
export { editing } from './adapters/redux/editing.js';
export { undoable, type UndoableOptions, type UndoableReducer } from './adapters/redux/undoable.js';

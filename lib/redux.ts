export { serializableCheck } from './integrations/redux/serializable-check.js';
export { devToolsSerializer } from './integrations/redux/dev-tools.js';
export { editing } from './integrations/redux/editing.js';
export { undoable, type UndoableOptions, type UndoableReducer } from './integrations/redux/undoable.js';

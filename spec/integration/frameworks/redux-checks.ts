import { isPlain } from '@reduxjs/toolkit';
import { isCollection, UndoHistory } from 'perdure';

export const serializableCheck = {
  isSerializable: (value: unknown) => isPlain(value) || isCollection(value) || value instanceof UndoHistory,
  getEntries: (value: object) => Object.entries(isCollection(value) ? value.toArray() : value),
};

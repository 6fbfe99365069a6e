import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Board } from './board.js';
import { openBoard } from './store.js';
import './style.css';

// index.html shows these two until the board takes their place.
const step = document.getElementById('step')!;
const progress = document.getElementById('progress')!;

/** Waits a frame, so that the text is painted before the work holds the thread. */
function announce(text: string): Promise<void> {
  step.textContent = text;
  return new Promise((resolve) => setTimeout(resolve, 20));
}

try {
  const store = await openBoard(announce);
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <Board store={store} />
    </StrictMode>,
  );
} catch (error) {
  progress.remove();
  step.className = 'failed';
  const isBusy = error instanceof Error && 'code' in error && error.code === 'STORAGE_BUSY';
  step.textContent = isBusy
    ? 'An earlier release of the board is open in another tab. Close that tab, and reload this one.'
    : `The saved board cannot be opened, and is kept as it is. ${error}`;
}

// The script of a worker. Its first message brings a port, over which it is given code to run.
import './shared-scope.js';

// oxlint-disable-next-line no-eval
const evaluate = (code) => (0, eval)(code);

addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
addEventListener(
  'message',
  ({ ports: [control] }) => {
    control.onmessage = async ({ data: [code, argument], ports: [answer] }) => {
      try {
        answer.postMessage({ value: await evaluate(`(${code})`)(argument) });
      } catch (error) {
        answer.postMessage({ error: `${error.code} ${error.message}` });
      }
    };
  },
  { once: true },
);

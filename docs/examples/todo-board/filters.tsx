import type { ReactNode } from 'react';
import type { Todos } from './todos.js';
import { type Choices, ORDER_NAMES, topLabels } from './views.js';

interface Props {
  todos: Todos;
  choices: Choices;
  choose: (choices: Choices) => void;
}

export function Filters({ todos, choices, choose }: Props): ReactNode {
  const labels = Array.from(topLabels(todos), ([label]) => label);
  // The picked label stays, however rare it is, so that it can be switched off.
  if (choices.label && !labels.includes(choices.label)) labels.push(choices.label);

  return (
    <div className="bar filters">
      <input
        type="search"
        name="query"
        aria-label="Search"
        placeholder="Search"
        autoComplete="off"
        value={choices.query}
        onChange={(event) => choose({ ...choices, query: event.target.value })}
      />
      {labels.map((label) => (
        <button
          key={label}
          className="label"
          aria-pressed={label === choices.label}
          onClick={() => choose({ ...choices, label: label === choices.label ? undefined : label })}
        >
          {label}
        </button>
      ))}
      <select
        aria-label="Sort by"
        value={choices.order}
        onChange={(event) => choose({ ...choices, order: event.target.value as Choices['order'] })}
      >
        {Object.entries(ORDER_NAMES).map(([order, name]) => (
          <option key={order} value={order}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}

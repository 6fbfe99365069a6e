/*
 * The step that gives each group a view of its own. That view starts from a cell with the group's map. Mostly it reads
 * nothing else, and is then read only when its group changes. One that also reads the state, as by a join, is read for
 * every new state.
 */
import { HashMap } from '../../collections/core/hash-map.js';
import { keyedKindOf } from '../../collections/common/kinds.js';
import type { Keying } from '../../equality/equality.js';
import { changesOf } from '../../versions/diff/changes.js';
import type { AnyMap } from './maps.js';
import { Cell } from './memory.js';
import { sourceStep, type Step } from './step.js';

interface Member {
  readonly group: Cell<AnyMap>;
  readonly source: Step<AnyMap>;
  readonly step: Step;
}

interface Grouped {
  readonly groups: AnyMap<AnyMap>;
  readonly members: HashMap<unknown, Member>;
  readonly result: HashMap<unknown, unknown>;
  /** Once some member has read more than its group, the state for which they were all read. */
  readonly readFor: { readonly state: unknown } | undefined;
}

export class EachGroup implements Step<AnyMap> {
  private readonly memory: Cell<Grouped>;

  constructor(
    private readonly parent: Step<AnyMap<AnyMap>>,
    equivalence: Keying,
    private readonly makeStep: (group: Step<AnyMap>) => Step,
  ) {
    const none = HashMap.empty<unknown, never>({ equivalence });
    this.memory = new Cell<Grouped>({
      groups: none as AnyMap<AnyMap>,
      members: none,
      result: none,
      readFor: undefined,
    });
  }

  read(state: unknown): AnyMap {
    const groups = this.parent.read(state);
    const last = this.memory.value;
    const isCurrent = last.groups === groups && (!last.readFor || Object.is(last.readFor.state, state));
    if (!isCurrent) this.memory.write(this.updated(last, groups, state));
    return this.memory.value.result as AnyMap;
  }

  followsOnly(source: Step): boolean {
    return !this.memory.value.readFor && this.parent.followsOnly(source);
  }

  private updated(last: Grouped, groups: AnyMap<AnyMap>, state: unknown): Grouped {
    let { members, result } = last;
    const changed: [name: unknown, member: Member][] = [];
    for (const change of changesOf(keyedKindOf(groups), last.groups, groups)) {
      const name = change.key;
      if (change.type === 'remove') {
        members = members.delete(name);
        result = result.delete(name);
        continue;
      }
      const group = change.after as AnyMap;
      // A name that was removed and added in another spelling keeps its member.
      const member = last.members.get(name) ?? this.newMember(group);
      member.group.write(group);
      members = members.set(name, member);
      changed.push([name, member]);
    }

    let readsState = last.readFor !== undefined;
    for (const [name, { source, step }] of readsState ? members : changed) {
      result = result.set(name, step.read(state));
      if (!step.followsOnly(source)) readsState = true;
    }
    return { groups, members, result, readFor: readsState ? { state } : undefined };
  }

  private newMember(map: AnyMap): Member {
    const group = new Cell(map);
    const source = sourceStep(() => group.value);
    return { group, source, step: this.makeStep(source) };
  }
}

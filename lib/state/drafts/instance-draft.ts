// The draft of an instance that has Immer's mark.
import { DRAFT } from '../../protocol/draft-mark.js';
import { IMMER_DRAFT } from './immer.js';
import { ObjectDraft } from './object-draft.js';

/** The getters, setters and methods of the class run on the face. */
export class InstanceDraft extends ObjectDraft {
  override get(target: object, key: PropertyKey): unknown {
    if (key === DRAFT || key === IMMER_DRAFT || Object.hasOwn(this.contents, key)) return super.get(target, key);
    this.checkOpen('get');
    return this.inherited(key);
  }

  override set(target: object, key: PropertyKey, value: unknown): boolean {
    let owner = this.contents;
    while (owner && !Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner);
    const isAccessor = owner && owner !== this.contents && !('value' in Object.getOwnPropertyDescriptor(owner, key)!);
    return isAccessor ? Reflect.set(owner, key, value, this.face) : super.set(target, key, value);
  }

  protected inherited(key: PropertyKey): unknown {
    return Reflect.get(this.contents, key, this.face);
  }
}

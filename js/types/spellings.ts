// What an untyped value's JSON had that a plain value cannot show: how a number was spelled, and the order of names
// that look like indexes. It is kept beside the container that holds the value, where no program sees it, and writing
// uses it for whatever is still as it was read.

/** A number's text, or how many digits follow its point. */
export type Spelling = string | number;

/** Triples of a key, the number under it, and its spelling. The key ORDER has the object's names in place of a number. */
export type Notes = unknown[];

export const NOTE_SIZE = 3;
export const ORDER = null;
/** A longer list is indexed when it is first written. */
const MAX_SEARCHED_SIZE = 8 * NOTE_SIZE;

interface Keeper {
  new (holder: object, notes: Notes): object;
  notesOf(holder: object): Notes | undefined;
  replace(holder: object, notes: Notes): void;
}

/**
 * A private field costs a tenth of a WeakMap's entry. Any object gets it by being what the base constructor returns.
 * All copies of the library use one class, so that each writes what another has read.
 */
function sharedKeeper(): Keeper {
  const Lender = function (holder: object): object {
    return holder;
  } as unknown as new (holder: object) => object;
  class OwnKeeper extends Lender {
    static isUsed = false;
    #notes: Notes;

    constructor(holder: object, notes: Notes) {
      super(holder);
      this.#notes = notes;
      OwnKeeper.isUsed = true;
    }

    static notesOf(holder: object): Notes | undefined {
      return OwnKeeper.isUsed && #notes in holder ? (holder.#notes as Notes) : undefined;
    }

    static replace(holder: object, notes: Notes): void {
      (holder as OwnKeeper).#notes = notes;
    }
  }
  const key = Symbol.for("polymapper.spellings");
  // This fails if another copy was first, or if `globalThis` is frozen.
  Reflect.defineProperty(globalThis, key, { value: OwnKeeper });
  return (Reflect.get(globalThis, key) as Keeper | undefined) ?? OwnKeeper;
}

let keeper: Keeper | undefined;

/** For a holder that has just been made. */
export function keepNotes(holder: object, notes: Notes): void {
  void new (keeper ??= sharedKeeper())(holder, notes);
}

export function notesOf(holder: object): Notes | undefined {
  return (keeper ??= sharedKeeper()).notesOf(holder);
}

/** For a holder that may have notes already. */
export function addNotes(holder: object, notes: Notes): void {
  const earlier = notesOf(holder);
  if (!earlier) keepNotes(holder, notes);
  else (keeper as Keeper).replace(holder, earlier.concat(notes));
}

const indexes = /* @__PURE__ */ new WeakMap<Notes, Map<unknown, number>>();

/** Where the last note with this key starts, or a negative number. */
function positionOf(notes: Notes, key: unknown): number {
  if (notes.length <= MAX_SEARCHED_SIZE) {
    let at = notes.length - NOTE_SIZE;
    while (at >= 0 && notes[at] !== key) at -= NOTE_SIZE;
    return at;
  }
  let index = indexes.get(notes);
  if (!index) {
    indexes.set(notes, (index = new Map()));
    for (let at = 0; at < notes.length; at += NOTE_SIZE) index.set(notes[at], at);
  }
  return index.get(key) ?? -1;
}

/** How the number under `key` was spelled, if that was unusual and it is still the same number. */
export function spellingIn(holder: object, key: string | number, value: number): Spelling | undefined {
  const notes = notesOf(holder);
  const at = notes === undefined ? -1 : positionOf(notes, key);
  return at >= 0 && Object.is(notes?.[at + 1], value) ? (notes?.[at + 2] as Spelling) : undefined;
}

/** The entries of a plain object in the order in which they were read, and then any new ones. Undefined for its own order. */
export function entriesAsRead(object: Record<string, unknown>): Map<string, unknown> | undefined {
  const notes = notesOf(object);
  // The order is an object's last note.
  if (notes?.at(-NOTE_SIZE) !== ORDER) return undefined;
  const own = new Set(Object.keys(object));
  const names = (notes.at(1 - NOTE_SIZE) as string[]).filter((name) => own.has(name));
  return new Map([...names, ...own].map((name) => [name, object[name]]));
}

/** The key of an any-setter's entry among the notes of its instance, where properties have their own keys. */
export const entryKeyOf = (name: string): string => `"${name}`;
/** The key of the number that a conversion has made an object of. */
export const CONVERTED_KEY = -1;

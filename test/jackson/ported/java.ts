// What Java's field types allow. A field of one of these starts as `null` or zero, as it does in Java.
import { t, type Infer, type Type, type TypeLike } from "polymapper";
import * as java from "polymapper/java";

export type Ref<T> = T | null;

export const ref = t.nullable;
export const text = ref(t.string);
export const int = t.primitive(t.int);
export const long = t.primitive(java.long);
export const double = t.primitive(java.double);
export const bool = t.primitive(t.boolean);

export function list<X extends TypeLike>(element: X): Type<Ref<Ref<Infer<X>>[]>> {
  return ref(t.array(ref(element))) as Type<Ref<Ref<Infer<X>>[]>>;
}

export function map<K extends TypeLike, V extends TypeLike>(keys: K, values: V): TypeLike {
  return ref(t.map(keys, ref(values)));
}

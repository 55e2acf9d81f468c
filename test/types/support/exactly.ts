/** Compiles only if `value` has exactly the type `T`: not a wider one, a narrower one or `any`. */
export declare function exactly<T>(): <V>(value: V & (Same<T, V> extends true ? unknown : never)) => void;
type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

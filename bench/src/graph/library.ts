/** What a library must offer to have its derived values timed. A `Value` is whatever it reads a number from. */
export interface Library<Value = unknown> {
	/** Runs `build` in whatever scope the library needs, and gives a function that ends all that it made. */
	readonly scope: (build: () => void) => () => void;
	readonly source: (initial: number) => [value: Value, set: (value: number) => void];
	readonly plusOne?: (value: Value) => Value;
	readonly sum?: (values: ReadonlyArray<Value>) => Value;
	/** A critically damped spring of one swing a second, which Heartbeat moves. */
	readonly spring?: (goal: Value) => Value;
	/** A NumberValue that keeps showing the value. */
	readonly show: (value: Value) => NumberValue;
}

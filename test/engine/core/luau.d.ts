// Luau has these, and @rbxts/types leaves them out.
declare function newproxy(withMetatable: boolean): unknown;

// eslint-disable-next-line roblox-ts/no-invalid-identifier -- this extends the built-in library
declare namespace table {
	/** The highest positive numeric key, whatever holes lie before it. */
	function maxn(values: object): number;
}

type Fields = Map<string | number, unknown>;

/** In memory, this prefix marks a field from a newer version, which goes back to the store exactly as it came. */
const UNKNOWN = "?";

/** Turns records into what is stored, and back. Field names are stored short, as the memory quota is per player. */
export class Codec {
	private readonly shortNames: ReadonlyMap<string, string>;
	private readonly longNames: ReadonlyMap<string, string>;

	/**
	 * `format` is stored as `f`, and rises only for a change that older servers must not touch. A short name is never
	 * reused or changed. What is inside an `opaque` field is stored as it is.
	 */
	public constructor(
		private readonly format: number,
		shortNames: Readonly<Record<string, string>>,
		private readonly opaque: ReadonlyArray<string>,
	) {
		this.shortNames = shortNames as unknown as Map<string, string>;
		this.longNames = new Map([...this.shortNames].map(([long, short]) => [short, long]));
		assert(this.longNames.size() === this.shortNames.size() && !this.longNames.has("f"), "a short name is taken");
	}

	public encode(record: object): object {
		return {
			...(this.rename(record, this.shortNames, (key) => key.sub(UNKNOWN.size() + 1)) as object),
			f: this.format,
		};
	}

	/** The record, still unchecked, or undefined if the value is not of this format. */
	public decode(stored: unknown): unknown {
		if (!typeIs(stored, "table") || (stored as Fields).get("f") !== this.format) return undefined;
		return this.rename({ ...stored, f: undefined }, this.longNames, (key) => UNKNOWN + key);
	}

	private rename(
		value: unknown,
		names: ReadonlyMap<string, string>,
		renameUnknown: (key: string) => string,
	): unknown {
		if (!typeIs(value, "table")) return value;
		const renamed: Fields = new Map();
		for (const [key, field] of value as Fields) {
			const name = typeIs(key, "string") ? names.get(key) : key;
			const longName = names === this.shortNames ? key : name;
			const isOpaque = name === undefined || !typeIs(field, "table") || this.opaque.includes(longName as string);
			renamed.set(
				name ?? renameUnknown(key as string),
				isOpaque ? field : this.rename(field, names, renameUnknown),
			);
		}
		return renamed;
	}
}

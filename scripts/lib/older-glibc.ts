const SECTION_SYMBOLS = 11;
const SECTION_VERSIONS_NEEDED = 0x6ffffffe;
const SECTION_SYMBOL_VERSIONS = 0x6fffffff;
const SYMBOL_BYTES = 24;
const ANY_VERSION = 1;
const TOO_NEW = ["GLIBC_2.38", "GLIBC_2.39"];
const C23_PREFIX = "__isoc23_";

interface Section {
	type: number;
	offset: number;
	size: number;
	link: number;
	count: number;
}

function readSections(elf: Buffer): Section[] {
	const table = Number(elf.readBigUInt64LE(0x28));
	return Array.from({ length: elf.readUInt16LE(0x3c) }, (_, index): Section => {
		const at = table + index * elf.readUInt16LE(0x3a);
		return {
			type: elf.readUInt32LE(at + 4),
			offset: Number(elf.readBigUInt64LE(at + 24)),
			size: Number(elf.readBigUInt64LE(at + 32)),
			link: elf.readUInt32LE(at + 40),
			count: elf.readUInt32LE(at + 44),
		};
	});
}

/**
 * Returns a copy of Lune's Linux binary that starts on glibc 2.35 (Debian 12, Ubuntu 22.04).
 * The build on npm asks for 2.39 only for two weak symbols and the C23 names of `strtoul` and `strtoull`.
 */
export function patchForOlderGlibc(original: Buffer): Buffer {
	const elf = Buffer.from(original);
	const sections = readSections(elf);
	const sectionOf = (type: number): Section => {
		const section = sections.find((candidate) => candidate.type === type);
		if (!section) throw new Error("The Lune binary is not the dynamically linked ELF file that was expected.");
		return section;
	};
	const symbols = sectionOf(SECTION_SYMBOLS);
	const needed = sectionOf(SECTION_VERSIONS_NEEDED);
	const versions = sectionOf(SECTION_SYMBOL_VERSIONS);
	const nameAt = (field: number): string => {
		const start = sections[symbols.link].offset + elf.readUInt32LE(field);
		return elf.toString("latin1", start, elf.indexOf(0, start));
	};

	const dropped = new Set<number>();
	for (let library = needed.offset, left = needed.count; left > 0; left--) {
		const entries = [library + elf.readUInt32LE(library + 8)];
		while (entries.length < elf.readUInt16LE(library + 2)) {
			const last = entries[entries.length - 1];
			entries.push(last + elf.readUInt32LE(last + 12));
		}
		const tooNew = entries.filter((entry) => TOO_NEW.includes(nameAt(entry + 8)));
		const [older] = entries.filter((entry) => !tooNew.includes(entry));
		for (const entry of tooNew) {
			dropped.add(elf.readUInt16LE(entry + 6));
			// The hash, then the name.
			elf.copy(elf, entry, older, older + 4);
			elf.copy(elf, entry + 8, older + 8, older + 12);
		}
		library += elf.readUInt32LE(library + 12);
	}

	for (let index = 0; index < symbols.size / SYMBOL_BYTES; index++) {
		const version = versions.offset + index * 2;
		if (!dropped.has(elf.readUInt16LE(version))) continue;
		elf.writeUInt16LE(ANY_VERSION, version);
		const name = symbols.offset + index * SYMBOL_BYTES;
		if (nameAt(name).startsWith(C23_PREFIX)) elf.writeUInt32LE(elf.readUInt32LE(name) + C23_PREFIX.length, name);
	}
	return elf;
}

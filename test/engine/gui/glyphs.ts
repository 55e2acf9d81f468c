import { notModelled } from "../core/fail";

/** How a font is measured. Every font stands in as Arial, at a size that is no narrower than the real one. */
export interface Typeface {
	/** The size of the em, as a share of TextSize, which is the height of a line. */
	readonly em: number;
	/** The height of a line, as a share of TextSize. */
	readonly height: number;
	readonly weight: number;
	readonly isItalic: boolean;
}

const EM_BY_FAMILY = new Map([
	["Arial", 0.88],
	["Arimo", 0.88],
	["BuilderSans", 0.84],
	["GothamSSm", 0.96],
	["LegacyArial", 1.32],
	["Montserrat", 0.96],
	["Roboto", 0.88],
	["SourceSansPro", 0.8],
]);

/** Arial's advances in thousandths of an em, with the characters that have each. */
const ADVANCES: ReadonlyArray<[number, string]> = [
	[222, "'ijl‘’"],
	[278, " !,./:;I[\\]ft|·"],
	[334, "()-`r{}“”"],
	[390, '"*•'],
	[500, "Jcksvxyz^"],
	[556, "#$0123456789?L_abdeghnopqu–"],
	[611, "+<=>~FTZ×"],
	[667, "&ABEKPSVXY"],
	[722, "CDHNRUw"],
	[778, "GOQ"],
	[889, "%Mm"],
	[1015, "@W…—"],
];

const advances = new Map<number, number>();
for (const [advance, characters] of ADVANCES) {
	for (const [, code] of utf8.codes(characters)) advances.set(code, advance / 1000);
}

const FIRST_WIDE_SCRIPT = 0x900;
const FIRST_EMOJI = 0x1f000;

/** The stand-in for a font. */
export function typefaceOf(font: Font): Typeface {
	const family = font.Family.match("([^/]+)%.json$")[0] as string;
	return {
		em: EM_BY_FAMILY.get(family) ?? notModelled(`Measuring the font ${font.Family}`),
		height: family === "LegacyArial" ? 1.5 : 1,
		weight: font.Weight.Value,
		isItalic: font.Style === Enum.FontStyle.Italic,
	};
}

/** The width of a character, as a share of TextSize. */
export function advanceOf(code: number, { em, weight }: Typeface): number {
	const regular = advances.get(code) ?? (code >= FIRST_EMOJI ? 1.3 : code >= FIRST_WIDE_SCRIPT ? 1.05 : 0.75);
	return (regular + (weight >= 600 ? 0.056 : weight >= 500 ? 0.02 : 0)) * em;
}

/** Fonts that Lune's `Font.fromEnum` does not know. */
const NEWER_FONTS = new Map<string, [family: string, weight: Enum.FontWeight]>([
	["Arimo", ["Arimo", Enum.FontWeight.Regular]],
	["ArimoBold", ["Arimo", Enum.FontWeight.Bold]],
	["BuilderSans", ["BuilderSans", Enum.FontWeight.Regular]],
	["BuilderSansMedium", ["BuilderSans", Enum.FontWeight.Medium]],
	["BuilderSansBold", ["BuilderSans", Enum.FontWeight.Bold]],
	["BuilderSansExtraBold", ["BuilderSans", Enum.FontWeight.ExtraBold]],
]);

/** `Font.fromEnum`, for every font. */
export function faceOf(font: Enum.Font): Font {
	const newer = NEWER_FONTS.get(font.Name);
	return newer ? Font.fromName(newer[0], newer[1]) : Font.fromEnum(font);
}

/** The `Enum.Font` with this face, or `Unknown`. */
export function fontOf(face: Font): Enum.Font {
	const match = Enum.Font.GetEnumItems().find((font) => font !== Enum.Font.Unknown && faceOf(font) === face);
	return match ?? Enum.Font.Unknown;
}

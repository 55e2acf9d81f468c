import { reject } from "../party/arguments";
import type { RefusalReason } from "../party/rules/types";
import { DEFAULT_REFUSALS, DEFAULT_STRINGS, type PartyUiStrings } from "./strings";
import { DEFAULT_THEME, type PartyUiTheme } from "./theme";

/** The options of `MountPartyUi`. */
export interface PartyUiOptions {
	/** Colours, fonts and corners to replace. Default: a dark theme. */
	readonly theme?: Partial<PartyUiTheme>;
	/** Labels and sentences to replace. Default: English. */
	readonly strings?: Partial<PartyUiStrings>;
	/** Sentences to replace, by the refusal's reason. Default: English. */
	readonly refusals?: { readonly [Reason in RefusalReason]?: string };
	/** The roster's edge of the screen, or its top left corner. Default "Auto": right on a phone, else left. */
	readonly position?: "Auto" | "Left" | "Right" | UDim2;
	/** The middle of the prompts' top edge. Default: the top of the screen, between chat and the player list. */
	readonly promptPosition?: UDim2;
	/** The most prompts on screen at once, if they fit. Default 3. */
	readonly maxPrompts?: number;
	/** Keys that open and close the panel. Default: the gamepad's ButtonY. */
	readonly toggleKeys?: ReadonlyArray<Enum.KeyCode>;
	/** Names for the places that members may be in, by PlaceId. Default: none. */
	readonly placeNames?: ReadonlyMap<number, string>;
	/** The ScreenGui's DisplayOrder. Default 10. */
	readonly displayOrder?: number;
}

/** The options, checked, with defaults filled in. */
export interface UiSettings extends Required<Omit<PartyUiOptions, "promptPosition">> {
	readonly theme: PartyUiTheme;
	readonly strings: PartyUiStrings;
	readonly refusals: typeof DEFAULT_REFUSALS;
	readonly promptPosition?: UDim2;
}

type Table = ReadonlyMap<unknown, unknown>;

function isWhole(value: unknown): value is number {
	return typeIs(value, "number") && value % 1 === 0;
}

function isTableOf(value: unknown, passes: (item: unknown) => boolean): boolean {
	return (
		typeIs(value, "table") && [...(value as Table)].every(([key, item]) => typeIs(key, "number") && passes(item))
	);
}

const isTable = (value: unknown): boolean => typeIs(value, "table");
const isKeyCode = (value: unknown): boolean => typeIs(value, "EnumItem") && value.EnumType === Enum.KeyCode;

const RULES: Record<keyof PartyUiOptions, readonly [expected: string, passes: (value: unknown) => boolean]> = {
	theme: ["a table", isTable],
	strings: ["a table", isTable],
	refusals: ["a table", isTable],
	position: [
		"Auto, Left, Right or a UDim2",
		(value) => value === "Auto" || value === "Left" || value === "Right" || typeIs(value, "UDim2"),
	],
	promptPosition: ["a UDim2", (value) => typeIs(value, "UDim2")],
	maxPrompts: ["a whole number from 1 up", (value) => isWhole(value) && value >= 1],
	toggleKeys: ["a list of KeyCodes", (value) => isTableOf(value, isKeyCode)],
	placeNames: ["a table of names by PlaceId", (value) => isTableOf(value, (name) => typeIs(name, "string"))],
	displayOrder: ["a whole number", isWhole],
};

function refuseUnknown(name: string): never {
	error(`Muster: there is no option named ${name}`, 0);
}

/** The defaults, with each given value in place of the one whose type it must share. */
function override<T extends object>(group: string, defaults: T, given: Partial<T> = {}): T {
	for (const [key, value] of given as unknown as Table) {
		const usual = (defaults as unknown as Table).get(key) ?? refuseUnknown(`${group}.${key}`);
		if (typeOf(value) !== typeOf(usual)) reject(`the option ${group}.${key}`, `a ${typeOf(usual)}`, value);
	}
	return { ...defaults, ...given };
}

/** Checks the options and fills in the defaults. Throws an error that names a bad option. */
export function resolveUiOptions(options: PartyUiOptions = {}): UiSettings {
	if (!typeIs(options, "table")) reject("the options", "a table", options);
	for (const [name, value] of options as unknown as Table) {
		const [expected, passes] = RULES[name as keyof PartyUiOptions] ?? refuseUnknown(tostring(name));
		if (!passes(value)) reject(`the option ${name}`, expected, value);
	}

	const theme = override("theme", DEFAULT_THEME, options.theme);
	const { transparency, cornerRadius } = theme;
	if (!(transparency >= 0 && transparency <= 1)) reject("the option theme.transparency", "from 0 to 1", transparency);
	if (!isWhole(cornerRadius) || cornerRadius < 0) {
		reject("the option theme.cornerRadius", "a whole number from 0 up", cornerRadius);
	}
	return {
		position: "Auto",
		maxPrompts: 3,
		toggleKeys: [Enum.KeyCode.ButtonY],
		placeNames: new Map(),
		displayOrder: 10,
		...options,
		theme,
		strings: override("strings", DEFAULT_STRINGS, options.strings),
		refusals: override("refusals", DEFAULT_REFUSALS, options.refusals),
	};
}

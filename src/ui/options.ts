import { between, checkOptions, ofType, typesOf, wholeBetween, type Rules } from "../options";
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
	/** Whether chat, the player list and the hotbar are turned off while they would cover the panel. Default true. */
	readonly hideCoreGui?: boolean;
	/** The ScreenGui's DisplayOrder. Default 10. */
	readonly displayOrder?: number;
}

/** The options, checked, with defaults filled in. */
export interface UiSettings extends Required<Omit<PartyUiOptions, "promptPosition">> {
	readonly theme: PartyUiTheme;
	readonly strings: Required<PartyUiStrings>;
	/** What the game itself gave of the two. Its own wording goes before a closer stock sentence. */
	readonly replaced: Pick<PartyUiOptions, "strings" | "refusals">;
	readonly refusals: typeof DEFAULT_REFUSALS;
	readonly promptPosition?: UDim2;
}

const LARGEST_INT = 2 ** 31 - 1;

function isTableOf(value: unknown, passes: (item: unknown) => boolean): boolean {
	if (!typeIs(value, "table")) return false;
	return [...(value as Map<unknown, unknown>)].every(([key, item]) => typeIs(key, "number") && passes(item));
}

const RULES: Rules<PartyUiOptions> = {
	theme: { of: { ...typesOf(DEFAULT_THEME), transparency: between(0, 1), cornerRadius: wholeBetween(0, 1000) } },
	strings: { of: typesOf(DEFAULT_STRINGS) },
	refusals: { of: typesOf(DEFAULT_REFUSALS) },
	position: {
		expected: "Auto, Left, Right or a UDim2",
		passes: (value) => value === "Auto" || value === "Left" || value === "Right" || typeIs(value, "UDim2"),
	},
	promptPosition: ofType("UDim2"),
	maxPrompts: wholeBetween(1, 100),
	toggleKeys: {
		expected: "a list of KeyCodes",
		passes: (value) => isTableOf(value, (key) => typeIs(key, "EnumItem") && key.EnumType === Enum.KeyCode),
	},
	placeNames: {
		expected: "a table of names by PlaceId",
		passes: (value) => isTableOf(value, (name) => typeIs(name, "string")),
	},
	hideCoreGui: ofType("boolean"),
	displayOrder: wholeBetween(-LARGEST_INT, LARGEST_INT),
};

/** Checks the options and fills in the defaults. Throws an error that names a bad option. */
export function resolveUiOptions(options: PartyUiOptions = {}): UiSettings {
	checkOptions("MountPartyUi", options, RULES);
	return {
		position: "Auto",
		maxPrompts: 3,
		toggleKeys: [Enum.KeyCode.ButtonY],
		placeNames: new Map(),
		hideCoreGui: true,
		displayOrder: 10,
		...options,
		theme: { ...DEFAULT_THEME, ...options.theme },
		strings: { ...DEFAULT_STRINGS, ...options.strings },
		refusals: { ...DEFAULT_REFUSALS, ...options.refusals },
		replaced: { strings: { ...options.strings }, refusals: { ...options.refusals } },
	};
}

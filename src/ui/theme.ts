/** The colours, fonts and corners of the stock UI. */
export interface PartyUiTheme {
	/** The roster, the prompts and the panel. Default: near black. */
	readonly background: Color3;
	/** Rows, the search box and tabs. Default: dark grey. */
	readonly surface: Color3;
	/** Ordinary buttons, outlines and empty bars. Default: grey. */
	readonly control: Color3;
	/** Names and labels. Default: near white. */
	readonly text: Color3;
	/** Details and hints. Default: light grey. */
	readonly mutedText: Color3;
	/** Main buttons, the chosen tab and countdown bars. Default: blue. */
	readonly accent: Color3;
	/** Buttons that cannot be undone, and refusals. Default: dark red. */
	readonly danger: Color3;
	/** Text on `accent` and on `danger`. Default: white. */
	readonly buttonText: Color3;
	/** Health and the ready mark. Default: green. */
	readonly positive: Color3;
	/** Low health and the not-ready mark. Default: light red. */
	readonly negative: Color3;
	/** The leader's crown. Default: gold. */
	readonly leader: Color3;
	/** Default: Builder Sans, medium. */
	readonly font: Font;
	/** Default: Builder Sans, bold. */
	readonly boldFont: Font;
	/** In pixels. Default 8. */
	readonly cornerRadius: number;
	/** Of the roster's background, from 0 to 1. Default 0.12. */
	readonly transparency: number;
}

const FAMILY = "rbxasset://fonts/families/BuilderSans.json";

/** A dark theme whose text has a contrast of at least 4.5 to 1 on each of its backgrounds. */
export const DEFAULT_THEME: PartyUiTheme = {
	background: Color3.fromRGB(20, 22, 29),
	surface: Color3.fromRGB(34, 37, 48),
	control: Color3.fromRGB(56, 61, 78),
	text: Color3.fromRGB(244, 245, 250),
	mutedText: Color3.fromRGB(176, 182, 200),
	accent: Color3.fromRGB(58, 98, 234),
	danger: Color3.fromRGB(190, 48, 62),
	buttonText: Color3.fromRGB(255, 255, 255),
	positive: Color3.fromRGB(72, 208, 132),
	negative: Color3.fromRGB(255, 110, 110),
	leader: Color3.fromRGB(255, 202, 72),
	font: new Font(FAMILY, Enum.FontWeight.Medium),
	boldFont: new Font(FAMILY, Enum.FontWeight.Bold),
	cornerRadius: 8,
	transparency: 0.12,
};

// What the playground's page, its Node process and its Lune process say to each other, as JSON. Both compilers read this file.

/** A rectangle, in pixels from the top left corner of a player's screen. */
export interface Bounds {
	readonly x: number;
	readonly y: number;
	readonly width: number;
	readonly height: number;
}

/** Red, green and blue from 0 to 255, and opacity from 0 to 1. */
export type Paint = readonly [number, number, number, number];

/** Text that the engine has already wrapped and truncated. Its place is measured from its shape's corner. */
export interface ShapeText extends Bounds {
	readonly lines: readonly string[];
	readonly paint: Paint;
	readonly alignment: number;
	readonly fontSize: number;
	readonly lineHeight: number;
	readonly weight: number;
	readonly isItalic: boolean;
	readonly outline?: Stroke;
}

/** A line around a shape or around its letters. */
export interface Stroke {
	readonly paint: Paint;
	readonly thickness: number;
}

/** One thing to draw. */
export interface Shape extends Bounds {
	/** The instance's path below PlayerGui. */
	readonly path: string;
	readonly clip: Bounds;
	readonly rotation: number;
	readonly opacity: number;
	readonly fill: Paint;
	readonly radius: number;
	readonly scrolls?: boolean;
	readonly stroke?: Stroke;
	readonly text?: ShapeText;
	readonly image?: { readonly url: string; readonly opacity: number };
}

/** A part of Roblox's own interface, and what it would say. */
export interface CorePart extends Bounds {
	readonly name: "topBar" | "chat" | "playerList" | "thumbstick" | "jumpButton";
	readonly lines: readonly string[];
}

/** What one player sees. */
export interface Screen {
	readonly width: number;
	readonly height: number;
	readonly safeArea: Bounds;
	readonly core: readonly CorePart[];
	/** From the back to the front. */
	readonly shapes: readonly Shape[];
	/** What a gamepad has selected. */
	readonly selected?: Bounds;
	/** The box that has the keyboard. */
	readonly focused?: Bounds & { readonly text: string };
	readonly isOverButton: boolean;
}

/** A player who has a screen. */
export interface PlayerView {
	readonly userId: number;
	readonly name: string;
	readonly displayName: string;
	/** Missing while the player is between servers. */
	readonly server?: string;
	readonly health?: number;
	readonly stats: readonly string[];
	/** What the sign over the pad says to them. */
	readonly sign?: string;
	/** Lune leaves it out while it is the same as in the last view. */
	readonly screen?: Screen;
}

/** The whole game. */
export interface View {
	readonly players: readonly PlayerView[];
	readonly servers: ReadonlyArray<{ readonly name: string; readonly players: number; readonly isReserved: boolean }>;
	readonly device: string;
	readonly devices: readonly string[];
	readonly textSize: string;
	readonly hasGamepad: boolean;
	/** What a player can do in the world: the labels of the buttons below their screen. */
	readonly activities: readonly string[];
	/** The latest output of all the machines. */
	readonly output: ReadonlyArray<{ readonly kind: string; readonly text: string }>;
}

/** The fields of each command that one player gives. */
export interface PlayerCommands {
	click: { x: number; y: number };
	hover: { x: number; y: number };
	scroll: { x: number; y: number; pixels: number };
	type: { text: string };
	press: { key: string };
	chat: { text: string };
	act: { activity: string };
	travel: { server: string };
	reconnect: object;
	leave: object;
}

/** The fields of each command to the whole game. */
export interface GameCommands {
	advance: { seconds: number };
	addPlayer: { displayName: string };
	addCrowd: object;
	addServer: object;
	setDevice: { device: string; textSize: string };
}

/** Something to do. */
export type Command =
	| { [K in keyof PlayerCommands]: { kind: K; userId: number } & PlayerCommands[K] }[keyof PlayerCommands]
	| { [K in keyof GameCommands]: { kind: K } & GameCommands[K] }[keyof GameCommands];

/** Lune's answer to each command. */
export interface Reply {
	readonly view: View;
	/** Why the command was not carried out. */
	readonly refusal?: string;
}

/** A screen to save as a PNG. */
export interface Picture {
	readonly name: string;
	readonly screen: Screen;
}

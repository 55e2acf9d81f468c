import { Create } from "../../create/builders";
import { Children } from "../../create/keys";
import type { Props } from "../../create/props";
import { group, round } from "./frames";

/** A rounded bar: its centre and size as shares of the icon, and its turn in degrees. */
type Stroke = readonly [x: number, y: number, width: number, height: number, rotation?: number];

// prettier-ignore
const ICONS = {
	tick: [[0.28, 0.63, 0.44, 0.17, 45], [0.61, 0.52, 0.8, 0.17, -48]],
	cross: [[0.5, 0.5, 0.95, 0.16, 45], [0.5, 0.5, 0.95, 0.16, -45]],
	dots: [[0.14, 0.5, 0.22, 0.22], [0.5, 0.5, 0.22, 0.22], [0.86, 0.5, 0.22, 0.22]],
	pause: [[0.32, 0.5, 0.2, 0.75], [0.68, 0.5, 0.2, 0.75]],
	arrow: [[0.48, 0.52, 0.85, 0.15, -45], [0.58, 0.24, 0.52, 0.15], [0.76, 0.42, 0.15, 0.52]],
	crown: [
		[0.5, 0.74, 0.78, 0.24], [0.5, 0.6, 0.6, 0.26],
		[0.15, 0.52, 0.19, 0.62, -12], [0.85, 0.52, 0.19, 0.62, 12],
		[0.26, 0.45, 0.17, 0.5, -42], [0.74, 0.45, 0.17, 0.5, 42],
		[0.42, 0.39, 0.17, 0.58, 24], [0.58, 0.39, 0.17, 0.58, -24],
	],
	people: [[0.34, 0.28, 0.36, 0.36], [0.34, 0.72, 0.66, 0.38], [0.78, 0.36, 0.27, 0.27], [0.86, 0.74, 0.28, 0.32]],
} satisfies Record<string, ReadonlyArray<Stroke>>;

/** The icons that there are. */
export type IconName = keyof typeof ICONS;

/**
 * An icon drawn from frames, so it needs no asset and no glyph. Keep icons out of scrolling lists: the engine does not
 * clip a frame that is turned.
 */
export function icon(name: IconName, color: Color3, props: Props<Frame>): Frame {
	const strokes: ReadonlyArray<Stroke> = ICONS[name];
	return group(
		props,
		strokes.map(([x, y, width, height, rotation]) =>
			Create("Frame", {
				Name: "Stroke",
				AnchorPoint: new Vector2(0.5, 0.5),
				BackgroundColor3: color,
				Position: UDim2.fromScale(x, y),
				Rotation: rotation,
				Size: UDim2.fromScale(width, height),
				[Children]: round(),
			}),
		),
	);
}

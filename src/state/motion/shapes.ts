/** What a spring or a tween can move. */
export type Movable = number | Vector2 | Vector3 | UDim | UDim2 | Color3 | CFrame;

/** A goal of `0 | 1` passes through other numbers on its way. */
export type Widened<T extends Movable> = T extends number ? number : T;

/** How one type of value is taken apart into numbers, which move one by one, and is put together again. */
export interface Shape {
	/** `near` is where the value is now, for a type that has several ways to write one value. */
	readonly split: (value: never, near?: ReadonlyArray<number>) => Array<number>;
	readonly join: (parts: ReadonlyArray<number>) => Movable;
}

function splitCFrame(value: CFrame, near?: ReadonlyArray<number>): Array<number> {
	const [axis, angle] = value.ToAxisAngle();
	const { X, Y, Z } = axis.mul(math.sin(angle / 2));
	const w = math.cos(angle / 2);
	// A quaternion and its opposite are one rotation. The nearer of the two turns the short way round.
	const sign = near && near[3] * X + near[4] * Y + near[5] * Z + near[6] * w < 0 ? -1 : 1;
	return [value.X, value.Y, value.Z, sign * X, sign * Y, sign * Z, sign * w];
}

function joinCFrame([x, y, z, i, j, k, w]: ReadonlyArray<number>): CFrame {
	const length = math.sqrt(i * i + j * j + k * k + w * w);
	return new CFrame(x, y, z, i / length, j / length, k / length, w / length);
}

function channel(value: number): number {
	return math.clamp(value, 0, 1);
}

/** The shape of each type that can move, by the type's name. */
export const SHAPES: { readonly [Name in keyof CheckableTypes]?: Shape } = {
	number: { split: (value: number) => [value], join: (parts) => parts[0] },
	Vector2: { split: ({ X, Y }: Vector2) => [X, Y], join: ([x, y]) => new Vector2(x, y) },
	Vector3: { split: ({ X, Y, Z }: Vector3) => [X, Y, Z], join: ([x, y, z]) => new Vector3(x, y, z) },
	UDim: {
		split: ({ Scale, Offset }: UDim) => [Scale, Offset],
		join: ([scale, offset]) => new UDim(scale, math.round(offset)),
	},
	UDim2: {
		split: ({ X, Y }: UDim2) => [X.Scale, X.Offset, Y.Scale, Y.Offset],
		join: ([xScale, x, yScale, y]) => new UDim2(xScale, math.round(x), yScale, math.round(y)),
	},
	Color3: {
		split: ({ R, G, B }: Color3) => [R, G, B],
		join: ([r, g, b]) => new Color3(channel(r), channel(g), channel(b)),
	},
	CFrame: { split: splitCFrame, join: joinCFrame },
};

/**
 * Properties that interact. Each is written after all that are listed beside it, and in the order of this table, so
 * that the more exact of two wins and a limit is in place before the value that it clamps.
 */
const ORDER: ReadonlyArray<readonly [string, ReadonlyArray<string>]> = [
	["Size", ["Shape"]],
	["Position", ["CFrame"]],
	["Rotation", ["CFrame"]],
	["Orientation", ["CFrame", "Rotation"]],
	["Axis", ["CFrame", "Rotation", "Orientation"]],
	["SecondaryAxis", ["CFrame", "Rotation", "Orientation", "Axis"]],
	["WorldCFrame", ["CFrame", "Position", "Rotation", "Orientation", "Axis", "SecondaryAxis"]],
	["WorldPosition", ["CFrame", "Position", "WorldCFrame"]],
	["WorldOrientation", ["CFrame", "Rotation", "Orientation", "Axis", "SecondaryAxis", "WorldCFrame"]],
	["WorldPivot", ["PrimaryPart"]],
	["Color", ["BrickColor"]],
	["FontFace", ["Font"]],
	["TextWrapped", ["TextScaled"]],
	["CursorPosition", ["Text"]],
	["SelectionStart", ["Text", "CursorPosition"]],
	["CanvasPosition", ["Size", "CanvasSize", "AutomaticCanvasSize"]],
	["ScreenInsets", ["IgnoreGuiInset"]],
	["Health", ["MaxHealth"]],
	["Value", ["MinValue", "MaxValue"]],
	["TimePosition", ["SoundId"]],
	["Playing", ["SoundId", "TimePosition"]],
	["TimeOfDay", ["ClockTime"]],
];

/** For a property, those that must be written before it. */
export const LEADERS: ReadonlyMap<string, ReadonlyArray<string>> = new Map(ORDER);

/** For a property, those that must be written again after it. */
export const FOLLOWERS = new Map<string, Array<string>>();
for (const [name, leaders] of ORDER) {
	for (const leader of leaders) FOLLOWERS.set(leader, [...(FOLLOWERS.get(leader) ?? []), name]);
}

/** For a property that has leaders, the length of the longest chain of them. Parent follows them all. */
export const DEPTHS = new Map<unknown, number>();
for (const [name, leaders] of ORDER) {
	DEPTHS.set(name, 1 + math.max(...leaders.map((leader) => DEPTHS.get(leader) ?? 0)));
}
DEPTHS.set("Parent", 1 + math.max(...ORDER.map(([name]) => DEPTHS.get(name)!)));

/** Whether `props` has one of the properties. */
export function hasAny(names: ReadonlyArray<string>, props: ReadonlyMap<unknown, unknown>): boolean {
	for (const name of names) if (props.has(name)) return true;
	return false;
}

/** For a property, those that writing it also changes, which restoring it must therefore restore too. */
export const SIDE_EFFECTS = new ReadonlyMap<unknown, ReadonlyArray<string>>([
	["Shape", ["Size"]],
	["CFrame", ["Position", "Orientation"]],
	["BrickColor", ["Color"]],
	["Font", ["FontFace"]],
	["TextScaled", ["TextWrapped"]],
	["IgnoreGuiInset", ["ScreenInsets"]],
	["MaxHealth", ["Health"]],
]);

const RANKS = new Map(ORDER.map(([name], rank) => [name, rank]));

/** Sorts properties that have leaders into the order in which they are written. */
export function sortFollowers(names: Array<string>): Array<string> {
	return names.sort((a, b) => RANKS.get(a)! < RANKS.get(b)!);
}

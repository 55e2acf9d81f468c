function createEnum(itemNames: ReadonlyArray<string>): Map<string, object> {
	return new Map(itemNames.map((Name, Value) => [Name, { Name, Value }]));
}

/** The global `Enum`. Those that timed code reads are plain tables, because Lune's are slow even to compare. */
export const enums = setmetatable(
	{
		MatchmakingType: createEnum(["Default", "XboxOnly", "PlayStationOnly"]),
		PlayerExitReason: createEnum(["Unknown", "PlatformKick", "CreatorKick"]),
	},
	{ __index: (_, name) => (Enum as unknown as Map<unknown, unknown>).get(name) },
) as unknown as typeof Enum;

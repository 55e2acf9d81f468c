/** What a party can choose in the lobby. The server refuses any other value, and any member but the leader. */
export const fields = {
	party: { difficulty: { choices: ["Easy", "Hard"], default: "Easy", setBy: "Leader" } },
} as const;

export type Fields = typeof fields;
export type Difficulty = Fields["party"]["difficulty"]["choices"][number];

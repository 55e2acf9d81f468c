import { MatchClient, MatchManager, PartyManager } from "@rbxts/muster";
import type { CommandResult, Match, MatchLineup, QueueEntry, QueueExitReason } from "@rbxts/muster";
import { exactly } from "./support/exactly";

declare const player: Player;

const fields = {
	party: { difficulty: { choices: ["Easy", "Hard"], default: "Easy", setBy: "Leader" } },
	member: { class: { choices: ["Mage", "Tank"], setBy: "Member" } },
} as const;
const parties = new PartyManager({ fields });

const matches = new MatchManager(parties, {
	dungeon: {
		teamSize: 4,
		canEnter: (leader, { data, roster }) => {
			exactly<Player>()(leader);
			exactly<"Easy" | "Hard">()(data.difficulty);
			exactly<"Mage" | "Tank" | undefined>()(roster[0].data.class);
			// @ts-expect-error: not one of the choices
			return data.difficulty === "Nightmare";
		},
		entryOptions: ({ data }, pad) => {
			exactly<BasePart | undefined>()(pad);
			exactly<"Easy" | "Hard">()(data.difficulty);
			// @ts-expect-error: an undeclared field
			return { pool: data.difficulty, data: { map: data.map } };
		},
	},
});

exactly<CommandResult>()(matches.EnterQueue(player, "dungeon", { pool: "Hard", data: { floor: 3 } }));
exactly<Match | undefined>()(matches.GetMatch(1));
matches.QueueLeft.Connect((entry, reason) => {
	exactly<QueueEntry>()(entry);
	exactly<QueueExitReason>()(reason);
});
matches.MatchStarted.Connect((match) => {
	exactly<unknown>()(match.data.floor);
	// @ts-expect-error: snapshots are read-only
	match.teams[0].push(1);
});

const client = new MatchClient();
exactly<MatchLineup | undefined>()(client.match.get());
// @ts-expect-error: a client is not sent a match's data
print(client.match.get()?.data);
// @ts-expect-error: a client chooses no pool
client.EnterQueue("dungeon", { pool: "Hard" });
// @ts-expect-error: only the server sets a client's state
client.entry.set(undefined);

// @ts-expect-error: a queue needs a teamSize
new MatchManager(parties, { duel: { teams: 2 } });
// @ts-expect-error: an unknown option
new MatchManager(parties, { duel: { teamSize: 1, maxPlayers: 2 } });
// @ts-expect-error: a pool's name is text
new MatchManager(parties, { duel: { teamSize: 1, entryOptions: () => ({ pool: 3 }) } });
// @ts-expect-error: the leader is never a UserId
matches.EnterQueue(1, "dungeon");

import {
	MountPartyUi,
	PartyClient,
	PartyManager,
	Veto,
	type CommandResult,
	type Party,
	type PartyData,
	type PartyDataValue,
	type PartyFields,
	type PartyMember,
	type PartyOptions,
} from "@rbxts/muster";
import { t } from "@rbxts/t";
import { exactly } from "./support/exactly";

declare const player: Player;
declare const anyKey: string;
declare const anyValue: PartyDataValue | undefined;
declare function accepts<T>(value: T): void;

const fields = {
	party: { difficulty: { choices: ["Easy", "Hard"], default: "Easy", setBy: "Leader" } },
	member: { class: { choices: ["Mage", "Tank"], setBy: "Member" }, level: { check: t.integer }, note: {} },
} as const;

// The server
const parties = new PartyManager({
	fields,
	canJoin: (_, { data }) => {
		exactly<"Easy" | "Hard">()(data.difficulty);
		return data.difficulty === "Easy" || Veto("Level 10 needed");
	},
	canFollow: (_, { roster }) => (roster[0].data.level ?? 0) > 1,
});
const party = parties.GetParty(player)!;
exactly<"Easy" | "Hard">()(party.data.difficulty);
exactly<"Mage" | "Tank" | undefined>()(party.roster[0].data.class);
exactly<number | undefined>()(party.roster[0].data.level);
exactly<PartyDataValue | undefined>()(party.roster[0].data.note);
exactly<Party<typeof fields> | undefined>()(parties.GetPartyById(party.id));
exactly<Party<typeof fields> | undefined>()(parties.WaitForParty(player));
exactly<Array<Party<typeof fields>>>()(parties.GetParties());
parties.PartyChanged.Connect(({ data }) => exactly<"Easy" | "Hard">()(data.difficulty));
parties.MemberLeft.Connect(({ roster }) => exactly<number | undefined>()(roster[0].data.level));
parties.ReadyCheckEnded.Connect(({ data }, { purpose }) =>
	accepts<["Easy" | "Hard", string?]>([data.difficulty, purpose]),
);
const gathered = parties.WaitForWholeParty(player);
if (gathered.ok) exactly<"Easy" | "Hard">()(gathered.party.data.difficulty);
parties.SetPartyData(player, "difficulty", "Hard");
parties.SetPartyData(player, "difficulty", undefined);
parties.SetMemberData(player, "level", 3);

// @ts-expect-error: an undeclared key
parties.SetPartyData(player, "dificulty", "Hard");
// @ts-expect-error: not one of the choices
parties.SetPartyData(player, "difficulty", "Nightmare");
// @ts-expect-error: a member's key
parties.SetPartyData(player, "class", "Mage");
// @ts-expect-error: not what the check lets through
parties.SetMemberData(player, "level", "3");
// @ts-expect-error: another field's value
parties.SetMemberData(player, "class", 3);
// @ts-expect-error: an undeclared key
accepts(party.data.map);
// @ts-expect-error: snapshots are read-only
party.data.difficulty = "Hard";

// The client
const client = new PartyClient<typeof fields>();
exactly<"Easy" | "Hard">()(client.party.get()!.data.difficulty);
client.party.subscribe((now) => exactly<"Mage" | "Tank" | undefined>()(now?.roster[0].data.class));
client.SetMemberData("class", "Mage");
client.SetMemberData("class", undefined, player);
client.SetPartyData("difficulty", "Easy");
// @ts-expect-error: an undeclared key
client.SetMemberData("clas", "Mage");
// @ts-expect-error: not one of the choices
client.SetMemberData("class", "Bard");
// @ts-expect-error: not one of the choices
client.SetPartyData("difficulty", 42);

// One scope only, inline and without `as const`
const partyOnly = new PartyManager({ fields: { party: { size: { choices: [2, 4], default: 2, setBy: "Leader" } } } });
exactly<2 | 4>()(partyOnly.GetParty(player)!.data.size);
// @ts-expect-error: no member field is declared
partyOnly.SetMemberData(player, "class", "Mage");

const memberOnly = new PartyManager({
	fields: {
		member: {
			isHealer: { check: t.boolean, default: false },
			rank: { check: (value) => typeIs(value, "number") && value > 0 },
			side: { check: t.literal("Red", "Blue") },
		},
	},
	canJoin: (_, { roster }) => !roster.some(({ data }) => data.isHealer),
});
exactly<boolean>()(memberOnly.GetParty(player)!.roster[0].data.isHealer);
exactly<"Red" | "Blue" | undefined>()(memberOnly.GetParty(player)!.roster[0].data.side);
memberOnly.SetMemberData(player, "rank", 1);
// @ts-expect-error: no party field is declared
memberOnly.SetPartyData(player, "size", 2);

const checked = { party: { map: { choices: ["Crypt"], setBy: "Member" } } } as const satisfies PartyFields;
exactly<"Crypt" | undefined>()(new PartyManager({ fields: checked }).GetParty(player)!.data.map);

// @ts-expect-error: an unknown setter
new PartyManager({ fields: { party: { map: { choices: ["Crypt"], setBy: "Anyone" } } } });
// @ts-expect-error: data is flat
new PartyManager({ fields: { party: { map: { choices: [{}] } } } });

// With no type arguments, any key takes any value.
declare const options: PartyOptions;
for (const plain of [new PartyManager(), new PartyManager({ maxSize: 4 }), new PartyManager(options)]) {
	exactly<PartyManager>()(plain);
	plain.SetPartyData(player, anyKey, anyValue);
	plain.SetMemberData(player, "anything", 1);
	exactly<PartyDataValue | undefined>()(plain.GetParty(player)!.data.anything);
	exactly<PartyData>()(plain.GetParty(player)!.roster[0].data);
}
new PartyClient().SetMemberData(anyKey, anyValue);
declare const plainData: PartyData;
accepts<PartyMember>({ userId: 1, name: "A", displayName: "A", presence: "Here", data: plainData });
accepts<Party>({ id: "", leader: 1, members: [], roster: [], maxSize: 1, access: "Open", data: { map: "Crypt" } });
accepts<Parameters<PartyManager["SetPartyData"]>>([player, anyKey, anyValue]);

export class LoggedManager extends PartyManager {
	public override SetPartyData(member: Player, key: string, value: PartyDataValue | undefined): CommandResult {
		return super.SetPartyData(member, key, value);
	}
}

// What is typed goes where the untyped is expected, and not the other way.
MountPartyUi(client);
accepts<PartyClient>(client);
for (const manager of [parties, partyOnly, memberOnly]) accepts<PartyManager>(manager);
accepts<Party>(party);
accepts<Party | undefined>(partyOnly.GetParty(player));
accepts<Party | undefined>(memberOnly.GetParty(player));
accepts<PartyMember>(party.roster[0]);
accepts<PartyData>(party.data);
parties.PartyChanged.Connect((changed: Party) => changed.id);
new PartyManager({ fields, canJoin: (_, target: Party) => target.leader > 0 }).SetPartyData(
	player,
	"difficulty",
	"Easy",
);
export function leaderOf<Fields extends PartyFields>(manager: PartyManager<Fields>): number | undefined {
	return manager.GetParty(player)?.leader;
}
// @ts-expect-error: its data may be anything
accepts<Party<typeof fields>>(new PartyManager().GetParty(player)!);

import { PartyClient, PartyManager, type LeaveReason, type Party, type RefusalReason } from "@rbxts/muster";

declare const player: Player;
declare function expectType<T>(value: T): void;

const parties = new PartyManager({
	maxSize: 4,
	experience: { mode: "Split" },
	canJoin: (_, party) => party.leader > 0,
});
const client = new PartyClient();

const result = parties.InvitePlayerToParty(player, 1);
if (!result.ok) expectType<RefusalReason>(result.reason);
// @ts-expect-error: only a refusal has a reason
expectType<RefusalReason>(result.reason);

const trip = parties.TeleportParty(player, 1, { reserve: true, data: { round: 2 } });
if (trip.ok) expectType<ReadonlyArray<number>>(trip.leftBehind);

parties.MemberLeft.Connect((party, userId, reason) =>
	expectType<[Party, number, LeaveReason]>([party, userId, reason]),
);
expectType<Map<Player, number>>(parties.ShareExperience(player, 10));
expectType<boolean>(parties.CanDamage(player.Character, 1));
expectType<Party | undefined>(client.party.get());

// @ts-expect-error: an unknown option
new PartyManager({ maxPlayers: 4 });
// @ts-expect-error: the acting player is never a UserId
parties.KickPlayer(1, player);
// @ts-expect-error: an unknown access
parties.SetPartyAccess(player, "Public");
// @ts-expect-error: data is flat
parties.SetPartyData(player, "loot", { gold: 1 });
// @ts-expect-error: snapshots are read-only
parties.GetParty(player)!.members.push(1);
// @ts-expect-error: only the server sets a client's state
client.party.set(undefined);
// @ts-expect-error: only the manager fires its events
parties.PartyChanged.fire();

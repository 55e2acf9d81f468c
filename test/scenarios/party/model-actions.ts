import type { CommandResult, PartyManager } from "@rbxts/muster";

type Direct = (parties: PartyManager, player: Player, target: number, value: never, key: string) => CommandResult;

/** Each action, its weight, and how game code does the same. */
export const ACTIONS: Array<[name: string, weight: number, direct: Direct]> = [
	["Invite", 14, (it, player, target) => it.InvitePlayerToParty(player, target)],
	["AcceptInvite", 6, (it, player, target) => it.AcceptPartyInvitation(player, target)],
	["DeclineInvite", 2, (it, player, target) => it.AcceptPartyInvitation(player, target, true)],
	["CancelInvite", 2, (it, player, target) => it.CancelPartyInvitation(player, target)],
	["Join", 12, (it, player, target) => it.JoinParty(player, target)],
	["CancelJoinRequest", 3, (it, player, target) => it.CancelJoinRequest(player, target)],
	["AcceptJoinRequest", 4, (it, player, target) => it.AnswerJoinRequest(player, target)],
	["DeclineJoinRequest", 3, (it, player, target) => it.AnswerJoinRequest(player, target, true)],
	["Add", 1, (it, player, target) => it.AddPlayerToParty(player, target)],
	["Leave", 1, (it, player) => it.RemovePlayerFromParty(player)],
	["Kick", 3, (it, player, target) => it.KickPlayer(player, target)],
	["Promote", 2, (it, player, target) => it.PromotePlayer(player, target)],
	["Disband", 1, (it, player) => it.DisbandParty(player)],
	["SetAccess", 5, (it, player, _, value) => it.SetPartyAccess(player, value)],
	["StartReadyCheck", 2, (it, player, _, value) => it.StartReadyCheck(player, value)],
	["SetReady", 3, (it, player, _, value) => it.SetReady(player, value)],
	["SetInvitePreference", 1, (it, player, _, value) => it.SetInvitePreference(player, value)],
	["Mute", 1, (it, player, target) => it.SetMuted(player, target, true)],
	["Unmute", 3, (it, player, target) => it.SetMuted(player, target, false)],
	["SetPartyData", 4, (it, player, _, value, key) => it.SetPartyData(player, key, value)],
	["SetMemberData", 5, (it, player, _, value, key) => it.SetMemberData(player, key, value)],
	["Remove", 1, (it, _, target) => it.RemovePlayerFromParty(target)],
	["SetLeader", 1, (it, _, target) => it.SetLeader(target)],
	["SetMaxSize", 1, (it, _, target, value) => it.SetMaxSize(target, value)],
	["SetLocked", 2, (it, _, target, value) => it.SetLocked(target, value)],
	["SetFriendlyFire", 1, (it, _, target, value) => it.SetFriendlyFire(target, value)],
];
export const GAME_ONLY = new Set(["Add", "Remove", "SetLeader", "SetMaxSize", "SetLocked", "SetFriendlyFire"]);
export const DECK = ACTIONS.reduce<typeof ACTIONS>((deck, card) => [...deck, ...table.create(card[1], card)], []);
export const VALUES: Record<string, Array<defined> | undefined> = {
	SetAccess: ["InviteOnly", "Request", "Request", "Friends", "Open"],
	SetReady: [true, true, false],
	SetInvitePreference: ["Everyone", "Everyone", "Friends", "Nobody"],
	SetMaxSize: [1, 2, 3, 4, 5],
	SetLocked: [true, false, false, false],
	SetFriendlyFire: [true, false],
	StartReadyCheck: ["Raid", "Boss"],
};

/** For each command that sets data, its keys and their values, some of them undeclared or not allowed. */
export const ENTRIES: Record<string, Array<[key: string, values: Array<defined>]> | undefined> = {
	SetPartyData: [
		["mode", ["Easy", "Hard", "Hard", "Nightmare"]],
		["map", [1, 2, "1"]],
		["round", [1, 2]],
		["note", ["x", false]],
	],
	SetMemberData: [
		["class", ["Mage", "Tank", "Bard"]],
		["role", [true, false]],
		["level", [1, 7, "7"]],
		["note", ["x", 0]],
	],
};

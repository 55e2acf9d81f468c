import { MountPartyUi, PartyClient, type PartyUiOptions, type PartyUiStrings } from "@rbxts/muster";

const client = new PartyClient();
const options: PartyUiOptions = {
	theme: { accent: new Color3(), cornerRadius: 0 },
	strings: { accept: "Oui" },
	refusals: { PartyFull: "Complet." },
	position: UDim2.fromScale(0, 0.5),
	placeNames: new Map([[1, "the lobby"]]),
};
const unmount: () => void = MountPartyUi(client, options);
unmount();

// A game's whole translation need not have the optional keys.
type OptionalKey =
	`teleport${string}` | `chat${string}` | `partyChat${string}` | "noPartyChat" | "youTeleport" | "accessLocked";
declare const translation: Record<Exclude<keyof PartyUiStrings, OptionalKey>, string>;
const strings: PartyUiStrings = translation;
MountPartyUi(client, { strings: { ...strings, teleportFull: "Complet." } });

// @ts-expect-error: it needs a client
MountPartyUi(options);
// @ts-expect-error: an unknown string
MountPartyUi(client, { strings: { acept: "Oui" } });
// @ts-expect-error: an unknown reason
MountPartyUi(client, { refusals: { Full: "Complet." } });
// @ts-expect-error: a colour is a Color3
MountPartyUi(client, { theme: { accent: "red" } });
// @ts-expect-error: an unknown side
MountPartyUi(client, { position: "Top" });

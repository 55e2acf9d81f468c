import { MatchClient, MountPartyUi, PartyClient } from "@rbxts/muster";
import { Players } from "@rbxts/services";

import type { Fields } from "../server/fields";
import { startClock } from "./clock";
import { mountCrewStrip } from "./crew-strip";
import { mountElevatorSign } from "./elevator-sign";
import { mountLoadingScreen } from "./loading-screen";
import { mountQueueBar } from "./queue-bar";

const client = new PartyClient<Fields>();
const matches = new MatchClient();
client.Start();
matches.Start();
// On a phone, a second prompt would cover the queue bar.
MountPartyUi(client, { maxPrompts: 1 });

// The rest is this game's own UI.
const playerGui = Players.LocalPlayer.WaitForChild("PlayerGui");
startClock();
mountCrewStrip(client, playerGui);
mountQueueBar(client, matches, playerGui);
mountLoadingScreen(client, matches, playerGui);
mountElevatorSign();

import { PartyManager } from "@rbxts/muster";

import { startCrystal } from "./crystal";
import { startPortal } from "./portal";
import { startSwords } from "./swords";

const parties = new PartyManager({ crossServer: true });
parties.Start();

// The rest is this game's own play.
startSwords(parties);
startCrystal(parties);
startPortal(parties);

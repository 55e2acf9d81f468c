import { PartyManager } from "@rbxts/muster";

import { startCrystal } from "./crystal";
import { fields } from "./fields";
import { startMatches } from "./matches";
import { startSwords } from "./swords";

const parties = new PartyManager({ crossServer: true, fields });
parties.Start();
startMatches(parties);

// The rest is this game's own play.
startSwords(parties);
startCrystal(parties);

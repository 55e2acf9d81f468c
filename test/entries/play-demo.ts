// What `npm start` runs.
import { playStory } from "../scenarios/demo/story";

print("Playing build/demo.rbxl on the headless engine, not in Roblox. Each line is read from a player's instances.");
playStory(print);

// Plays the scenes, and writes each picture as one line.
import { toJson } from "../engine/core/json";
import { host } from "../engine/host";
import type { Picture } from "../playground/protocol";
import { playScenes } from "../playground/scenes";
import { screenOf } from "../playground/screen";

const pictures = new Array<Picture>();
playScenes((name, client) => pictures.push({ name, screen: screenOf(client) }));
for (const picture of pictures) host.stdio.write(`${toJson(picture)}\n`);

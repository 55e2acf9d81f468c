// npm run bench:types: how much 300 nested Create calls over 20 classes add to a game's type check.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

import ts from "typescript";

import { fromRoot } from "./lib/paths";
import { main, rbxtsc, run } from "./lib/run";

const CALLS = 300;
const RUNS = 5;
const LIMIT_SECONDS = 2;

const GUI = "Size: UDim2.fromScale(1, 1), Visible: shown, [Changed('AbsoluteSize')]: (rbx, was) => print(rbx, was.X)";
const BUTTON = `${GUI}, Activated: (rbx, input) => print(rbx.Name, input.Position)`;
const PROPS: Record<string, string> = {
	Frame: GUI,
	TextLabel: `${GUI}, Text: text, TextXAlignment: 'Left'`,
	TextButton: `${BUTTON}, Text: text`,
	TextBox: `${GUI}, [Event('FocusLost')]: (rbx, entered) => print(rbx.Text, entered)`,
	ImageLabel: `${GUI}, Image: text`,
	ImageButton: BUTTON,
	ScrollingFrame: `${GUI}, CanvasSize: new UDim2()`,
	CanvasGroup: `${GUI}, GroupTransparency: 0.5`,
	ViewportFrame: GUI,
	ScreenGui: "Enabled: shown, ResetOnSpawn: false",
	BillboardGui: "Enabled: shown, AlwaysOnTop: true",
	UIListLayout: "SortOrder: Enum.SortOrder.LayoutOrder",
	UICorner: "CornerRadius: new UDim(0, 4)",
	UIStroke: "Thickness: 2, Enabled: shown",
	UIPadding: "PaddingTop: new UDim(0, 4)",
	Part: "Anchored: shown, Material: Enum.Material.Neon, Touched: (rbx, other) => print(rbx.Size, other.Size)",
	Model: "Archivable: shown",
	Humanoid: "MaxHealth: 200, Died: (rbx) => print(rbx.Health)",
	Sound: "SoundId: text, Volume: 1",
	Folder: "Archivable: true",
};
const CLASSES = Object.keys(PROPS);

const HEADER = `import { Attribute, Changed, Children, Create, Event, state, Tag } from "../../../out";
export const text = state("");
export const shown = state(true);
`;

/** Node `index` of a tree in which each node has up to three children. */
function tree(index: number, write: (className: string, props: string) => string): string {
	const className = CLASSES[index % CLASSES.length];
	const children = [1, 2, 3].map((nth) => index * 3 + nth).filter((child) => child < CALLS);
	const listed = children.map((child) => tree(child, write)).join(",\n");
	return write(className, `${PROPS[className]}, [Attribute("N")]: ${index}, [Tag]: "t", [Children]: [${listed}]`);
}

const CASES: Record<string, string> = {
	"imports alone": "",
	"Create, curried": tree(0, (className, props) => `Create("${className}")({ ${props} })`),
	"Create, one call": tree(0, (className, props) => `Create("${className}", { ${props} })`),
};

/** Runs a fresh `tsc` on one file and the package's declarations, as a game does. */
function secondsToCheck(project: string): number {
	const start = performance.now();
	run(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", project]);
	return (performance.now() - start) / 1000;
}

function writeProject(name: string, code: string): string {
	const folder = fromRoot("build", "bench-types", name);
	const config = {
		extends: "../../../tsconfig.json",
		compilerOptions: { noEmit: true, declaration: false, rootDir: "." },
		include: ["."],
	};
	fs.mkdirSync(folder, { recursive: true });
	fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify(config));
	fs.writeFileSync(path.join(folder, "game.ts"), HEADER + code);
	return folder;
}

main(() => {
	rbxtsc([]);
	const cases = Object.entries(CASES).map(([name, code], index) => ({
		name,
		project: writeProject(String(index), code),
		times: [] as number[],
	}));
	for (let round = 0; round < RUNS; round++) {
		for (const { project, times } of cases) times.push(secondsToCheck(project));
	}

	const medians = cases.map(({ times }) => times.sort((a, b) => a - b)[Math.floor(RUNS / 2)]);
	const added = medians.map((median) => median - medians[0]);
	console.log(
		`${CALLS} instances over ${CLASSES.length} classes; median of ${RUNS}; TypeScript ${ts.version}; ${os.cpus()[0].model}`,
	);
	cases.forEach(({ name }, index) => {
		console.log(`${name.padEnd(18)}${medians[index].toFixed(2)} s  (+${added[index].toFixed(2)} s)`);
	});
	const slow = cases.find((_, index) => added[index] >= LIMIT_SECONDS);
	if (slow) throw new Error(`"${slow.name}" adds ${LIMIT_SECONDS} s or more.`);
});

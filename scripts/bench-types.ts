// npm run bench:types: how much 300 nested Create calls over 20 classes add to a game's type check.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

import ts from "typescript";

import { fromRoot } from "./lib/paths";
import { main, rbxtsc } from "./lib/run";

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

const HEADER = `import { Attribute, Changed, Children, Create, Event, state, Tag } from "../../out";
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

/** Checks one file against the package's declarations, as a game does, with nothing remembered from earlier runs. */
function secondsToCheck(file: string): number {
	const { config } = ts.readConfigFile(fromRoot("tsconfig.json"), ts.sys.readFile);
	const { options } = ts.parseJsonConfigFileContent(config, ts.sys, fromRoot());
	const start = performance.now();
	const program = ts.createProgram([file], {
		...options,
		rootDir: undefined,
		declaration: false,
		noEmit: true,
		configFilePath: fromRoot("tsconfig.json"),
	});
	const [problem] = ts.getPreEmitDiagnostics(program);
	if (problem) throw new Error(ts.flattenDiagnosticMessageText(problem.messageText, "\n"));
	return (performance.now() - start) / 1000;
}

main(() => {
	rbxtsc([]);
	const folder = fromRoot("build", "bench-types");
	fs.mkdirSync(folder, { recursive: true });
	const cases = Object.entries(CASES).map(([name, code], index) => {
		const file = path.join(folder, `case-${index}.ts`);
		fs.writeFileSync(file, HEADER + code);
		return { name, file, times: [] as number[] };
	});
	for (let run = 0; run < RUNS; run++) {
		for (const { file, times } of cases) times.push(secondsToCheck(file));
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

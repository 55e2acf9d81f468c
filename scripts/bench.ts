// npm run bench -- [ui|static|watched|elements|graph|party|changes|match]... [operation]... [--quick] [--write]
import { parseArgs } from "node:util";

import { CHANGE_CONTENDERS, reportChanges } from "./bench/changes";
import { Sections } from "./bench/format";
import { GRAPH_CONTENDERS, GRAPH_OPERATIONS, reportGraph } from "./bench/graph";
import { writeSections } from "./bench/manual";
import { MATCH_CONTENDERS, MATCH_OPERATIONS, reportMatch } from "./bench/match";
import { PARTY_OPERATIONS, partyContenders, reportParty } from "./bench/party";
import { QUICK, THOROUGH } from "./bench/results";
import { describeRun, measure, prepare } from "./bench/runner";
import { COMPARISONS, pickComparisons, reportUi, UI_OPERATIONS, uiTurns } from "./bench/ui";
import { NO_RELEASE } from "./lib/release";
import { main } from "./lib/run";

const COMPARISON_NAMES = COMPARISONS.map(({ name }) => name);
const UI_WORDS = ["ui", ...COMPARISON_NAMES, ...Object.keys(UI_OPERATIONS)];
const GRAPH_WORDS = ["graph", ...GRAPH_OPERATIONS];
const PARTY_WORDS = ["party", ...PARTY_OPERATIONS];
const CHANGE_WORDS = ["changes"];
const MATCH_WORDS = ["match", ...MATCH_OPERATIONS];

/** The choices that `words` name, or all of them if they name none. */
function select(choices: readonly string[], words: readonly string[]): readonly string[] {
	const named = choices.filter((choice) => words.includes(choice));
	return named.length > 0 ? named : choices;
}

main(async () => {
	const { values, positionals: words } = parseArgs({
		allowPositionals: true,
		options: { quick: { type: "boolean" }, write: { type: "boolean" } },
	});
	const known = [...UI_WORDS, ...GRAPH_WORDS, ...PARTY_WORDS, ...CHANGE_WORDS, ...MATCH_WORDS];
	const unknown = words.find((word) => !known.includes(word));
	if (unknown !== undefined) throw new Error(`"${unknown}" is not one of: ${known.join(", ")}.`);
	if (values.write && (values.quick || words.length > 0)) throw new Error("--write needs a whole, unhurried run.");
	const wants = (own: readonly string[]): boolean => words.length === 0 || words.some((word) => own.includes(word));
	const pace = values.quick ? QUICK : THOROUGH;

	const { hasRelease } = prepare();
	if (!hasRelease && values.write) throw new Error(NO_RELEASE);
	if (!hasRelease) console.warn(`Comparisons with the release are left out. ${NO_RELEASE}`);
	const sections: Sections = { run: describeRun(pace) };
	if (wants(UI_WORDS)) {
		const comparisons = pickComparisons(select(COMPARISON_NAMES, words), pace === QUICK);
		const operations = select(Object.keys(UI_OPERATIONS), words);
		const results = measure("ui", pace, uiTurns(comparisons, pace === QUICK), operations);
		Object.assign(sections, reportUi(results, comparisons, operations));
	}
	if (wants(GRAPH_WORDS)) {
		Object.assign(sections, reportGraph(measure("graph", pace, GRAPH_CONTENDERS, select(GRAPH_OPERATIONS, words))));
	}
	if (wants(PARTY_WORDS)) {
		const results = measure("party", pace, partyContenders(hasRelease), select(PARTY_OPERATIONS, words));
		Object.assign(sections, reportParty(results));
	}
	if (wants(CHANGE_WORDS) && hasRelease) {
		Object.assign(sections, reportChanges(measure("changes", pace, CHANGE_CONTENDERS, [])));
	}
	if (wants(MATCH_WORDS)) {
		Object.assign(sections, reportMatch(measure("match", pace, MATCH_CONTENDERS, select(MATCH_OPERATIONS, words))));
	}

	for (const content of Object.values(sections)) if (content !== "") console.log(`\n${content}`);
	if (values.write) await writeSections(sections);
});

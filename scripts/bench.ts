// npm run bench -- [ui|static|watched|elements|party]... [operation]... [--quick] [--write]
import { parseArgs } from "node:util";

import { Sections } from "./bench/format";
import { writeSections } from "./bench/manual";
import { PARTY_CONTENDERS, PARTY_OPERATIONS, reportParty } from "./bench/party";
import { QUICK, THOROUGH } from "./bench/results";
import { describeRun, measure, prepare } from "./bench/runner";
import { MATCHES, pickMatches, reportUi, UI_OPERATIONS, uiTurns } from "./bench/ui";
import { main } from "./lib/run";

const MATCH_NAMES = MATCHES.map(({ name }) => name);
const UI_WORDS = ["ui", ...MATCH_NAMES, ...Object.keys(UI_OPERATIONS)];
const PARTY_WORDS = ["party", ...PARTY_OPERATIONS];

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
	const known = [...UI_WORDS, ...PARTY_WORDS];
	const unknown = words.find((word) => !known.includes(word));
	if (unknown !== undefined) throw new Error(`"${unknown}" is not one of: ${known.join(", ")}.`);
	if (values.write && (values.quick || words.length > 0)) throw new Error("--write needs a whole, unhurried run.");
	const wants = (own: readonly string[]): boolean => words.length === 0 || words.some((word) => own.includes(word));
	const pace = values.quick ? QUICK : THOROUGH;

	prepare();
	const sections: Sections = { run: describeRun(pace) };
	if (wants(UI_WORDS)) {
		const matches = pickMatches(select(MATCH_NAMES, words), pace === QUICK);
		const operations = select(Object.keys(UI_OPERATIONS), words);
		const results = measure("ui", pace, uiTurns(matches, pace === QUICK), operations);
		Object.assign(sections, reportUi(results, matches, operations));
	}
	if (wants(PARTY_WORDS)) {
		Object.assign(sections, reportParty(measure("party", pace, PARTY_CONTENDERS, select(PARTY_OPERATIONS, words))));
	}

	for (const content of Object.values(sections)) if (content !== "") console.log(`\n${content}`);
	if (values.write) await writeSections(sections);
});
